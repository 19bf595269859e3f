import { makeTimeline, seek } from '../../src/core/history/timeline'
import { eventsAt, runUntil, start } from '../../src/core/run/events'
import { runFindingLoops, runFrom, runToEnd } from '../../src/core/run/run'
import { applyEvent } from '../../src/core/run/setup'
import { parse, step } from '../../src/index'
import { HIDDEN } from '../../src/library/program'
import { machines } from '../../src/machines/index'
import { interpret } from '../../src/tools/debugger/execute'
import { record, restore } from '../../src/tools/debugger/recording'
import { makeDebugger } from '../../src/tools/debugger/state'
import { outcomeJson } from '../../src/tools/report/json'
import { unwrap } from '../support/load'
import { settle } from '../tools/support'

/** The laws of every machine. Each is a predicate of a sample, which is `{ source, options }`. */

const programs = new WeakMap()

const programOf = (sample) => {
  if (!programs.has(sample)) programs.set(sample, unwrap(parse(sample.source, sample.options)))
  return programs.get(sample)
}

export const setupOf = (sample) => programOf(sample)[HIDDEN]

/** All that a user can see. The laws compare this, and so do not trust a machine's own `same`. */
const seen = (setup, outcome) => [...outcomeJson(setup, outcome)].join('')

const seenState = (setup, { state }) => seen(setup, { state, steps: 0, status: 'paused' })

const afterSteps = (setup, count) => runUntil(setup, start(setup), count)

/** Each state of a run, from public steps on the `Record`, one at a time, and the fault if one ends it. */
export const singleSteps = (sample, count) => {
  const program = programOf(sample)
  const [setup, next] = [program[HIDDEN], step(program)]
  const { records } = setup.program
  const afterEvents = (state, steps) =>
    eventsAt(setup, steps).reduce((now, one) => unwrap(applyEvent(setup.program, now, one)), state)
  const states = [afterEvents(setup.initial, 0)]
  while (states.length <= count && !setup.program.halted(states.at(-1))) {
    const result = next(records.toRecord(states.at(-1)))
    if (result._tag === 'Left') return { setup, states, error: result.left }
    states.push(afterEvents(records.fromRecord(result.right), states.length))
  }
  return { setup, states }
}

const debugged = (debug, commands) =>
  commands.reduce((now, command) => settle(interpret(now, command))[0], debug)

export const aRunIsDeterministic = (sample) => {
  const [one, other] = [setupOf(sample), setupOf({ ...sample })]
  const first = seen(one, runToEnd(one))
  return first === seen(one, runToEnd(one)) && first === seen(other, runToEnd(other))
}

export const aStepNeverAltersItsInput = (sample, n) => {
  const program = programOf(sample)
  const setup = program[HIDDEN]
  const here = afterSteps(setup, n)
  const everyField = () =>
    JSON.stringify(here.state, (_, value) => (typeof value === 'bigint' ? `${value}n` : value))
  const before = everyField()
  step(program)(setup.program.records.toRecord(here.state))
  runUntil(setup, here, Infinity)
  return everyField() === before
}

export const stepsAddUp = (sample, m, n) => {
  const setup = setupOf(sample)
  const inTwoParts = runUntil(setup, afterSteps(setup, m), m + n)
  return seen(setup, inTwoParts) === seen(setup, afterSteps(setup, m + n))
}

export const aRunIsSingleSteps = (sample, n) => {
  const setup = setupOf(sample)
  const agrees = (outcome, count) => {
    const { states, error } = singleSteps(sample, count)
    const state = states.at(-1)
    const status = error ? 'fault' : setup.program.halted(state) ? 'halted' : 'paused'
    return seen(setup, outcome) === seen(setup, { steps: states.length - 1, state, status, error })
  }
  const { outcome: watched } = runFindingLoops(setup, runFrom(start(setup)), n)
  return (
    agrees(afterSteps(setup, n), n) &&
    (watched.status === 'loops'
      ? agrees({ ...watched, status: 'paused' }, watched.steps)
      : agrees(watched, n))
  )
}

export const aLoopsVerdictIsNeverWrong = (sample) => {
  const setup = setupOf(sample)
  const end = runToEnd(setup)
  if (end.status !== 'loops') return true
  return (
    end.loop.since < end.steps &&
    setup.events.every((event) => event.step <= end.loop.since) &&
    seenState(setup, afterSteps(setup, end.loop.since)) === seenState(setup, end) &&
    afterSteps({ ...setup, maxSteps: 3 * setup.maxSteps }, Infinity).status === 'limit'
  )
}

export const theTimelineAtNIsNSteps = (sample, visits) => {
  const setup = setupOf(sample)
  let timeline = makeTimeline(setup)
  return visits.every((n) => {
    const [next, outcome] = seek(timeline, n)
    timeline = next
    return seen(setup, outcome) === seen(setup, afterSteps(setup, n))
  })
}

export const forwardThenBackIsTheIdentity = (sample, m, n) => {
  const setup = setupOf(sample)
  const before = debugged(makeDebugger(setup), [`goto ${m}`])
  const ahead = debugged(before, [`step ${n + 1}`])
  const moved = ahead.here.steps - before.here.steps
  if (moved === 0) return ahead.here.status !== 'paused'
  const { here } = debugged(ahead, [`reverse-step ${moved}`])
  return (
    here.steps === before.here.steps && seenState(setup, here) === seenState(setup, before.here)
  )
}

export const aRecordingRestoresTheDebugger = (sample, earlier, later) => {
  const setup = setupOf(sample)
  const original = debugged(makeDebugger(setup), earlier)
  const [restored] = settle([unwrap(restore(machines, 'r.json', record(original))), []])
  const agree = (a, b) =>
    record(a) === record(b) && seenState(setup, a.here) === seenState(setup, b.here)
  return agree(original, restored) && agree(debugged(original, later), debugged(restored, later))
}
