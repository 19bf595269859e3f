/** Explains, in lines of text, a run that did not halt. */

import { Seq } from 'immutable'
import { asFlags, reformat, type Sentence } from '../../core/errors/sentences'
import { grouped, plural } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { renderError, unpainted } from '../../core/errors/render'
import type { Span } from '../../core/errors/span'
import type { Program } from '../../core/machine/machine'
import { originOf } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import type { Loop } from '../../core/run/loops'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import type { State } from '../../core/state/location'
import { QUOTE } from './command-line'
import { showInstruction } from './describe'
import { troubleOf } from './ending'
import { frameStates, showArguments } from './statements'

/** Endless recursion has thousands of frames, and a loop may have as many lines. */
const ROWS_SHOWN = 20

const andMore = (total: number, noun: string): ReadonlyArray<string> =>
  total > ROWS_SHOWN ? [`  ... and ${plural(total - ROWS_SHOWN, `more ${noun}`)}`] : []

/** `Main.vm:12`, or if that line's statement is known, `Main.jack:5 (Main.vm:12)`. */
const showPlaces = (span: Span): string => {
  const origin = originOf(span)
  return origin
    ? `${showPlace(origin)} (${showPlace({ ...span, file: baseName(span.file) })})`
    : showPlace(span)
}

/** A line for each of the innermost `count` calls. */
export const frameLines = (
  program: Program,
  state: State,
  count: number,
): ReadonlyArray<string> => {
  const states = frameStates(program, state, count)
  return (program.calls?.frames(state, count) ?? []).map(({ name, span }, index) => {
    const given = showArguments(program, states[index] ?? state)
    return `  #${index} ${printable(name)}${given}${span ? ` at ${showPlaces(span)}` : ''}`
  })
}

/** The calls in progress, innermost first. Empty for a machine without calls. */
export const backtrace = (program: Program, state: State): ReadonlyArray<string> => [
  ...frameLines(program, state, ROWS_SHOWN),
  ...andMore((program.calls?.depth(state) ?? 0) + 1, 'call'),
]

const loopLines = (setup: Setup, { spans }: Loop): ReadonlyArray<string> => [
  ...Seq(spans)
    .take(ROWS_SHOWN)
    .map((span) => showInstruction(setup, span)),
  ...andMore(spans.length, 'instruction'),
]

const placeOf = ({ program, sources }: Setup, { state }: Snapshot): string => {
  const span = program.spanAt(state)
  return span ? showPlaces(span) : printable(sources[0].name)
}

const RAISE_THE_LIMIT: Sentence = [
  'raise it with ',
  { option: 'maxSteps', value: 'N' },
  ', or lift it with ',
  { option: 'maxSteps', value: 0 },
]

const TYPE_KEYS: Sentence = [
  'give it keys with ',
  { option: 'type' },
  ', as in ',
  { option: 'type', value: `${QUOTE}42\\n${QUOTE}` },
  ', where \\n is Enter',
]

const pressKeys = (opening: string, takesText = false): Sentence => [
  `${opening}press some with `,
  { option: 'keys' },
  ...(takesText ? [' or ', { option: 'type' }] : []),
  { onCommandLine: ", or play it with 'svm web'" },
]

/** What went wrong with a run. Empty if nothing did. */
export const verdict = (
  setup: Setup,
  outcome: Outcome,
  paint = unpainted,
  formatter = asFlags,
): ReadonlyArray<string> => {
  const headline = (place = placeOf(setup, outcome)): string =>
    `${paint('strong', `${place}:`)} ${paint('error', 'error:')} ${troubleOf(outcome)} [${outcome.status}]`
  const hint = (sentence: Sentence): string => `  ${paint('hint', 'hint:')} ${formatter(sentence)}`
  const { isPolled, takesText } = setup.program.keyboard ?? {}
  const needsKeys = isPolled ? [hint(pressKeys('it may be waiting for a key: ', takesText))] : []
  switch (outcome.status) {
    case 'fault': {
      const frames = backtrace(setup.program, outcome.state)
      const isInFunction = frames.length > 1 || setup.program.calls?.hasFunctions
      return [
        ...renderError(
          {
            ...reformat(formatter, outcome.error),
            span: originOf(outcome.error.span) ?? outcome.error.span,
          },
          paint,
        ),
        ...(isInFunction ? frames : []),
      ]
    }
    case 'limit':
      return [headline(), hint(RAISE_THE_LIMIT), ...needsKeys]
    case 'waiting':
      return [headline(), hint(TYPE_KEYS)]
    case 'loops': {
      const { loop, steps } = outcome
      const [first] = loop.spans
      if (loop.awaitsKey)
        return [
          headline(first && showPlaces(first)),
          hint(pressKeys('', takesText)),
          ...loopLines(setup, loop),
        ]
      return [
        headline(first && showPlaces(first)),
        ...loopLines(setup, loop),
        `  the state at step ${grouped(steps)} is the state at step ${grouped(loop.since)} again`,
        ...needsKeys,
      ]
    }
    default:
      return []
  }
}

/** What to ask `why` about the location that a fault points at. `pc` has no chain. */
export const whyWords = (culprit: string): ReadonlyArray<string> =>
  culprit === 'pc' ? [culprit] : [culprit, '--chain', '--decisions']
