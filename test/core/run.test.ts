import * as Timeline from '../../src/core/history/timeline'
import { outputSince } from '../../src/core/machine/inspect'
import { runUntil, start } from '../../src/core/run/events'
import { runFindingLoops, runFrom, runToEnd } from '../../src/core/run/run'
import { forgetInput, withEvents, withInput } from '../../src/core/run/setup'
import { stopOnStep } from '../../src/core/run/stop'
import { load, resultOf, valueAt } from '../support/load'

const COUNTER = '#top\nadd reg1 1\njmp top'

/** What reg1 of `COUNTER` holds after some steps. */
const countAt = (steps) => Math.floor((steps + 1) / 3)

const reg1 = (setup, { state }) => valueAt(setup, state, 'reg1')

describe('the step limit', () => {
  test('a program that only runs long meets it, in constant stack', () => {
    expect(resultOf('svm', COUNTER, { maxSteps: 300_000 })).toMatchObject({
      status: 'limit',
      steps: 300_000,
      registers: { reg1: '100000' },
    })
  })

  test('a program that ends on its last allowed step has halted', () => {
    const statusWith = (maxSteps) => resultOf('svm', 'nop\nnop', { maxSteps }).status
    expect([1, 2, 0].map(statusWith)).toEqual(['limit', 'halted', 'halted'])
  })
})

describe('loop detection', () => {
  const cycle = (length) => `#top\nadd reg1 1\nmod reg1 ${length}\njmp top`
  const delay = (count) => `mov reg2 ${count}\n#wait\nsub reg2 1\njc wait reg2\n`

  test('finds a short loop at once, with only its own lines', () => {
    const { status, steps, loop } = resultOf('svm', 'mov reg1 1\n#a\njmp b\nnop\n#b\njmp a\nnop')
    expect(status).toBe('loops')
    expect(steps).toBeLessThan(16)
    expect(loop.lines.map(({ line }) => line)).toEqual([2, 3, 5, 6])
  })

  test.each([1, 7, 1000, 50_000])('finds a cycle of %i rounds, and its exact length', (rounds) => {
    const { status, steps, loop } = resultOf('svm', cycle(rounds))
    expect(status).toBe('loops')
    expect(steps - loop.since).toBe(4 * rounds)
    expect(steps).toBeLessThanOrEqual(3 * 4 * rounds)
  })

  test('finds a short loop soon after a long start', () => {
    const { status, steps } = resultOf('svm', delay(200_000) + cycle(2))
    expect(status).toBe('loops')
    expect(steps).toBeLessThan(600_000 + 70_000)
  })

  test.each([
    ['NaN', 'mov reg1 0.0\ndiv reg1 0\n#top\nadd reg1 1\njmp top'],
    ['a cell that is set and cleared', '#top\nmov [70] "a"\nmov [0] 1\nmov [70] 0\njmp top'],
  ])('sees through %s', (_, source) => {
    expect(resultOf('svm', source, { maxSteps: 1000 }).status).toBe('loops')
  })

  test('is not fooled when only memory moves', () => {
    const source = '#top\nmov reg1 [99]\nadd reg1 1\nmov [99] reg1\nmov reg1 0\njmp top'
    expect(resultOf('svm', source, { maxSteps: 5000 }).status).toBe('limit')
  })

  // Padding moves the second visit across every phase of the detector.
  test.each([
    ['the sign of a zero', '0.0', '-0.0', 'mov reg2 -1\ndiv reg2 reg1\njc end reg2'],
    ['the type of a number', '1', '1.0', 'mov reg2 reg1\ndiv reg2 2\njc end reg2'],
  ])('is not fooled when only %s moves', (_, first, second, leave) => {
    for (let padding = 0; padding < 20; padding++) {
      const body = `#top\n${leave}\nmov reg2 0\nmov reg1 ${second}\njmp top\n#end`
      const source = `mov reg1 ${first}\n${'nop\n'.repeat(padding)}${body}`
      expect(resultOf('svm', source).status).toBe('halted')
    }
  })

  test('gives the same verdict when the run is cut into slices', () => {
    const setup = load('svm', delay(100) + cycle(30))
    let run = runFrom(start(setup))
    while (run.outcome.status === 'paused') run = runFindingLoops(setup, run, run.outcome.steps + 7)
    const { steps, loop } = runToEnd(setup)
    expect(run.outcome).toMatchObject({ status: 'loops', steps, loop })
  })
})

describe('events', () => {
  test('an edit is part of the state at its step, and takes no step', () => {
    const setup = withEvents(load('svm', COUNTER), [{ step: 5, set: 'reg1=100' }])
    const at = (steps) => reg1(setup, runUntil(setup, start(setup), steps))
    expect([4, 5, 7, 8].map(at)).toEqual([1, 100, 100, 101])
  })

  test('those of one step happen in the order given, also at step 0', () => {
    const edits = [3, 0, 0].map((step, index) => ({ step, set: `reg1=${index}` }))
    const setup = withEvents(load('svm', COUNTER), edits)
    expect(reg1(setup, start(setup))).toBe(2)
  })

  test('a state that comes again is no loop while an edit is to come', () => {
    const idle = load('svm', '#top\njeq top reg1')
    expect(runToEnd(idle).status).toBe('loops')
    expect(runToEnd(withEvents(idle, [{ step: 999, set: 'reg1=1' }]))).toMatchObject({
      status: 'halted',
      steps: 1000,
    })
  })

  test('a loop is still found after the last edit', () => {
    const setup = withEvents(load('svm', '#top\njmp top'), [{ step: 50, set: 'reg1=1' }])
    const { status, loop } = runToEnd(setup)
    expect(status).toBe('loops')
    expect(loop.since).toBeGreaterThanOrEqual(50)
  })
})

describe('input', () => {
  const ECHO = 'ILAB "top"\nIREAD\nIWRITE\nIJMP "top"'

  test('a run waits for a line, and faults once no more can come', () => {
    const setup = withInput(load('stack', ECHO), '4')
    expect(runToEnd(setup)).toMatchObject({ status: 'asking', steps: 3 })
    expect(runToEnd(withInput(setup, undefined)).error.code).toBe('input')
  })

  test('a run goes on after its earlier lines are forgotten', () => {
    const first = withInput(load('stack', ECHO), '4')
    const second = withInput(forgetInput(first), '5')
    const { state } = runUntil(second, runToEnd(first), Infinity)
    expect(outputSince(second.program, 0, state)).toEqual([4, 5])
  })
})

describe('a timeline', () => {
  const setup = load('svm', COUNTER)
  const LENGTH = 1_000_000
  const [long] = Timeline.seek(Timeline.makeTimeline(setup), LENGTH)

  /** The timeline, with a count of the instructions that it runs from now on. */
  const metered = (timeline) => {
    const meter = { steps: 0 }
    const step = (state) => (meter.steps++, setup.program.step(state))
    const program = { ...setup.program, step, accelerator: undefined }
    return [{ ...timeline, setup: { ...setup, program } }, meter]
  }

  test('gives the state at any step, in any order', () => {
    let timeline = long
    for (const step of [0, 999_999, 255, 256, 257, 500_000, 499_999, 1_000_100, 1]) {
      const [next, outcome] = Timeline.seek(timeline, step)
      expect([outcome.steps, reg1(setup, outcome)]).toEqual([step, countAt(step)])
      timeline = next
    }
  })

  test('keeps a bounded number of states', () => {
    expect(long.checkpoints.size).toBeLessThanOrEqual(Timeline.MAX_CHECKPOINTS)
    expect(long.checkpoints.size).toBeGreaterThanOrEqual(Timeline.MAX_CHECKPOINTS / 2)
    let timeline = long
    for (let step = LENGTH; step < LENGTH + 3000; step++) [timeline] = Timeline.seek(timeline, step)
    expect(timeline.trail.length).toBeLessThan(40)
  })

  test('replays under 1% of the run to reach a far step', () => {
    const [timeline, meter] = metered(long)
    Timeline.seek(timeline, 777_777)
    expect(meter.steps).toBeGreaterThan(0)
    expect(meter.steps).toBeLessThan(LENGTH / 100)
  })

  test('replays only a few steps for each step back', () => {
    const [first, meter] = metered(long)
    let timeline = first
    for (let back = 1; back <= 300; back++) [timeline] = Timeline.seek(timeline, LENGTH - back)
    expect(meter.steps).toBeGreaterThan(0)
    expect(meter.steps / 300).toBeLessThan(15)
  })

  test('ends at a fault, from which one can step back', () => {
    const faulty = load('svm', 'mov reg1 1\nmov reg1 2\ndiv reg1 0')
    const [timeline, end] = Timeline.seek(Timeline.makeTimeline(faulty), 1000)
    expect(end).toMatchObject({ status: 'fault', steps: 2, error: { span: { line: 3 } } })
    expect(reg1(faulty, Timeline.stateAt(timeline, 1))).toBe(1)
  })

  test('finds the last step that passes a test, however far back', () => {
    const lastStepWhere = (step, passes) => {
      const { found, remaining } = Timeline.searchStretch(long, step, stopOnStep(passes))
      return found === undefined && remaining > 0 ? lastStepWhere(remaining, passes) : found
    }
    const becomes = (count) => (before, after) =>
      valueAt(setup, before, 'reg1') !== count && valueAt(setup, after, 'reg1') === count
    const isJump = (before) => before.pc === 2
    expect(lastStepWhere(20_000, becomes(1))).toBe(2)
    expect(lastStepWhere(20_000, becomes(-1))).toBeUndefined()
    expect([3000, 3002, 2].map((step) => lastStepWhere(step, isJump))).toEqual([
      3000,
      3000,
      undefined,
    ])
  })

  test.each([0, 1, 2048, 5000])('a branch at step %i has a new future and the old past', (step) => {
    const edited = withEvents(setup, [{ step, set: 'reg1=-9000' }])
    const branched = Timeline.branch(long, step, edited)
    const at = (timeline, when) => reg1(setup, Timeline.stateAt(timeline, when))
    expect(at(branched, step)).toBe(-9000)
    expect(at(branched, step + 6000)).toBe(-7000)
    if (step > 0) expect(at(branched, step - 1)).toBe(countAt(step - 1))
    expect(at(long, step + 6000)).toBe(countAt(step + 6000))
  })
})
