/** Whether a finished run met each expectation. */

import { plural } from '../../core/errors/wording'
import { clip, printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { compares, valueIn, type Comparison } from '../../core/machine/condition'
import { allOutput } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { shownState } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import { unseenDifference } from '../../core/source/lookalikes'
import { brief } from '../../core/state/brief'
import type { Location, State } from '../../core/state/location'
import { sameValue, showValue, type Value } from '../../core/state/value'
import { firstFew } from '../report/describe'
import { culpritOf, verbOf, withCode } from '../report/ending'
import type { Compared, Expectation, Measure } from './expectation'

export interface Judgement {
  readonly span: Span
  readonly about: 'ending' | 'value' | 'output'
  readonly passed: boolean
  /** Of a failure: what was expected and what was found, and then any detail. */
  readonly words: ReadonlyArray<string>
  /** Of a failure: the location that holds the wrong value, if one does. */
  readonly location?: Location<State>
  /** No line states it. It stands at the first expectation. */
  readonly isImplied?: true
}

type Words = Judgement['words']

/** Equal in type and value. An integer that a user typed is a `bigint`, whatever the machine's are. */
const matches = (wanted: Value, held: Value | undefined): boolean => {
  const widened = (value: Value | undefined): Value | undefined =>
    typeof value === 'number' ? BigInt(value) : value
  return sameValue(widened(wanted), widened(held))
}

const measured = (
  { result }: Program,
  { steps, state }: Outcome,
  measure: Measure,
): Value | undefined => {
  if (measure === 'steps') return steps
  return measure === 'result' ? result?.(state) : measure.read(state)
}

/** `=` wants the same type too. The others compare sizes, and none holds of what has no value. */
const meets = (
  held: Value | undefined,
  comparison: Comparison,
  wanted: Value | undefined,
): boolean =>
  held !== undefined &&
  wanted !== undefined &&
  (comparison === '==' ? matches(wanted, held) : compares(held, comparison, wanted))

/** Two strings that differ may look alike. */
const unseenWords = (wanted: Value | undefined, held: Value | undefined): Words => {
  const words =
    typeof wanted === 'string' && typeof held === 'string' && unseenDifference(wanted, held)
  return words ? [words] : []
}

/** The words against a comparison, and the first location that fails it. */
const comparedWords = (
  program: Program,
  end: Outcome,
  { name, comparison, pairs }: Compared,
): Pick<Judgement, 'words' | 'location'> => {
  const all = pairs.map(([measure, side]) => ({
    measure,
    side,
    held: measured(program, end, measure),
    wanted: valueIn(side, end.state),
  }))
  const wrong = all.find(({ held, wanted }) => !meets(held, comparison, wanted))
  if (wrong === undefined) return { words: [] }
  const { measure, side, held, wanted } = wrong
  const location = typeof measure === 'string' ? undefined : measure
  const shown = (key: 'held' | 'wanted'): string =>
    firstFew(
      all.map((one) => brief(one[key])),
      ' ',
    )
  const other = 'location' in side ? `${printable(side.location.name)}, which is ` : ''
  const sign = comparison === '==' ? '=' : comparison
  const words = [
    `expected ${printable(name)} ${sign} ${other}${shown('wanted')}, found ${shown('held')}`,
    ...(all.length > 1
      ? [`the first to fail is ${location?.name}: expected ${brief(wanted)}, found ${brief(held)}`]
      : []),
    ...(comparison === '==' ? unseenWords(wanted, held) : []),
  ]
  return { words, location }
}

const outputWords = (wanted: ReadonlyArray<Value>, written: ReadonlyArray<Value>): Words => {
  const at = wanted.findIndex((value, index) => !matches(value, written[index]))
  if (at < 0 && wanted.length === written.length) return []
  // The cut falls between two values, as part of one would read as another.
  const show = (values: ReadonlyArray<Value>): string =>
    clip(values.map(showValue).join(' ')).replace(/\S*\.\.\.$/, '...') || 'none'
  const index = at < 0 ? wanted.length : at
  return [
    `expected output ${show(wanted)}, found ${show(written)}`,
    `${typeof (wanted[index] ?? written[index]) === 'string' ? 'line' : 'value'} ${index + 1} should be ${brief(wanted[index])}, and is ${brief(written[index])}`,
    ...unseenWords(wanted[index], written[index]),
  ]
}

const endingWords = (wanted: string, end: Outcome): Words => {
  const found = withCode(verbOf(end), end)
  return wanted === found
    ? []
    : [`expected '${wanted}', found '${found}' after ${plural(end.steps, 'step')}`]
}

/** A judgement for each expectation, in order. The `expect output` lines pass or fail together. */
const judgeStated = (
  program: Program,
  end: Outcome,
  expectations: ReadonlyArray<Expectation>,
): ReadonlyArray<Judgement> => {
  const outputs = expectations.filter((one) => one.kind === 'output')
  const onOutput =
    outputs.length === 0
      ? []
      : outputWords(
          outputs.flatMap(({ values }) => values),
          allOutput(program, shownState(end)),
        )
  return expectations.map((expectation) => {
    const judgement = (about: Judgement['about'], words: Words): Judgement => ({
      span: expectation.span,
      about,
      passed: words.length === 0,
      words,
    })
    switch (expectation.kind) {
      case 'compared': {
        const { words, location } = comparedWords(program, end, expectation)
        return { ...judgement('value', words), location }
      }
      case 'output':
        return judgement('output', onOutput)
      case 'fault':
        return judgement('ending', endingWords(`fault ${expectation.code}`, end))
      default:
        return judgement('ending', endingWords(expectation.kind, end))
    }
  })
}

/** The judgements on a run. A program must halt, unless it expects another ending. */
export const judge = (
  program: Program,
  end: Outcome,
  expectations: ReadonlyArray<Expectation>,
): ReadonlyArray<Judgement> => {
  const stated = judgeStated(program, end, expectations)
  const [first] = stated
  if (first === undefined || stated.some(({ about }) => about === 'ending')) return stated
  const words = endingWords('halts', end)
  return [
    { span: first.span, about: 'ending', passed: words.length === 0, words, isImplied: true },
    ...stated,
  ]
}

/** How much of what is expected a run has missed, from 0 to 1. With only values to compare, it is far quicker than `judge`. */
export const shareMissed = (
  program: Program,
  end: Outcome,
  expectations: ReadonlyArray<Expectation>,
): number => {
  const share = (passes: ReadonlyArray<boolean>): number =>
    passes.filter((passed) => !passed).length / passes.length
  if (!expectations.every((one) => one.kind === 'compared'))
    return share(judge(program, end, expectations).map(({ passed }) => passed))
  if (end.status !== 'halted') return 1
  return share(
    expectations.map(({ comparison, pairs }) =>
      pairs.every(([measure, side]) =>
        meets(measured(program, end, measure), comparison, valueIn(side, end.state)),
      ),
    ),
  )
}

/** The location to ask about in a run that failed. One that never ends has no final value. */
export const wrongIn = (end: Outcome, judgements: ReadonlyArray<Judgement>): string | undefined => {
  const failures = judgements.filter(({ passed }) => !passed)
  const culprit = failures.some(({ about }) => about === 'ending') ? culpritOf(end) : undefined
  const isOver = end.status !== 'limit' && end.status !== 'loops'
  return culprit ?? (isOver ? failures.find(({ location }) => location)?.location?.name : undefined)
}
