/** What the explanations of all checks share. A message may name a file, so files are renamed before they load. */

import * as E from 'fp-ts/Either'
import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Invalid, Loaded } from '../../core/errors/invalid'
import { asFlags, optionsIn, type Formatter } from '../../core/errors/sentences'
import { printable } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import type { Span } from '../../core/errors/span'
import { plural, type Lines } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import { withFuel } from '../../core/run/fuel'
import { setUp, type Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Source } from '../../core/source/source'
import {
  undecided,
  type CheckResult,
  type Explain,
  type Rename,
  failed,
  type Program,
} from './result'
import type { Rubric } from './rubric'

/** A span, in a file as the reader knows it. */
export const renamedSpan = (rename: Rename, span: Span): Span => ({
  ...span,
  file: rename(span.file),
})

const renamedSources = (rename: Rename, sources: Sources): Sources =>
  map((source: Source) => ({ ...source, name: rename(source.name) }))(sources)

/** The errors of a load, in files as the reader knows them. */
export const renamedErrors = (rename: Rename, { errors, count }: Invalid): Lines =>
  renderInvalid({
    errors: errors.map(({ span, file, ...error }) => ({
      ...error,
      span: span && renamedSpan(rename, span),
      file: file && rename(file),
    })),
    count,
  })

/** Explains why some sources do not load. */
export const explainLoading =
  (sources: Sources, load: (sources: Sources) => Loaded<unknown>, known: Invalid): Explain =>
  (rename) => {
    const again = load(renamedSources(rename, sources))
    return W.done(renamedErrors(rename, E.isLeft(again) ? again.left : known))
  }

/** A program that a case cannot run. The rubric has been checked, so an error at one of its lines is about the program. */
export const notLoaded = (
  rubric: Rubric,
  { path, sources }: Program,
  load: (sources: Sources) => Loaded<unknown>,
  known: Invalid,
): CheckResult =>
  failed((rename) =>
    W.map(explainLoading(sources, load, known)(rename), (errors) =>
      known.errors.some(({ span }) => span?.file === rubric.file)
        ? [
            `${printable(rename(path))}: the program lacks a location that this case uses`,
            ...errors,
          ]
        : errors,
    ),
  )

/** Explains a run on the program as the reader has it. If no name changes, `explain` gets the same `Setup`. */
export const withRenamed = (
  rename: Rename,
  setup: Setup,
  explain: (renamed: Setup) => W.Work<Lines>,
): W.Work<Lines> => {
  const { machine, sources, options } = setup
  if (sources.every(({ name }) => rename(name) === name)) return explain(setup)
  const again = setUp(machine, renamedSources(rename, sources), options)
  return E.isLeft(again)
    ? W.done(renderInvalid(again.left))
    : explain(withFuel(setup.fuel, again.right))
}

/** A student cannot raise the rubric's step limit, and so gets another hint. */
const insteadOfRaising =
  (hint: string): Formatter =>
  (sentence) =>
    optionsIn(sentence).includes('maxSteps') ? hint : asFlags(sentence)

/** The hints for a program that is not known to end. */
export const forStudents: Formatter = insteadOfRaising('look for a loop that does not end')

/** A run that met the step limit, and then a far higher one. */
export const runsOn = (steps: number, explain: (formatter: Formatter) => Explain): CheckResult =>
  undecided(`it is still running after ${plural(steps, 'step')}`, explain(forStudents))

/** A run that met the step limit, but is right if it may take `steps`. */
export const tooSlow = (steps: number, explain: (formatter: Formatter) => Explain): CheckResult =>
  undecided(
    'it goes over the step limit, with no wrong result so far',
    explain(
      insteadOfRaising(
        `this run is right after ${plural(steps, 'step')}, so look for a quicker way`,
      ),
    ),
  )

/** A run that spent its fuel before it met the step limit. */
export const worksTooLong = (
  steps: number,
  explain: (formatter: Formatter) => Explain,
): CheckResult =>
  undecided(
    `it is still running after ${plural(steps, 'step')}, which took as much work as marking allows`,
    explain(
      insteadOfRaising(
        'these steps took as much work as marking allows; look for a loop that does not end',
      ),
    ),
  )
