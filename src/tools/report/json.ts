/** The result of a run as JSON, in lazy pieces: a full memory does not fit in one string. */

import { Seq } from 'immutable'
import type { Invalid } from '../../core/errors/invalid'
import { toJson } from '../../core/errors/quoting'
import { errorJson } from '../../core/errors/render'
import { allOutput, hasOutput, showOutput } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { shownState } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { Contents } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { showValue, type Value } from '../../core/state/value'
import { placeJson } from './describe'
import { statusOf } from './ending'

type Pieces = Seq.Indexed<string>

const VERSION = 1

const whole = (value: unknown): Pieces => Seq([toJson(value)])

const valueText = (value: Value): string => JSON.stringify(showValue(value))

const between = (open: string, items: Pieces, close: string): Pieces =>
  Seq([open]).concat(items.interpose(','), [close])

const valuesJson = (values: ReadonlyArray<Value>): Pieces =>
  between('[', Seq(values).map(valueText), ']')

const contentsJson = (contents: Contents): Pieces => {
  const entry = ([key, value]: readonly [string, Value]): string =>
    `${toJson(key)}:${valueText(value)}`
  switch (contents.kind) {
    case 'stack':
      return valuesJson(Stack.toArray(contents.values))
    case 'named':
      return between('{', Seq(contents.cells).map(entry), '}')
    case 'addressed': {
      const { used, get } = contents.cells
      return between(
        '{',
        used().map((at) => entry([String(at), get(at)])),
        '}',
      )
    }
  }
}

type Field = readonly [string, Pieces]

const stateFields = (program: Program, outcome: Outcome): ReadonlyArray<Field> => {
  const state = shownState(outcome)
  const output = (): Pieces =>
    between(
      '[',
      Seq(allOutput(program, state))
        .map(showOutput)
        .map((text) => toJson(text)),
      ']',
    )
  const result = program.result?.(state)
  const lacking = ['registers', 'memory'].filter((name) =>
    program.regions.every((region) => region.name !== name),
  )
  return [
    ...lacking.map((name): Field => [name, whole({})]),
    ...program.regions.map((region): Field => [region.name, contentsJson(region.contents(state))]),
    ...(hasOutput(program) ? [['output', output()] as const] : []),
    ...(result === undefined ? [] : [['result', whole(showValue(result))] as const]),
  ]
}

const endingFields = (outcome: Outcome): ReadonlyArray<Field> => [
  [
    'errors',
    whole(
      outcome.status === 'fault'
        ? [
            {
              ...errorJson(outcome.error),
              compiledFrom: placeJson(outcome.error.span).compiledFrom,
            },
          ]
        : [],
    ),
  ],
  ...(outcome.status === 'loops'
    ? [
        [
          'loop',
          whole({
            since: outcome.loop.since,
            lines: outcome.loop.spans.map(placeJson),
            awaitsKey: outcome.loop.awaitsKey || undefined,
          }),
        ] as const,
      ]
    : []),
]

/** The result of a program that loaded. */
export const outcomeJson = (
  { machine, program }: Setup,
  outcome: Outcome,
  profile?: unknown,
): Iterable<string> => {
  const fields: ReadonlyArray<Field> = [
    ['version', whole(VERSION)],
    ['machine', whole(machine.name)],
    ['status', whole(statusOf(outcome))],
    ['steps', whole(outcome.steps)],
    ['pc', whole(outcome.state.pc)],
    ...stateFields(program, outcome),
    ...endingFields(outcome),
    ...(profile === undefined ? [] : [['profile', whole(profile)] as const]),
  ]
  return Seq(fields)
    .flatMap(([name, pieces], index) =>
      Seq([`${index === 0 ? '{' : ','}"${name}":`]).concat(pieces),
    )
    .concat(['}\n'])
}

/** The result of a program that did not. */
export const invalidJson = (machine: string | undefined, { errors, count }: Invalid): string =>
  toJson({
    version: VERSION,
    machine: machine ?? null,
    status: 'invalid',
    steps: 0,
    pc: 0,
    registers: {},
    memory: {},
    errors: errors.map(errorJson),
    errorCount: count,
  })

/** Gradescope's result when nothing could be graded. A student reads it, and an error may quote a hidden case. */
export const UNGRADED = JSON.stringify({
  score: 0,
  output:
    'This submission was not graded, so the score means nothing. Tell your teacher, who can see why.',
  output_format: 'text',
  tests: [],
})
