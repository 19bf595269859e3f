import { expressionsOf, partsOf } from '../../src/core/lifted/parts'
import { faultIn, requirementsOf } from '../../src/core/lifted/requirements'
import * as Stack from '../../src/core/state/stack'

/** The plainest interpreter of the lifted form, on integers. */

const floor = (x, y) => (x - (((x % y) + y) % y)) / y

const OPERATORS = {
  add: (x, y) => x + y,
  subtract: (x, y) => x - y,
  multiply: (x, y) => x * y,
  quotient: (x, y) => x / y,
  remainder: (x, y) => x % y,
  divide: floor,
  modulo: (x, y) => x - y * floor(x, y),
  compare: (x, y) => (x < y ? -1n : x > y ? 1n : 0n),
  and: (x, y) => x & y,
  or: (x, y) => x | y,
}

const RELATIONS = {
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '=': (x, y) => x === y,
  '!=': (x, y) => x !== y,
  '>=': (x, y) => x >= y,
  '>': (x, y) => x > y,
}

class NoInteger extends Error {}

const integer = (value) => {
  if (typeof value !== 'number' && typeof value !== 'bigint') throw new NoInteger()
  return BigInt(value)
}

/** All that a lifting can see of a state. `cells` are the addresses to look at. */
export const viewOf = ({ names, named, memory, stack }, state, cells) => ({
  pc: state.pc,
  named: names.map((_, index) => named(state, index)),
  cells: new Map(cells.map((address) => [address, memory.get(state, address)])),
  stack: Stack.toArray(stack?.get(state)),
})

const stepOnIntegers = (lifting, state, cells) => {
  const lifted = lifting.at(state.pc)
  const before = viewOf(lifting, state, cells)
  const wrap = (n) => (lifting.wordSize ? BigInt.asIntN(lifting.wordSize, n) : n)
  const holds = ({ left, relation, right }) => RELATIONS[relation](value(left), value(right))
  const value = (one) =>
    ({
      constant: () => integer(one.value),
      register: () => integer(before.named[one.index]),
      cell: () => integer(lifting.memory.get(state, Number(value(one.address)))),
      entry: () => integer(before.stack[one.depth]),
      operation: () => wrap(OPERATORS[one.operator](value(one.left), value(one.right))),
      choice: () => [value(one.no), value(one.yes)][Number(holds(one.when))],
    })[one.kind]()

  const shape = { height: before.stack.length, isSet: (at) => before.named[at] !== undefined }
  const fault = faultIn(lifting, lifted, shape)
  if (fault) return { fault }
  const parts = expressionsOf(lifted).flatMap(partsOf)
  parts.filter(({ kind }) => kind === 'constant' || kind === 'register').forEach(value)
  const broken = requirementsOf(lifting, lifted).find((one) => !holds(one.holds))
  if (broken) return { fault: broken.code }
  if (lifted.halts && holds(lifted.halts)) return { ...before, halted: true }

  const { writes = [], growth = 0, jump } = lifted
  const after = viewOf(lifting, state, cells)
  after.stack = growth > 0 ? [undefined, ...after.stack] : after.stack.slice(-growth)
  for (const { place, value: expression } of writes) {
    const result = lifting.wordSize ? Number(value(expression)) : value(expression)
    if (place.kind === 'register') after.named[place.index] = result
    if (place.kind === 'entry') after.stack[place.depth + growth] = result
    if (place.kind === 'cell') after.cells.set(Number(value(place.address)), result)
  }
  const target = () => (typeof jump.to === 'number' ? jump.to : Number(value(jump.to)))
  after.pc = jump && (!jump.when || holds(jump.when)) ? target() : state.pc + 1
  return { ...after, halted: lifting.at(after.pc) === undefined }
}

/** The fault or the view after a step, by the lifting. Nothing, if it meets a float or a string. */
export const liftedStep = (lifting, state, cells) => {
  try {
    return stepOnIntegers(lifting, state, cells)
  } catch (error) {
    if (error instanceof NoInteger) return undefined
    throw error
  }
}
