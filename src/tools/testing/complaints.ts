/** Runs a program with its history, and says what it did wrong and where. */

import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import {
  makeTimeline,
  runKeepingHistory,
  stateAt,
  type Timeline,
} from '../../core/history/timeline'
import { runFrom, type Outcome, type Run } from '../../core/run/run'
import { withInput, type Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import { questionOf } from '../causes/backward'
import { inquireChain } from '../causes/chain'
import { commandLine, pathWord } from '../command-line'
import { showSource } from '../describe'
import { resultOf } from '../inquiry'
import { verdict } from '../verdict'
import { why, whyText } from '../why'
import * as W from '../work'
import type { Expectation } from './expectation'
import { judge, type Judgement } from './judgement'

type Lines = ReadonlyArray<string>

/** A run at its end. */
export interface Finished {
  readonly timeline: Timeline
  readonly end: Outcome
}

/** A test has no input but that of its options. */
export const runTest = (setup: Setup): W.Work<Finished> => {
  const fresh = makeTimeline(withInput(setup, undefined))
  return W.map(
    W.inSlices<readonly [Timeline, Run]>(
      setup,
      [fresh, runFrom(stateAt(fresh, 0))],
      ([, run]) => run.outcome,
      ([timeline, run], step) => runKeepingHistory(timeline, run, step),
    ),
    ([timeline, run]) => ({ timeline, end: run.outcome }),
  )
}

const indented = (lines: Lines): Lines => lines.map((line) => `  ${line}`)

/** The line that wrote a value. A run that was cut off has no final value worth that search. */
export const causeText = (
  { timeline, end }: Finished,
  location: Location<State> | undefined,
): Lines => {
  if (location === undefined || end.status === 'limit') return []
  const answer = why(timeline, location, end)
  // A wrong 0 that is stored over a 0 changes nothing, but its line is still the one to look at.
  const [write] = answer.cause
    ? []
    : resultOf(inquireChain(questionOf(timeline, location, end), 1)).writes
  return indented(
    write?.span
      ? [
          `${printable(location.name)} was last written at step ${write.step}, with the value that it already held`,
          `  ${showPlace(write.span)}: ${showSource(write.span)}`,
        ]
      : whyText(answer),
  )
}

/** The call spells the directives out, since they may be a rubric's, or those of a later case. */
export const invitation = (name: string, { options, program }: Setup): string => {
  const input = program.io && (options.input ?? [])
  return `to travel through it: ${commandLine(['debug', pathWord(name)], { ...options, input })}`
}

const complaintsOf = (
  name: string,
  finished: Finished,
  expectations: ReadonlyArray<Expectation>,
): Lines => {
  const {
    timeline: { setup },
    end,
  } = finished
  const judgements = judge(setup.program, end, expectations)
  const failures = (about: Judgement['about']): ReadonlyArray<Judgement> =>
    judgements.filter((one) => one.about === about && !one.passed)
  const text = ({ span, words: [headline, ...details], location }: Judgement): Lines => [
    `${showPlace(span)}: ${headline}`,
    ...indented(details),
    ...causeText(finished, location),
  ]
  // A program must halt, unless it says otherwise.
  const isAsStated =
    judgements.some(({ about }) => about === 'ending') && failures('ending').length === 0
  const complaints = [
    ...failures('ending').flatMap(text),
    ...(isAsStated ? [] : verdict(setup, end)),
    ...failures('value').flatMap(text),
    ...failures('output').slice(0, 1).flatMap(text),
  ]
  return complaints.length === 0 ? [] : [...complaints, invitation(name, setup)]
}

/** What there is to say against a program. Nothing, if it meets the expectations. */
export const complaintsAgainst = (
  name: string,
  setup: Setup,
  expectations: ReadonlyArray<Expectation>,
): W.Work<Lines> => W.map(runTest(setup), (finished) => complaintsOf(name, finished, expectations))
