/** Runs a program with its history, and says what it did wrong and where. */

import { asFlags } from '../../core/errors/sentences'
import { unpainted } from '../../core/errors/render'
import type { Lines } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { makeTimeline, runKeepingHistory, type Timeline } from '../../core/history/timeline'
import type { Outcome } from '../../core/run/run'
import { withInput, type Setup } from '../../core/run/setup'
import { inTimeSlices } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import type { Location, State } from '../../core/state/location'
import { criterionOf } from '../causes/backward'
import { findChain } from '../causes/chain'
import { findLastChange, whyText } from '../causes/last-change'
import { displayName, STDIN } from '../loading/files'
import { commandLine, pathWord } from '../report/command-line'
import { showSource } from '../report/describe'
import { verdict, whyWords } from '../report/verdict'
import type { Expectation } from './expectation'
import { judge, wrongIn, type Judgement } from './judgement'

/** A run at its end. */
export interface Finished {
  readonly timeline: Timeline
  readonly end: Outcome
}

/** A test has no input but that of its options. */
export const runTest = (open: Setup): W.Work<Finished> => {
  const setup = withInput(open, undefined)
  const run = inTimeSlices(setup, makeTimeline(setup), runKeepingHistory)
  return W.map(run, ([timeline, end]) => ({ timeline, end }))
}

const indented = (lines: Lines): Lines => lines.map((line) => `  ${line}`)

/** The line that wrote a value. A run that was cut off has no final value worth that search. */
export const causeText = (
  { timeline, end }: Finished,
  location: Location<State> | undefined,
): Lines => {
  if (location === undefined || end.status === 'limit') return []
  const change = W.finish(findLastChange(timeline, location, end))
  // A wrong 0 that is stored over a 0 changes nothing, but its line is still the one to look at.
  const [write] = change.cause
    ? []
    : W.finish(findChain(criterionOf(timeline, location, end), 1)).writes
  return indented(
    write?.span
      ? [
          `${printable(location.name)} was last written at step ${write.step}, with the value that it already held`,
          `  ${showPlace(write.span)}: ${showSource(write.span)}`,
        ]
      : whyText(change),
  )
}

/** The calls spell the directives out, since they may be a rubric's, or those of a later case. */
export const invitations = (
  name: string,
  { options, program }: Setup,
  location?: string,
  step?: number,
): Lines => {
  const at = step === undefined ? [] : ['--at', String(step)]
  const call = (...words: Lines): string =>
    commandLine([...words, ...at], { ...options, input: program.io && (options.input ?? []) })
  // No call can read that program again.
  if (name === displayName(STDIN)) return []
  return [
    ...(location
      ? [`to see how it got there: ${call('why', pathWord(name), ...whyWords(location))}`]
      : []),
    `to travel through it: ${call('debug', pathWord(name))}`,
  ]
}

/** What there is to say against a run. Nothing, if it meets the expectations. */
export const complaintsOf = (
  name: string,
  finished: Finished,
  expectations: ReadonlyArray<Expectation>,
  formatter = asFlags,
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
  const complaints = [
    ...failures('ending').flatMap((one) => (one.isImplied ? [] : text(one))),
    ...(failures('ending').length > 0 ? verdict(setup, end, unpainted, formatter) : []),
    ...failures('value').flatMap(text),
    ...failures('output').slice(0, 1).flatMap(text),
  ]
  return complaints.length === 0
    ? []
    : [...complaints, ...invitations(name, setup, wrongIn(end, judgements))]
}

/** The same, for a program that has yet to run. */
export const complaintsAgainst = (
  name: string,
  setup: Setup,
  expectations: ReadonlyArray<Expectation>,
): W.Work<Lines> => W.map(runTest(setup), (finished) => complaintsOf(name, finished, expectations))
