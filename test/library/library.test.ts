import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Record } from 'immutable'
import * as library from '../../src/index'
import { unwrap } from '../support/load'

const { compose, dump, explain, float, instruction, makeState, parse, run, sameState } = library
const { seek, step, timeline, trials, valueAt, why } = library

const page = readFileSync(join(__dirname, '..', '..', 'docs', 'library.md'), 'utf8')

describe('docs/library.md', () => {
  const examples = [...page.matchAll(/^```js\r?\n([^]*?)^```/gm)].map(([, code]) => code)

  new Function('require', 'test', 'expect', examples.join('\n'))(() => library, test, expect)

  test('has examples, and a row for each export and no other', () => {
    const documented = [...page.matchAll(/^\| `([a-z]\w*)\(/gm)].map(([, name]) => name)
    expect(documented.sort()).toEqual(Object.keys(library).sort())
    expect(examples.join('')).toContain('test(')
  })
})

const machine = unwrap(parse(''))
const zero = unwrap(makeState(machine))

describe('parse', () => {
  test('takes the bytes of a file, in any encoding', () => {
    const program = unwrap(parse(Buffer.from('\ufeffmov reg1 "é"\r\n', 'utf16le')))
    expect(unwrap(valueAt(program, run(program).state, 'reg1'))).toBe('é')
  })

  test('loads files in name order', () => {
    const setting = (value) => `push constant ${value}\npop static 0\n`
    const program = unwrap(parse({ 'B.vm': setting(2), 'A.vm': setting(1) }))
    expect(unwrap(valueAt(program, run(program).state, 'RAM[16]'))).toBe(1)
  })

  test.each([
    ['nop', { memroy: 5 }, "'memroy' is not an option\n  hint: did you mean 'memory'?"],
    ['nop', { maxSteps: -1 }, 'maxSteps: expected a whole number'],
    ['nop', { machine: 'z80' }, "found 'z80'"],
    [undefined, {}, 'expected text or bytes, found undefined'],
    [{}, {}, 'expected at least one file'],
    [{ 'a.txt': 'nop' }, {}, 'names no machine'],
    [{ 'a.svm': 'nop', 'b.svm': 'nop' }, {}, 'takes one file'],
  ])('refuses %j with %j', (source, options, message) => {
    expect(explain(parse(source, options).left)).toContain(message)
  })

  test('refuses clauses that are no text', () =>
    expect(explain(trials(parse('nop').right, ['ensures true']).left)).toContain('expected text'))
})

describe('a state', () => {
  test.each([
    [2, 2],
    [-0, 0],
    [2n, 2],
    [2.5, float(2.5)],
    [NaN, float(NaN)],
    [float(2), float(2)],
    ['2', '2'],
  ])('given %p holds %p', (given, held) => {
    const state = unwrap(makeState(machine, { '[9]': given }))
    expect(Record.isRecord(state)).toBe(true)
    expect(unwrap(valueAt(machine, state, '[9]'))).toEqual(held)
  })

  test.each([{ reg1: null }, { reg1: true }, { reg1: {} }, { reg1: 2 ** 31 }, { reg9: 1 }])(
    'cannot be made of %j',
    (values) => {
      expect(makeState(machine, values).left).toMatchObject({
        code: 'usage',
        message: expect.stringMatching(/^cannot set 'reg\d'/),
      })
    },
  )

  test('is the same whatever the order of its writes, but not at another pc', () => {
    const [a, b] = [instruction('mov [0] 1'), instruction('mov [99] 2')]
    const [ab, ba] = [unwrap(compose(a, b)(zero)), unwrap(compose(b, a)(zero))]
    expect(sameState(machine, ab, ba)).toBe(true)
    expect(sameState(machine, ab, unwrap(instruction('nop')(ba)))).toBe(false)
  })

  test('is dumped as a table where the course has no output for it', () => {
    const program = unwrap(parse('MOV 7 x\nHLT', { machine: 'fml' }))
    expect(dump(program, run(program).state)).toMatch(/registers[^]*7/)
  })
})

describe('a step', () => {
  test('follows the dialect that it is given', () => {
    const not = instruction('not reg1', { dialect: 'revised' })
    expect(unwrap(valueAt(machine, unwrap(not(zero)), 'reg1'))).toBe(-1)
  })

  test.each([
    ['mvo reg1 1', "did you mean 'mov'?"],
    ['jmp end', 'a jump needs its label'],
    ['nop\nnop', 'expected one instruction, found 2'],
    ['', 'expected one instruction, found 0'],
  ])('of %j fails when applied', (text, message) => {
    expect(explain(instruction(text)(zero).left)).toContain(message)
  })

  test("refuses another machine's state", () => {
    const other = unwrap(makeState(unwrap(parse('quit', { machine: 'minila' }))))
    expect(instruction('add reg1 1')(other).left.message).toBe('expected a state of Assembly SVM')
  })

  test('ends a composition at the first fault', () => {
    const steps = ['div reg1 0', 'mov [-1] 0'].map((text) => instruction(text))
    expect(compose(...steps)(zero).left.code).toBe('division-by-zero')
  })

  test('leaves a halted state alone', () => {
    expect(unwrap(step(machine)(zero)).pc).toBe(0)
  })
})

describe('a timeline', () => {
  test('has a fault one past its last step', () => {
    const line = timeline(unwrap(parse('nop\ndiv reg1 0')))
    expect(seek(line, 1)[1]).toMatchObject({ status: 'paused', steps: 1 })
    expect(seek(line, 2)[1]).toMatchObject({ status: 'fault', steps: 1 })
  })

  test('of an endless program ends where run does, wherever it has been', () => {
    const program = unwrap(parse('#top\nadd reg1 1\nmod reg1 5\njmp top'))
    const [visited] = seek(timeline(program), 1001)
    expect(seek(visited, Infinity)[1]).toMatchObject({ status: 'loops', steps: run(program).steps })
  })

  test('says why at a step, or that nothing changed', () => {
    const line = timeline(unwrap(parse('mov reg1 1\nmov reg1 2')))
    expect(unwrap(why(line, 'reg1', 1))).toMatchObject({ step: 1, from: 0, to: 1 })
    expect(unwrap(why(line, 'reg2'))).toBeUndefined()
    expect(why(line, 'nowhere').left.code).toBe('usage')
  })

  test('does not wait for input that it was not given', () => {
    const program = unwrap(parse('IREAD\nIHALT', { machine: 'stack' }))
    expect(seek(timeline(program), 5)[1].error.code).toBe('input')
  })
})
