/** An instruction is a function on values, so programs can be tested as equations. */

import fc from 'fast-check'
import { List } from 'immutable'
import { initialState, REGISTERS, svmEq } from '../src/machines/svm/state'
import { run } from './support'

const integers = (count) => fc.array(fc.integer(), { minLength: count, maxLength: count })

const states = fc
  .tuple(integers(4), integers(10))
  .map(([registers, cells]) =>
    REGISTERS.reduce(
      (state, name, index) => state.setIn(['registers', name], registers[index]),
      initialState(10).set('memory', List(cells)),
    ),
  )

/** Whether two programs both halt from a state, with the same registers and memory. */
const agree = (state, left, right) => {
  const [[a, errorA], [b, errorB]] = [run(left, state), run(right, state)]
  return !errorA && !errorB && svmEq.equals(a.set('pc', 0), b.set('pc', 0))
}

/** Each law gives its two sides, for an integer other than 0. */
// prettier-ignore
const LAWS = {
  'nop changes nothing':        (n) => [`nop; add reg1 ${n}; nop`, `add reg1 ${n}`],
  'the last mov wins':          (n) => [`mov [3] reg1; mov [3] ${n}`, `mov [3] ${n}`],
  'sub undoes add':             (n) => [`add reg1 ${n}; sub reg1 ${n}`, 'nop'],
  'add commutes':               () => ['mov reg3 reg1; add reg3 reg2', 'mov reg3 reg2; add reg3 reg1'],
  'cmp is antisymmetric':       () => ['mov reg3 reg1; cmp reg3 reg2', 'mov reg3 reg2; cmp reg3 reg1; mul reg3 -1'],
  'a jump skips what it jumps': (n) => [`jmp over; mov reg1 ${n}; #over`, 'nop'],
  'div and mod rebuild':        (n) => [`mov reg2 reg1; mod reg2 ${n}; div reg1 ${n}; mul reg1 ${n}; add reg1 reg2`, `mov reg2 reg1; mod reg2 ${n}`],
}

test.each(Object.keys(LAWS))('%s', (name) => {
  const holds = (state, n) => agree(state, ...LAWS[name](n))
  fc.assert(fc.property(states, fc.integer().filter(Boolean), holds), { seed: 1 })
})

test('div does not undo mul, since a product can wrap', () => {
  const from = (value) => initialState(10).setIn(['registers', 'reg1'], value)
  const holdsFor = (value) => agree(from(value), 'mul reg1 2; div reg1 2', 'nop')
  expect([holdsFor(21), holdsFor(2 ** 30)]).toEqual([true, false])
})
