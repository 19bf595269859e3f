import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { fail, invalid, type Invalid, type Result, type VmError } from '../core/diagnostic'
import type { Machine } from '../core/machine'
import { decodeFlags, Options } from '../core/options'
import { renderError, renderInvalid } from '../core/render'
import { setUp, withInput, type Setup } from '../core/setup'
import { makeSource, type Sources } from '../core/source'
import { machines } from '../machines/index'
import { chooseMachine } from '../tools/detect'

/** The key of what the library keeps to itself, so that it is free to change. */
export const HIDDEN = Symbol('svm')

/** A program that has loaded, with the options of its run. */
export interface Program {
  readonly machine: string
  readonly [HIDDEN]: Setup
}

/** The options of `svm run`. */
export interface ProgramOptions {
  readonly machine?: string
  readonly memory?: number
  readonly stack?: number
  readonly dialect?: string
  readonly input?: ReadonlyArray<number | string>
  readonly irq?: ReadonlyArray<string>
  readonly maxSteps?: number
}

type Files = Readonly<Record<string, string>>

const locateSources = (
  source: string | Files,
  named: string | undefined,
): Result<readonly [Machine, Sources]> => {
  const files = typeof source === 'string' ? { program: source } : source
  const sources = Object.entries(files).map(([name, text]) => makeSource(name, text))
  if (!isNonEmpty(sources)) return fail('usage', 'expected at least one file')
  const chosen = named ?? (typeof source === 'string' ? machines[0].name : undefined)
  return pipe(
    chooseMachine(machines, sources[0].name, chosen),
    E.map((machine) => [machine, sources]),
  )
}

/** Loads a text, which is SVM unless `machine` says otherwise, or files by their names. */
export const parse = (
  source: string | Files,
  options: ProgramOptions = {},
): E.Either<Invalid, Program> =>
  pipe(
    decodeFlags(Options, options),
    E.bindTo('decoded'),
    E.bind('found', ({ decoded }) => locateSources(source, decoded.machine)),
    E.mapLeft(invalid),
    E.flatMap(({ decoded, found: [machine, sources] }) => setUp(machine, sources, decoded)),
    E.map((setup) => ({ machine: setup.machine.name, [HIDDEN]: withInput(setup, undefined) })),
  )

/** An error as the command line prints it. */
export const explain = (error: VmError | Invalid): string =>
  ('errors' in error ? renderInvalid(error) : renderError(error)).join('\n')
