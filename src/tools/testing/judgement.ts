/** Whether a finished run met each expectation. */

import { plural } from '../../core/errors/phrases'
import { clip, printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { allOutput } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { shownState } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import { brief } from '../../core/state/brief'
import type { Location, State } from '../../core/state/location'
import { sameValue, showValue, type Value } from '../../core/state/value'
import { verbOf, withCode } from '../report/ending'
import type { Expectation } from './expectation'

export interface Judgement {
  readonly span: Span
  readonly about: 'ending' | 'value' | 'output'
  readonly passed: boolean
  /** Of a failure: what was expected and what was found, and then any detail. */
  readonly words: ReadonlyArray<string>
  /** The location that the expectation names, if it names one. */
  readonly location?: Location<State>
  /** No line states it. It stands at the first expectation. */
  readonly isImplied?: true
}

type Words = Judgement['words']

/** Equal in type and value. An integer that a user typed is a `bigint`, whatever the machine's are. */
const matches = (wanted: Value, held: Value | undefined): boolean =>
  sameValue(wanted, typeof held === 'number' ? BigInt(held) : held)

const valueWords = (name: string, wanted: Value, held: Value | undefined): Words =>
  matches(wanted, held)
    ? []
    : [`expected ${printable(name)} = ${brief(wanted)}, found ${brief(held)}`]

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
      case 'location': {
        const { location, value } = expectation
        return {
          ...judgement('value', valueWords(location.name, value, location.read(end.state))),
          location,
        }
      }
      case 'result':
        return judgement(
          'value',
          valueWords('result', expectation.value, program.result?.(end.state)),
        )
      case 'steps':
        return judgement('value', valueWords('steps', expectation.value, end.steps))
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
