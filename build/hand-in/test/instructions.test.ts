import { handout, revised } from '../src/machines/svm/dialect'
import { dump } from '../src/machines/svm/dump'
import { initialState } from '../src/machines/svm/state'
import { showValue } from '../src/machines/svm/values'
import { load, run } from './support'

/** What a program leaves in reg1, as the dump prints it, or else the code of its error. */
const resultOf = (text, dialect = handout) => {
  const [state, error] = run(text, initialState(10), dialect)
  return error ? error.code : showValue(state.registers.reg1)
}

test.each([
  ['nop', '0'],
  ['mov reg1 5', '5'],
  ['mov reg1 2.0', '2.0'],
  ['mov reg1 "two words"', '"two words"'],
  ['mov reg2 5; mov reg1 reg2', '5'],
  ['mov [3] 5; mov reg1 [3]', '5'],
  ['mov reg2 3; mov [reg2] 5; mov reg1 [3]', '5'],
  ['mov reg2 3; mov [3] 5; mov reg1 [reg2]', '5'],
  ['mov [10] 5', 'address-range'],
  ['mov reg1 [-1]', 'address-range'],
  ['mov reg2 3.0; mov reg1 [reg2]', 'type-mismatch'],
])('%s gives %s', (text, result) => expect(resultOf(text)).toBe(result))

test.each([
  ['add', '2', '3', '5'],
  ['add', '1', '1.0', '2.0'],
  ['add', '2147483647', '1', '-2147483648'],
  ['add', '"a"', '1', 'type-mismatch'],
  ['sub', '2', '3', '-1'],
  ['mul', '-4', '3', '-12'],
  ['mul', '0.5', '3', '1.5'],
  ['div', '-7', '2', '-3'],
  ['div', '7', '2.0', '3.5'],
  ['div', '7', '0', 'division-by-zero'],
  ['div', '7.0', '0', 'Infinity'],
  ['mod', '-7', '2', '-1'],
  ['mod', '7', '0', 'division-by-zero'],
  ['cmp', '1', '2', '-1'],
  ['cmp', '2', '2.0', '0'],
  ['cmp', '3', '2', '1'],
  ['cmp', '"a"', '"a"', 'type-mismatch'],
  ['and', '0', '1', '1'],
  ['and', '1.0', '1', 'type-mismatch'],
  ['or', '-1', '0', '1'],
  ['not', '1', '', '-1'],
  ['not', '-1', '', '0'],
])('%s of %s and %s gives %s', (op, first, second, result) =>
  expect(resultOf(`mov reg1 ${first}; ${op} reg1 ${second}`)).toBe(result),
)

test.each([
  ['jmp over', '0', true],
  ['jc over reg2', '1', true],
  ['jc over reg2', '-1', false],
  ['jeq over reg2', '0', true],
  ['jeq over reg2', '0.0', true],
  ['jeq over reg2', '1', false],
])('%s, with %s in reg2, jumps: %s', (jump, value, jumps) =>
  expect(resultOf(`mov reg2 ${value}; ${jump}; mov reg1 1; #over`)).toBe(jumps ? '0' : '1'),
)

test.each([
  ['and reg1 -1', '0', '-1'],
  ['mov reg1 -1; or reg1 -1', '0', '-1'],
  ['not reg1', '0', '-1'],
  ['jc over reg2; mov reg1 1; #over', '1', '0'],
])('%s gives %s in the first edition, and %s in the revised one', (text, first, later) =>
  expect([resultOf(text, handout), resultOf(text, revised)]).toEqual([first, later]),
)

test('a fault changes nothing, and names its line', () => {
  const [state, error] = run('mov reg1 7; div reg1 0; mov reg1 8')
  expect([state.registers.reg1, state.pc, error.span.line]).toEqual([7, 1, 2])
})

test('a state that comes again ends the run', () => {
  expect(resultOf('#again; not reg1; jmp again')).toBe('endless')
})

test('every bad line is reported, before anything runs', () => {
  const { left } = load('mvo reg1 1; add 1 reg1; #a; #a; jmp b')
  expect(left.map(({ code, span }) => `${span.line} ${code}`).toArray()).toEqual([
    '1 syntax',
    '2 syntax',
    '4 duplicate-label',
    '5 undefined-label',
  ])
})

test('the dump has ten cells to a row', () => {
  const [state] = run('mov [11] 2.5; mov reg4 "hi"', initialState(12))
  expect(dump(state).split('\n')).toEqual([
    ...['MEMORY:', '0\t0\t0\t0\t0\t0\t0\t0\t0\t0', '0\t2.5', '', '============'],
    ...['REGISTERS:', '0\t0\t0\t"hi"', '', '============', '', 'PROGRAM COUNTER:', '2', ''],
  ])
})
