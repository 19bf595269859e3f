import fc from 'fast-check'
import { Map } from 'immutable'
import { cellOf as loadCell } from '../../../src/core/proof/symbolic'
import * as T from '../../../src/core/proof/terms'
import { runToEnd } from '../../../src/core/run/run'
import { finish } from '../../../src/core/run/work'
import { REGISTERS } from '../../../src/machines/svm/state'
import { nextRound, pathsFrom } from '../../../src/tools/proof/paths'
import { runs } from '../../support/full'
import { load, unwrap, valueAt } from '../../support/load'
import { provable } from '../../support/solver'
import { evaluator } from '../../support/terms'
import { integer, MEMORY, program, textOf } from './generate'

/** The law of the prover's terms: on concrete values, they give the definition's result. */

const CELLS = Array.from({ length: MEMORY }, (_, address) => address)
const NAMES = [...REGISTERS, ...CELLS.map((address) => `[${address}]`)]

/** A location is a constant, a variable of its own or, if it is a cell, left in the array. */
const start = fc.tuple(
  ...NAMES.map((name) =>
    fc.record({
      name: fc.constant(name),
      value: integer.map(Number),
      form: fc.constantFrom('constant', 'variable', 'array'),
    }),
  ),
)

const symbolicState = (locations) => {
  const termOf = ({ name, value, form }) =>
    form === 'constant' ? BigInt(value) : T.variable('integer', name, 32)
  const cells = locations
    .slice(REGISTERS.size)
    .flatMap((cell, address) => (cell.form === 'array' ? [] : [[address, termOf(cell)]]))
  return {
    registers: Map(REGISTERS.map((name, index) => [name, termOf(locations[index])])),
    memory: { cells: Map(cells), others: T.variable('array', 'memory', 32) },
  }
}

const isNotInteger = (operand) =>
  typeof operand === 'object' && 'value' in operand && typeof operand.value !== 'bigint'

/** A float or a string ends what the terms can say, so most programs have none. */
const mostlyIntegers = fc
  .tuple(program, fc.nat(9))
  .map(([all, chance]) => all.filter(({ operands }) => chance < 1 || !operands.some(isNotInteger)))

const ROUNDS = 8

const agreement = (instructions, dialect, locations) => {
  const set = locations.map(({ name, value }) => `${name}=${value}`)
  const options = { memory: MEMORY, dialect, set, engine: 'definition', maxSteps: 1000 }
  const setup = load('svm', textOf(instructions), options)
  const symbolic = unwrap(provable.prover(setup.sources, options))
  let paths = pathsFrom(0, symbolicState(locations))
  for (let round = 0; round < ROUNDS; round++) paths = finish(nextRound(symbolic, paths))

  const evaluate = evaluator({
    ...Object.fromEntries(locations.map(({ name, value }) => [name, BigInt(value)])),
    // Where a cell stands apart, the array must not be what counts.
    memory: (address) => {
      const cell = locations[REGISTERS.size + Number(address)]
      return cell?.form === 'array' ? BigInt(cell.value) : 12345n
    },
  })
  const taken = [...paths.ended, ...paths.running].filter(([, { when }]) => evaluate(when))
  expect(taken).toHaveLength(1)
  const [[ending, { state, pc }]] = taken
  const found = {
    pc: Number(evaluate(pc)),
    values: [
      ...REGISTERS.map((name) => state.registers.get(name)),
      ...CELLS.map((address) => loadCell(state.memory, BigInt(address))),
    ].map((term) => Number(evaluate(term))),
  }
  const seenIn = (held) => ({
    pc: held.pc,
    values: NAMES.map((name) => valueAt(setup, held, name)),
  })

  if (typeof ending === 'number' || ending === 'not-integer') {
    const passed = [setup.initial]
    while (passed.length < ROUNDS * 30) {
      passed.push(setup.program.step(passed.at(-1)).right ?? passed.at(-1))
    }
    expect(passed.filter((held) => held.pc === found.pc).map(seenIn)).toContainEqual(found)
    if (ending !== 'not-integer') return 'running'
    expect(instructions[found.pc].operands.some(isNotInteger)).toBe(true)
  } else {
    const end = runToEnd(setup)
    expect({ ending, ...found }).toEqual({
      ending: end.error?.code ?? end.status,
      ...seenIn(end.state),
    })
  }
  return ending
}

test('a start is on exactly one path, which has the state of the definition', () => {
  const endings = new Set()
  fc.assert(
    fc.property(mostlyIntegers, fc.constantFrom('handout', 'revised'), start, (...given) => {
      endings.add(agreement(...given))
    }),
    { seed: 1, numRuns: runs(1000) },
  )
  expect([...endings].sort()).toEqual(
    'address-range division-by-zero halted not-integer running'.split(' '),
  )
})
