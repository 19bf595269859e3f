import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { fail, type Result, type VmError } from '../core/errors/error'
import { invalid, type Invalid } from '../core/errors/invalid'
import { allWithoutParts } from '../core/errors/sentences'
import { quote } from '../core/errors/quoting'
import { renderError, renderInvalid } from '../core/errors/render'
import { didYouMean } from '../core/errors/spelling'
import type { Sources } from '../core/machine/machine'
import { decodeFlags, Options } from '../core/machine/options'
import { setUp, withInput, type Setup } from '../core/run/setup'
import { decodeSource } from '../core/source/checks'
import { makeSource, type Source } from '../core/source/source'
import { AnyOptions, machines } from '../machines/index'
import { chooseMachine } from '../tools/loading/detect'

/** The key of what the library keeps to itself, so that it is free to change. `svm/prove` has the same. */
export const HIDDEN = Symbol.for('svm')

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
  readonly keys?: ReadonlyArray<string>
  readonly type?: string
  readonly checkMemory?: boolean
  readonly maxSteps?: number
  readonly engine?: 'auto' | 'definition' | 'fast'
}

/** The one option of the functions that know only Assembly SVM. */
export type DialectOption = Pick<ProgramOptions, 'dialect'>

/** A program's text, or the bytes of its file in any encoding that the command reads. */
type Text = string | Uint8Array

type Files = Readonly<Record<string, Text>>

export const toSource = ([name, text]: readonly [string, unknown]): Result<Source> => {
  if (typeof text === 'string') return E.right(makeSource(name, text))
  return ArrayBuffer.isView(text)
    ? decodeSource(name, text as Uint8Array)
    : fail('usage', `expected text or bytes, found ${typeof text}`, { file: name })
}

const isFiles = (source: Text | Files): source is Files =>
  typeof source === 'object' && source !== null && !ArrayBuffer.isView(source)

/** Files load in name order, as those of a folder do. */
const sourcesOf = (source: Text | Files): Result<Sources> =>
  pipe(
    Object.entries(isFiles(source) ? source : { program: source }),
    (files) => files.toSorted(([a], [b]) => (a < b ? -1 : 1)),
    E.traverseArray(toSource),
    E.flatMap((sources) =>
      isNonEmpty(sources) ? E.right(sources) : fail('usage', 'expected at least one file'),
    ),
  )

const OPTION_NAMES = Object.keys(AnyOptions.type.props)

/** A misspelt option is refused, since a test that ran without it would test something else. */
export const decodeOptions = (options: ProgramOptions, names = OPTION_NAMES): Result<Options> => {
  const unknown = Object.keys(options ?? {}).find((name) => !names.includes(name))
  return unknown === undefined
    ? decodeFlags(AnyOptions, options, (key) => key)
    : fail('usage', `${quote(unknown)} is not an option`, {
        hint: didYouMean(unknown, names),
      })
}

/** Loads a text, which is SVM unless `machine` says otherwise, or files by their names. */
export const parse = (
  source: Text | Files,
  options: ProgramOptions = {},
): E.Either<Invalid, Program> =>
  pipe(
    E.Do,
    E.apS('decoded', decodeOptions(options)),
    E.apS('sources', sourcesOf(source)),
    E.bind('machine', ({ decoded, sources: [{ name, text }] }) =>
      chooseMachine(
        machines,
        name,
        decoded.machine ?? (isFiles(source) ? undefined : machines[0].name),
        text,
      ),
    ),
    E.mapLeft(invalid),
    E.flatMap(({ decoded, machine, sources }) => setUp(machine, sources, decoded)),
    E.mapLeft(allWithoutParts),
    E.map((setup) => ({ machine: setup.machine.name, [HIDDEN]: withInput(setup, undefined) })),
  )

/** An error as the command line prints it. */
export const explain = (error: VmError | Invalid): string =>
  ('errors' in error ? renderInvalid(error) : renderError(error)).join('\n')
