import fc from 'fast-check'
import { is } from 'immutable'
import { locate } from '../../src/core/machine/locate'
import { runUntil, start } from '../../src/core/run/events'
import { runFindingLoops, runFrom, runToEnd } from '../../src/core/run/run'
import { withEvents } from '../../src/core/run/setup'
import { neverStop, stopOnArrival, stopOnLeaving, stopOnStep } from '../../src/core/run/stop'
import { sameValue } from '../../src/core/state/value'
import { outcomeJson } from '../../src/tools/report/json'
import { full, isFull, runs } from '../support/full'
import { load, unwrap } from '../support/load'
import { cpu, cpuIdioms, cpuWords } from './generators/cpu'
import { hack } from './generators/hack'
import { hackSoup, svmIdioms } from './generators/hot'
import { jack } from './generators/jack'
import { jackSource } from './generators/jack-source'
import { svm } from './generators/svm'

const MAX_STEPS = 700

const seen = (setup, outcome) => [outcome.status, ...outcomeJson(setup, outcome)].join('')

/** A condition on the second register, in any form of a state. It always holds on the Hack VM. */
const holdsAt = (pc) => (state) => {
  const reg2 = state.registers?.reg2 ?? state.reg2 ?? state.d ?? 0
  return state.pc === pc && typeof reg2 === 'number' && reg2 % 3 === 0
}

const stops = fc.oneof(
  fc.nat(12).map((pc) => stopOnLeaving(holdsAt(pc), [pc])),
  fc.nat(12).map((pc) => stopOnArrival(holdsAt(pc), { addresses: [pc] })),
  fc.constant(neverStop),
  fc.nat(25).map((pc) => stopOnStep((before) => before.pc === pc, [pc])),
  fc.nat(25).map((pc) => stopOnArrival((state) => state.pc === pc, { addresses: [pc] })),
)

/** Most of the cells that the generated programs write. No tool watches Hack's stack in this way. */
const WATCHED = {
  svm: { prefix: '', cells: [...Array(20).keys()] },
  cpu: { prefix: 'RAM', cells: [...Array(20).keys()] },
  hack: {
    prefix: 'RAM',
    cells: [5, 6, 7, 16, 17, 18, 2048, 2050, 2051, 2053, 2057, 3000, 3001, 3002, 16384],
  },
}

/** Stops at a change to any of some cells. It names no address, so only the cells can end a fast-forward. */
const watching = (program, { prefix, cells }) => {
  const readers = cells.map((cell) => unwrap(locate(program, `${prefix}[${cell}]`)).read)
  const changes = (before, after) => readers.some((read) => !sameValue(read(before), read(after)))
  return stopOnStep(changes, [], cells)
}

/** Every step at which a run is stopped. */
const stepsStoppedAt = (setup, stop) => {
  const steps = []
  let here = start(setup)
  while ((here = runUntil(setup, here, 150, stop)).status === 'stopped') steps.push(here.steps)
  return steps
}

/** The same outcome after each cut, down to the step at which a loop is noticed. */
const theAcceleratorIsTheDefinition = (loaded, handOver, cuts, stop, findLoops) => {
  const [slow, fast] = [Infinity, handOver].map((step) => ({ ...loaded, handOver: step }))
  const { toRecord } = loaded.program.records
  let [a, b] = [slow, fast].map((setup) => runFrom(start(setup), { findLoops }))
  for (const cut of [...cuts, Infinity]) {
    const until = a.outcome.steps + cut
    a = runFindingLoops(slow, a, until, cut === Infinity ? neverStop : stop)
    b = runFindingLoops(fast, b, until, cut === Infinity ? neverStop : stop)
    expect(seen(fast, b.outcome)).toBe(seen(slow, a.outcome))
    expect(loaded.program.same(a.outcome.state, b.outcome.state)).toBe(true)
    if (a.outcome.status === 'loops') break
  }
  expect(is(toRecord(a.outcome.state), toRecord(b.outcome.state))).toBe(true)
  return a.outcome
}

describe.each([
  ['svm', 'any programs', svm],
  ['svm', 'its idioms', svmIdioms],
  ['cpu', 'any programs', cpu],
  ['cpu', 'its idioms', cpuIdioms],
  ['cpu', 'any words', cpuWords],
  ['hack', 'compiled programs', hack],
  ['hack', 'any commands', hackSoup],
  ['hack', 'calls of the OS', jack],
  ['hack', 'Jack', jackSource],
])('%s, on %s', (machine, _, { source, options, reaches }) => {
  const setups = fc.tuple(source, options).map(([text, own]) => ({
    text,
    options: { ...own, maxSteps: MAX_STEPS, engine: 'definition' },
  }))

  test('theAcceleratorIsTheDefinition', () => {
    const reached = new Set()
    const handOver = fc.oneof(fc.constant(0), fc.nat(40))
    const cuts = fc.array(fc.oneof(fc.nat(12), fc.nat(300)), { maxLength: 4 })
    const law = ({ text, options }, ...rest) => {
      const end = theAcceleratorIsTheDefinition(load(machine, text, options), ...rest)
      reached.add(end.error?.code ?? end.status)
    }
    fc.assert(fc.property(setups, handOver, cuts, stops, fc.boolean(), law), {
      seed: 1,
      numRuns: runs(300),
    })
    if (isFull)
      expect(reaches.filter((fact) => fact !== 'a call' && !reached.has(fact))).toEqual([])
  })

  test('a watched cell stops a run at the same steps', () => {
    let stopped = 0
    const law = ({ text, options }) => {
      const slow = load(machine, text, options)
      const stop = watching(slow.program, WATCHED[machine])
      const expected = stepsStoppedAt(slow, stop)
      expect(stepsStoppedAt({ ...slow, handOver: 0 }, stop)).toEqual(expected)
      stopped += expected.length
    }
    fc.assert(fc.property(setups, law), { seed: 1, numRuns: runs(100) })
    if (isFull) expect(stopped).toBeGreaterThan(20)
  })

  // A random cut seldom falls between two steps that the accelerator takes as one.
  test('a run can be cut at each of its first steps', () => {
    const law = ({ text, options }) => {
      const slow = load(machine, text, options)
      const fast = { ...slow, handOver: 0 }
      let expected = start(slow)
      for (let until = 1; until <= 60 && expected.steps === until - 1; until++) {
        expected = runUntil(slow, expected, until)
        const found = runUntil(fast, start(fast), until)
        expect([found.steps, slow.program.same(found.state, expected.state)]).toEqual([
          expected.steps,
          true,
        ])
      }
    }
    fc.assert(fc.property(setups, law), { seed: 1, numRuns: runs(40) })
  })
})

/** How many steps a run takes one at a time, and how it ends. */
const singleSteps = (machine, source, options) => {
  const setup = load(machine, source, { maxSteps: 200_000, ...options })
  let count = 0
  const step = (state) => (count++, setup.program.step(state))
  const end = runToEnd({ ...setup, program: { ...setup.program, step } })
  return { count, steps: end.steps }
}

describe.each([
  ['svm', '#a\nmov reg2 [3]\nadd reg2 1\nmov [3] reg2\nmul reg1 1.5\njmp a'],
  ['cpu', '(a)\n@i\nMD=M+1\n@sum\nM=D+M\n@a\n0;JMP'],
  [
    'hack',
    'function Main.main 1\nlabel a\nlabel b\npush local 0\npush constant 3\ncall Math.multiply 2\npush constant 1\nadd\npop local 0\ngoto a',
  ],
  [
    'hack',
    'function Sys.init 1\nlabel a\npush local 0\ncall f 1\npop local 0\ngoto a\nfunction f 0\npush argument 0\npush constant 1\nadd\nreturn',
  ],
])('the engines of %s', (machine, source) => {
  test('auto starts on the definition, and hands a long run over', () => {
    expect(singleSteps(machine, source, { maxSteps: 150 })).toEqual({ count: 150, steps: 150 })
    expect(singleSteps(machine, source).count).toBeLessThan(2000)
  })

  test('fast hands over at once, and definition never', () => {
    expect(singleSteps(machine, source, { maxSteps: 1000, engine: 'fast' }).count).toBeLessThan(200)
    expect(singleSteps(machine, source, { maxSteps: 5000, engine: 'definition' }).count).toBe(5000)
  })
})

test('an edit reaches a state that has been handed over', () => {
  const edits = [
    { step: 2000, set: 'reg1=2.5' },
    { step: 2500, set: '[1]="a"' },
    { step: 2600, set: 'pc=0' },
  ]
  const [slow, fast] = ['definition', 'auto'].map((engine) => {
    const setup = withEvents(
      load('svm', '#a\nadd reg1 1\nmov [0] reg1\njmp a', { engine, maxSteps: 3000 }),
      edits,
    )
    return seen(setup, runToEnd(setup))
  })
  expect(fast).toBe(slow)
  expect(fast).toContain('.5')
})

// The steps are those at which the definition, and the first release, notice each loop.
full.test.each([
  [
    'that starts late',
    'mov reg2 3000000\n#w\nsub reg2 1\njc w reg2\n#a\nadd reg1 1\nmod reg1 3\njmp a',
    9_043_980,
    [5, 6, 7, 8],
  ],
  ['of millions of steps', '#a\nadd reg1 1\nmod reg1 1000003\njmp a', 8_194_316, [1, 2, 3, 4]],
  [
    'that counts only in memory',
    '#a\nmov reg1 [9]\nadd reg1 1\nmod reg1 50021\nmov [9] reg1\nmov reg1 0\njmp a',
    874_435,
    [1, 2, 3, 4, 5, 6, 7],
  ],
])('a loop %s is proved', (_, source, steps, lines) => {
  const end = runToEnd(load('svm', source))
  expect([end.status, end.steps]).toEqual(['loops', steps])
  expect(end.loop.spans.map(({ line }) => line)).toEqual(lines)
})

test('a machine with no accelerator refuses only --engine fast', () => {
  expect(runToEnd(load('minila', 'quit', { engine: 'definition' })).status).toBe('halted')
  expect(() => load('minila', 'quit', { engine: 'fast' })).toThrow('has no accelerator')
})
