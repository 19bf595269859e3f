/** What `svm test` has to say of each `expect` comment and each clause, for a shell that shows it beside its line. */

import * as E from 'fp-ts/Either'
import { groupBy, type ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Invalid } from '../../core/errors/invalid'
import { plural } from '../../core/errors/wording'
import { lineKey } from '../../core/errors/places'
import { clip, printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import type { Outcome } from '../../core/run/run'
import { withInput, type Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { culpritOf } from '../report/ending'
import { prepareCase } from './check'
import { chooseCase, type ChosenCase } from './chosen-case'
import { tryByLine } from './clauses-by-line'
import { casesIn, isOptions, type Case } from './directives'
import type { Expectation } from './expectation'
import { judge } from './judgement'
import type { LineResult } from './line-result'

export type { Lead, LineResult } from './line-result'

type Results = ReadonlyArray<LineResult>

const expectationsIn = ({ directives }: Case): ReadonlyArray<Span> =>
  directives.filter((one) => !isOptions(one)).map(({ span }) => span)

/** An error that has no line of its own is laid at the case's first directive. */
const refusals = (one: Case, { errors }: Invalid): Results => [
  ...errors.flatMap(({ span = one.directives[0]?.span, message }): Results =>
    span ? [{ span, status: 'fail', words: printable(message) }] : [],
  ),
  ...expectationsIn(one).map((span): LineResult => ({ span, status: 'skip', words: 'not run' })),
]

const resultsAt = (
  { program }: Setup,
  chosen: ChosenCase,
  end: Outcome,
  expectations: ReadonlyArray<Expectation>,
): Results =>
  judge(program, end, expectations).map(({ span, about, passed, words, location }): LineResult => {
    const lead = { case: chosen, location: about === 'ending' ? culpritOf(end) : location?.name }
    return passed
      ? { span, status: 'pass', words: 'passed' }
      : { span, status: 'fail', words: words.join('; '), lead }
  })

/** The worst of what is said of one line, with all of its words if that is a failure. */
const worstOf = (
  results: ReadonlyNonEmptyArray<LineResult>,
  joined: (failures: Results) => string,
): LineResult => {
  const failures = results.filter(({ status }) => status === 'fail')
  const [failure] = failures
  if (failure) return { ...failure, words: joined(failures) }
  return results.find(({ status }) => status === 'skip') ?? results[0]
}

const onePerLine = (results: Results, joined: (failures: Results) => string): Results =>
  Object.values(groupBy(({ span }: LineResult) => lineKey(span))(results)).map((same) =>
    worstOf(same, joined),
  )

const underHeading = ({ heading }: Case, results: Results): Results =>
  onePerLine(results, (failures) => {
    const words = failures.map((one) => one.words).join('; ')
    return heading ? `${printable(clip(heading.text))}: ${words}` : words
  })

/** How a shell has its tests run. */
export interface Testing {
  /** They win over what a case states, as the options of `svm test` do. */
  readonly options: Options
  /** A run that is longer than this is cut off. */
  readonly steps: number
  readonly running: (setup: Setup) => W.Work<Outcome>
}

const testCase = (
  machine: Machine,
  sources: Sources,
  one: Case,
  chosen: ChosenCase,
  how: Testing,
): W.Work<Results> => {
  const prepared = prepareCase(machine, sources, one, how.options)
  if (E.isLeft(prepared)) return W.done(refusals(one, prepared.left))
  const { setup, expectations } = prepared.right
  const maxSteps = Math.min(setup.maxSteps, how.steps)
  const words = `still running after ${plural(maxSteps, 'step')}`
  return W.map(how.running({ ...withInput(setup, undefined), maxSteps }), (end) =>
    end.status === 'limit' && maxSteps < setup.maxSteps
      ? expectations.map(({ span }) => ({ span, status: 'skip', words, isCutOff: true }))
      : resultsAt(setup, chosen, end, expectations),
  )
}

const testCases = (machine: Machine, sources: Sources, how: Testing): W.Work<Results> => {
  const cases = casesIn(machine, sources)
  if (cases.every((one) => expectationsIn(one).length === 0)) return W.done([])
  const each = ([index, one]: readonly [number, Case]): W.Work<Results> =>
    W.pause('', () =>
      W.map(testCase(machine, sources, one, chooseCase(cases, index), how), (results) =>
        underHeading(one, results),
      ),
    )
  return W.map(W.traverse([...cases.entries()], each), (all) =>
    onePerLine(all.flat(), ([first, ...others]) =>
      others.length === 0
        ? `${first?.words}`
        : `${first?.words} (and ${plural(others.length, 'more case')})`,
    ),
  )
}

/** A result for each line that has one, in order. A program that claims nothing has none. */
export const testByLine = (machine: Machine, sources: Sources, how: Testing): W.Work<Results> => {
  const order = ({ span }: LineResult): number =>
    sources.findIndex(({ name }) => name === span.file)
  return W.andThen(testCases(machine, sources, how), (ofCases) =>
    W.map(tryByLine(machine, sources, how.options), (ofClauses) =>
      onePerLine([...ofCases, ...ofClauses], ([first]) => `${first?.words}`).toSorted(
        (a, b) => order(a) - order(b) || a.span.line - b.span.line,
      ),
    ),
  )
}
