import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { VmError } from '../errors/error'
import type { Loaded } from '../errors/problems'
import type { Machine } from '../machine/machine'
import type { Source } from '../source/source'
import type { Outcome } from './run'
import type { Event, Setup } from './setup'

/** A course's own language of test scripts. The shell reads and writes the files that one names. */
export interface ScriptLanguage {
  readonly extension: string
  /** Why a script is for another tool, if it is. */
  readonly foreign: (script: Source) => string | undefined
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
  readonly compareTo: string | undefined
  readonly outputFile: string | undefined
  readonly run: (setup: Setup, expected: Source | undefined) => ScriptResult
  /** Runs only its first slice, for a shell that must go on answering. */
  readonly start: (setup: Setup, expected: Source | undefined) => ScriptRun
}

/** What a script has done so far. It has ended once there is nothing to `resume`. */
export interface ScriptRun {
  readonly result: () => ScriptResult
  readonly resume?: () => ScriptRun
}

/** Takes a script to its end. */
export const finishScript = (first: ScriptRun): ScriptResult =>
  tailRec(first, ({ result, resume }: ScriptRun) => (resume ? E.left(resume()) : E.right(result())))

export interface ScriptResult {
  /** The lines for the output file. */
  readonly output: ReadonlyArray<string>
  readonly echoes: ReadonlyArray<string>
  /** What the script set, and when, so that a debugger can replay it. */
  readonly edits: ReadonlyArray<Event>
  readonly steps: number
  readonly failure: ScriptFailure | undefined
}

export type ScriptFailure =
  /** The program faulted or met the step limit. */
  | { readonly kind: 'program'; readonly outcome: Outcome }
  | { readonly kind: 'script'; readonly error: Omit<VmError, 'code'> }
