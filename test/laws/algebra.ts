import { compose, differences, instruction, makeState, parse, valueAt } from '../../src/index'
import { unwrap } from '../support/load'

/** Equations between SVM instructions. Each is a predicate of a start state, given by its values. */

export const MEMORY = 20

const machine = unwrap(parse('', { memory: MEMORY }))

const resultOf = (start, lines) =>
  compose(...lines.map((line) => instruction(line)))(unwrap(makeState(machine, start)))

/** Both end with the same registers and memory, or both with the same fault. `pc` is left aside. */
const equivalent = (start, left, right) => {
  const [a, b] = [resultOf(start, left), resultOf(start, right)]
  return a.right && b.right
    ? differences(machine, a.right, b.right).length === 0
    : a.left?.code === b.left?.code
}

export const nopIsTheUnit = (start, any) =>
  equivalent(start, ['nop', any], [any]) && equivalent(start, [any, 'nop'], [any])

export const theLastMovWins = (start, target, first, second) =>
  equivalent(
    start,
    [`mov ${target} ${first}`, `mov ${target} ${second}`],
    [`mov ${target} ${second}`],
  )

export const addAndSubCancel = (start, x) =>
  equivalent(start, [`add reg1 ${x}`, `sub reg1 ${x}`], ['nop']) &&
  equivalent(start, [`sub reg1 ${x}`, `add reg1 ${x}`], ['nop'])

export const cmpIsAntisymmetric = (start) => {
  const order = (a, b) => {
    const { left, right } = resultOf(start, [`cmp ${a} ${b}`])
    return left ? left.code : unwrap(valueAt(machine, right, a))
  }
  const [forward, backward] = [order('reg1', 'reg2'), order('reg2', 'reg1')]
  return typeof forward === 'string' ? forward === backward : forward + backward === 0
}

export const addAndMulCommute = (start) =>
  ['add', 'mul'].every((op) =>
    equivalent(start, ['mov reg3 reg1', `${op} reg3 reg2`], ['mov reg3 reg2', `${op} reg3 reg1`]),
  )

export const divAndModRebuildTheDividend = (start, x) =>
  equivalent(
    start,
    ['mov reg2 reg1', `mod reg2 ${x}`, `div reg1 ${x}`, `mul reg1 ${x}`, 'add reg1 reg2'],
    ['mov reg2 reg1', `mod reg2 ${x}`],
  )

export const mulAndDivCancel = (start) => equivalent(start, ['mul reg1 2', 'div reg1 2'], ['nop'])

export const addingZeroIsNop = (start) => equivalent(start, ['add reg1 0'], ['nop'])

export const mulByZeroIsMovZero = (start) => equivalent(start, ['mul reg1 0'], ['mov reg1 0'])

export const notUndoesNot = (start) => equivalent(start, ['not reg1', 'not reg1'], ['nop'])

export const movToItselfIsNop = (start, place) =>
  equivalent(start, [`mov ${place} ${place}`], ['nop'])

export const movsToTwoPlacesCommute = (start, a, b) =>
  equivalent(start, [`mov ${a} 1`, `mov ${b} 2`], [`mov ${b} 2`, `mov ${a} 1`])
