/** Explains, in lines of text, a run that did not halt. */

import { Seq } from 'immutable'
import { grouped, plural } from '../../core/errors/phrases'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { renderError, unpainted } from '../../core/errors/render'
import type { Frame, Program } from '../../core/machine/machine'
import type { Snapshot } from '../../core/run/engine'
import type { Loop } from '../../core/run/loops'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { State } from '../../core/state/location'
import { requoted } from './command-line'
import { showInstruction } from './describe'
import { troubleOf } from './ending'

/** Endless recursion has thousands of frames, and a loop may have as many lines. */
const ROWS_SHOWN = 20

const andMore = (total: number, noun: string): ReadonlyArray<string> =>
  total > ROWS_SHOWN ? [`  ... and ${plural(total - ROWS_SHOWN, `more ${noun}`)}`] : []

const showFrame = ({ name, span }: Frame, index: number): string =>
  `  #${index} ${printable(name)}${span ? ` at ${showPlace(span)}` : ''}`

/** The calls in progress, innermost first. Empty for a machine without calls. */
export const backtrace = ({ calls }: Program, state: State): ReadonlyArray<string> =>
  calls
    ? [
        ...calls.frames(state, ROWS_SHOWN).map(showFrame),
        ...andMore(calls.depth(state) + 1, 'call'),
      ]
    : []

const loopLines = (setup: Setup, { spans }: Loop): ReadonlyArray<string> => [
  ...Seq(spans)
    .take(ROWS_SHOWN)
    .map((span) => showInstruction(setup, span)),
  ...andMore(spans.length, 'instruction'),
]

const placeOf = ({ program, sources }: Setup, { state }: Snapshot): string => {
  const span = program.spanAt(state)
  return span ? showPlace(span) : printable(sources[0].name)
}

export const RAISE_THE_LIMIT = 'raise it with --max-steps N, or lift it with --max-steps 0'

/** What went wrong with a run. Empty if nothing did. */
export const verdict = (
  setup: Setup,
  outcome: Outcome,
  paint = unpainted,
): ReadonlyArray<string> => {
  const headline = (place = placeOf(setup, outcome)): string =>
    `${paint('strong', `${place}:`)} ${paint('error', 'error:')} ${troubleOf(outcome)} [${outcome.status}]`
  const hint = (text: string): string => `  ${paint('hint', 'hint:')} ${text}`
  const needsKeys = setup.program.keyboard?.isPolled
    ? [hint("it may be waiting for a key: press some with --keys, or play it with 'svm web'")]
    : []
  switch (outcome.status) {
    case 'fault': {
      const frames = backtrace(setup.program, outcome.state)
      const isInFunction = frames.length > 1 || setup.program.calls?.hasFunctions
      return [...renderError(outcome.error, paint), ...(isInFunction ? frames : [])]
    }
    case 'limit':
      return [headline(), hint(RAISE_THE_LIMIT), ...needsKeys]
    case 'waiting':
      return [
        headline(),
        hint(requoted("give it keys with --type, as in --type '42\\n', where \\n is Enter")),
      ]
    case 'loops': {
      const { loop, steps } = outcome
      const [first] = loop.spans
      return [
        headline(first && showPlace(first)),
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
