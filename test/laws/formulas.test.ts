import fc from 'fast-check'
import { locatedAll } from '../../src/core/machine/locate'
import { read } from '../../src/core/proof/locations'
import { GAPS, symbolic } from '../../src/core/proof/step'
import * as T from '../../src/core/proof/terms'
import { finish } from '../../src/core/run/work'
import { integerFor } from '../../src/tools/equivalence/starts'
import { cellsAt } from '../../src/tools/equivalence/survey'
import { nextRound, pathsFrom } from '../../src/tools/proof/paths'
import { startOf } from '../../src/tools/proof/start'
import { isFull, runs } from '../support/full'
import { load, unwrap } from '../support/load'
import { evaluator } from '../support/terms'
import { cpu, cpuWords } from './generators/cpu'
import { minila } from './generators/minila'
import { svm } from './generators/svm'

/** The law of the step on formulas: on concrete values, its paths have the definition's states. */

const CELLS = [0, 1, 2, 3, 16, 17]
const ROUNDS = 4

/** A location is left alone, or holds a constant, a variable of its own or, if it is a cell, a part of the array. */
const choices = fc.array(
  fc.record({
    value: fc.oneof(
      { weight: 4, arbitrary: fc.bigInt(-3n, 6n) },
      fc.constantFrom(2n ** 15n, 2n ** 15n - 1n, 2n ** 31n, 2n ** 31n - 1n),
    ),
    form: fc.constantFrom('alone', 'constant', 'variable', 'variable', 'array'),
  }),
  { minLength: 12, maxLength: 12 },
)

const starts = (setup, program, locations, chosen) => {
  const { wordSize } = program.lifting
  const [given, values, cells] = [[], {}, new Map()]
  let state = setup.initial
  locations.forEach((location, index) => {
    const { form, value: any } = chosen[index % chosen.length]
    if (form === 'alone') return
    const value = T.wrap(wordSize, any)
    state = unwrap(location.write(state, integerFor(setup.program, value)))
    values[location.name] = value
    if (form === 'array' && location.address !== undefined) cells.set(location.address, value)
    else
      given.push([
        location,
        form === 'constant' ? value : T.variable('integer', location.name, wordSize),
      ])
  })
  const start = startOf(program, setup, given, T.variable('array', '*', wordSize))
  return [
    state,
    start,
    evaluator({ ...values, '*': (address) => cells.get(Number(address)) ?? 0n }),
  ]
}

/** Each state of a run, with how it ends there if it does. */
const statesFrom = ({ step, halted }, first, most) => {
  const passed = [{ state: first }]
  while (passed.length < most) {
    const last = passed.at(-1)
    const { left: fault, right: next } = halted(last.state) ? {} : step(last.state)
    if (next === undefined) {
      last.ending = fault?.code ?? 'halted'
      break
    }
    passed.push({ state: next })
  }
  return passed
}

const agreement = (machine, text, options, chosen, isExact) => {
  const setup = load(machine, text, { ...options, set: [], engine: 'definition' })
  const program = symbolic(setup.program, isExact)
  const named = (names) => names.flatMap((name) => locatedAll(setup.program, name))
  const varied = [...named(program.lifting.names), ...cellsAt(setup, CELLS)]
  const [initial, start, evaluate] = starts(setup, program, varied, chosen)
  let paths = pathsFrom(0, start)
  for (let round = 0; round < ROUNDS; round++) paths = finish(nextRound(program, paths))

  const taken = [...paths.ended, ...paths.running].filter(([, { when }]) => evaluate(when))
  expect(taken).toHaveLength(1)
  const [[ending, path]] = taken
  const watched = [...varied, ...named(['pc', '[reg1]', 'RAM[A]', 'stack[0]', 'stack[1]'])]
  const found = watched.map((location) => {
    const { exists, value } = read(program, path, location)
    return evaluate(exists) ? evaluate(value) : undefined
  })
  const seenIn = ({ state }) => watched.map((location) => T.constantOf(location.read(state)))
  const passed = statesFrom(setup.program, initial, path.steps + 3)
  if (typeof ending === 'number' || GAPS.includes(ending))
    expect(passed.map(seenIn)).toContainEqual(found)
  else expect([ending, found]).toEqual([passed.at(-1).ending, seenIn(passed.at(-1))])

  return typeof ending === 'number' ? 'running' : ending
}

test.each([
  ['svm', svm, 'address-range division-by-zero not-integer overflow'],
  ['minila', minila, 'undefined-variable division-by-zero'],
  ['cpu', cpu, 'address-range overflow'],
  ['cpu', cpuWords, 'pc-range invalid-instruction indirect-jump'],
])(
  'on %s, a start is on exactly one path, which has the state of the definition (%#)',
  (machine, { source, options }, rare) => {
    const endings = new Set()
    fc.assert(
      fc.property(source, options, choices, fc.boolean(), (...given) => {
        endings.add(agreement(machine, ...given))
      }),
      { seed: 1, numRuns: runs(1000) },
    )
    expect([...endings]).toEqual(
      expect.arrayContaining(['halted', 'running', ...(isFull ? rare.split(' ') : [])]),
    )
  },
)
