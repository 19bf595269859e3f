import { makeSource } from '../../../src/core/source/source'
import { load, machineNamed } from '../../support/load'
import { containing, observe } from '../observe'
import { vm } from './lines'

const { run, after, refusal, refusals } = observe('hack')

describe('source', () => {
  test.each([
    ['an indented label', 'goto a\n \t label a\npush constant 7'],
    ['a byte-order mark and CRLF', '\ufeffgoto a\r\nlabel a\r\npush\u00a0constant 7\r\n'],
    ['any letter case', 'GOTO a\nLabel a\nPUSH Constant 7'],
    ['comments', '/** one\n * two */ goto a//three\nlabel a/* // */\npush /* */ constant 7 // /*'],
    ...['a:b', '1st', 'a$b.c', 'push', '__proto__', '"'].map((name) => [
      `the name ${name}`,
      vm(`goto ${name}; label ${name}; 7`),
    ]),
  ])('may have %s', (_, source) => {
    expect(run(source)).toMatchObject({ status: 'halted', steps: 2, stack: ['7'] })
  })

  test.each([
    ['psuh constant 1', 'psuh', { hint: "did you mean 'push'?" }],
    ['push locl 1', 'locl', { hint: "did you mean 'local'?" }],
    ['push 1', '1', { hint: containing('the segments are') }],
    ['push local', '', {}],
    ['push local x', 'x', {}],
    ['push local -1', '-1', {}],
    ['push local 1 2', '2', {}],
    ['push constant 32768', '32768', {}],
    ['push constant -1', '-1', { hint: containing("'neg'") }],
    ['push constant −1', '−', { message: containing('typographic minus') }],
    ['pop constant 1', 'constant', {}],
    ['pop temp 8', '8', {}],
    ['push pointer 2', '2', {}],
    ['push static 240', '240', {}],
    ['add 1', '1', {}],
    ['return 0', '0', {}],
    ['label', '', {}],
    ['goto a b', 'b', {}],
    ['function f', '', { message: containing('number of locals') }],
    ['call f', '', { message: containing('number of arguments') }],
    ['add /* open', '/*', { message: 'this comment is never closed' }],
    ['mul', 'mul', { hint: containing('Math.multiply') }],
    ['div', 'div', { hint: containing('Math.divide') }],
    ['END:', 'END:', { hint: containing("'label NAME'") }],
    ['D=M', 'D=M', { hint: containing('Hack assembly') }],
    ['class Main {', 'class', { hint: containing('Jack') }],
    ['function f 2\npush local 2', 'push local 2', { message: containing('declares 2 locals') }],
  ])('%j is refused at %j', (source, at, more) => {
    expect(refusal(source)).toMatchObject({ code: 'syntax', at, ...more })
  })

  test('a bad function line is one error, and not one for each use', () => {
    const source = 'function f 0; label a; call g 0; function g; label a; push local 3'
    expect(refusal(vm(source)).line).toBe(4)
  })
})

describe('linking', () => {
  test('reports the errors of every file, in order', () => {
    const errors = refusals({
      'B.vm': vm('function f 0; goto a; jump'),
      'A.vm': vm('function f 0; label a; label a; call F 0'),
    })
    expect(errors.map(({ span, code }) => `${span.file}:${span.line} ${code}`)).toEqual([
      'A.vm:3 duplicate-label',
      'A.vm:4 undefined-label',
      'B.vm:1 duplicate-label',
      'B.vm:2 undefined-label',
      'B.vm:3 syntax',
    ])
  })

  test('the files together have 240 statics', () => {
    const files = (last) => ({ 'A.vm': 'push static 199', 'B.vm': `push static ${last}` })
    expect(run(files(39)).status).toBe('halted')
    expect(refusal(files(40))).toMatchObject({ span: { file: 'B.vm' }, message: containing('240') })
  })

  test.each([
    ['call Output.prnitInt 1', "did you mean 'Output.printInt'?"],
    ['call Array.concatenate 2', 'the built-in Array has new and dispose'],
    ['call String.length 0', "a method's object is its first argument"],
    ['call Math.mutliply 2; function Math.multiply 0', "did you mean 'Math.multiply'?"],
    ['call Game.mian 0; function Game.main 0', "did you mean 'Game.main'?"],
    ['call Game.run 0', containing('run the whole folder')],
  ])('the missing function of %s has a hint', (source, hint) => {
    expect(refusal(vm(source))).toMatchObject({ code: 'undefined-label', hint })
  })

  test('files are one program if one calls a function that it lacks', () => {
    const linked = (...texts) =>
      machineNamed('hack').linked(texts.map((text, i) => makeSource(`${i}.vm`, vm(text))))
    expect(linked('function f 0; call g 0', 'function g 0')).toBe(true)
    expect(linked('function f 0; call f 0', 'function g 0')).toBe(false)
  })

  test('a label is known bare, and under its function', () => {
    const { labels } = load(
      'hack',
      vm('function f 0; label a; return; function g 0; label a'),
    ).program
    expect(labels.toObject()).toEqual({ f: 0, g: 2, a: 1, f$a: 1, g$a: 3 })
  })
})

describe('views', () => {
  const FILES = {
    'Point.vm': vm(`function Point.move 2; push argument 0; pop pointer 0;
      push argument 1; pop this 1; 6; pop local 1; 7; pop static 1; 8; 9; label end; goto end`),
    'Sys.vm': vm('function Sys.init 1; 5; 3000; 40; call Point.move 2; push static 0'),
  }

  test("show the current function's segments and working stack", () => {
    const { registers, stack, argument, local, temp, ...rest } = run(FILES)
    expect(registers).toEqual({ SP: '269', LCL: '265', ARG: '258', THIS: '3000', THAT: '0' })
    expect(stack).toEqual(['9', '8'])
    expect(argument).toEqual({ 'argument[0]': '3000', 'argument[1]': '40' })
    expect(local).toEqual({ 'local[0]': '0', 'local[1]': '6' })
    expect(rest.static).toEqual({ 'static[0]': '0', 'static[1]': '7' })
    expect([rest.this, rest.that]).toEqual([{ 'this[1]': '40' }, {}])
    expect(Object.keys(temp)).toHaveLength(8)
    expect(rest.memory).toMatchObject({ 0: '269', 17: '7', 257: '5', 268: '9', 3001: '40' })
  })

  test.each([
    [10, 'this[1]: 0 -> 40'],
    [12, 'local[1]: 0 -> 6'],
    [14, 'static[1]: 0 -> 7'],
  ])('name the cell that step %d wrote as its command does', (step, change) => {
    expect(after(FILES, step).written()).toContain(change)
  })

  test('the pointers have several names', () => {
    const names = ['RAM[3]', '[3]', 'THIS', 'this', 'pointer[0]', 'local', 'argument', 'sp']
    expect(names.map(after(FILES).value)).toEqual([3000, 3000, 3000, 3000, 3000, 265, 258, 269])
  })

  test.each(['SP=255', 'RAM[0]=2048', 'RAM[24577]=1', 'temp[8]=1', 'temp[0]=32768', 'THIS=1.5'])(
    '%s cannot be set',
    (assignment) => {
      expect(refusal('add', { set: [assignment] }).code).toBe('usage')
    },
  )

  test('a backtrace has the line reached in each function', () => {
    expect(after(FILES).frames()).toEqual(['Point.move:13', 'Sys.init:5'])
    expect(after(FILES).frames(1)).toEqual(['Point.move:13'])
    expect([4, 5].map((step) => after(FILES, step).depth())).toEqual([0, 1])
  })

  test('a function that runs off its end is still the current one', () => {
    const source = vm('function f 1; 4; pop local 0; function g 0')
    expect(after(source).frames()).toEqual(['f:4'])
    expect(run(source)).toMatchObject({ local: { 'local[0]': '4' }, stack: [] })
  })
})
