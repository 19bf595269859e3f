import type { VmError } from '../errors/error'
import type { Loaded } from '../errors/invalid'
import type { Machine } from '../machine/machine'
import type { Options } from '../machine/options'
import type { Source } from '../source/source'
import type { Outcome } from './run'
import type { Event, Setup } from './setup'
import * as W from './work'

/** A course's own language of test scripts. It names files, and reads none itself. */
export interface ScriptLanguage {
  readonly extension: string
  /** Why a script is for another tool, if it is. */
  readonly foreign: (script: Source) => string | undefined
  /** What a program is loaded with, to run as it does in the course's tool. */
  readonly options: Options
  readonly parse: (script: Source) => Loaded<Script>
}

/** A machine whose course has such a language. */
export interface Scripted extends Machine {
  readonly scripts: ScriptLanguage
}

export const hasScripts = (machine: Machine): machine is Scripted => 'scripts' in machine

/** Paths are relative to the script. */
export interface Script {
  /** The program's file or folder. */
  readonly program: string
  /** The source that can stand in for it, and that a student may have yet to write. */
  readonly written?: string
  /** What it sets in the memory before the first step, as `--set` takes it. */
  readonly presets: ReadonlyArray<string>
  readonly compareTo: string | undefined
  readonly outputFile: string | undefined
  /** It can be cut short. */
  readonly run: (setup: Setup, expected: Source | undefined) => W.Work<ScriptResult>
}

export interface ScriptResult {
  /** The lines for the output file. */
  readonly output: ReadonlyArray<string>
  readonly echoes: ReadonlyArray<string>
  /** What the script set, and when, so that a debugger can replay it. */
  readonly edits: ReadonlyArray<Event>
  readonly steps: number
  readonly failure: ScriptFailure | undefined
  /** It was interrupted, so nothing later was compared. */
  readonly isCutShort?: true
}

export type ScriptFailure =
  /** The program faulted or met the step limit. */
  | { readonly kind: 'program'; readonly outcome: Outcome }
  | { readonly kind: 'script'; readonly error: Omit<VmError, 'code'> }
