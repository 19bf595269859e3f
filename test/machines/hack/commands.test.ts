import { full } from '../../support/full'
import { containing, observe } from '../observe'
import { vm } from './lines'

const { run, after, fault } = observe('hack')

/** Commands that push any word. */
const word = (n) => (n < 0 ? `${~n}; not` : String(n))
const valuesAfter = (source, names, options = {}) =>
  names.map(after(typeof source === 'string' ? vm(source) : source, Infinity, options).value)

describe('arithmetic and logic', () => {
  test.each([
    ['add', 7, 2, 9],
    ['add', 32767, 1, -32768],
    ['sub', 7, 2, 5],
    ['sub', -32768, 1, 32767],
    ['eq', 4, 4, -1],
    ['eq', 4, -4, 0],
    ['gt', 5, 4, -1],
    ['gt', 5, 5, 0],
    ['gt', 32767, -32768, -1],
    ['gt', -30000, 30000, 0],
    ['lt', 4, 5, -1],
    ['lt', 5, 5, 0],
    ['lt', -32768, 1, -1],
    ['lt', 30000, -30000, 0],
    ['and', 12, -6, 8],
    ['or', 12, 10, 14],
  ])('%s of %d below and %d on top is %d', (op, x, y, result) => {
    expect(run(vm(`99; ${word(x)}; ${word(y)}; ${op}`)).stack).toEqual([String(result), '99'])
  })

  test.each([
    ['neg', 5, -5],
    ['neg', 0, 0],
    ['neg', -32768, -32768],
    ['not', 0, -1],
    ['not', 5, -6],
  ])('%s of %d is %d', (op, y, result) => {
    expect(valuesAfter(`${word(y)}; ${op}`, ['stack[0]', 'SP'])).toEqual([result, 257])
  })
})

describe('segments', () => {
  const set = ['LCL=300', 'ARG=400', 'THIS=3000', 'THAT=24570']

  test.each([
    ['local 2', 302],
    ['argument 2', 402],
    ['this 2', 3002],
    ['that 6', 24576],
    ['static 239', 255],
    ['temp 0', 5],
    ['temp 7', 12],
    ['pointer 0', 3],
    ['pointer 1', 4],
  ])('%s is RAM[%d]', (cell, address) => {
    const names = [`RAM[${address}]`, cell.replace(/ (\d+)/, '[$1]'), 'stack[0]', 'SP']
    expect(valuesAfter(`77; pop ${cell}; push ${cell}`, names, { set })).toEqual([77, 77, 77, 257])
  })

  test('that reaches the pointers, the statics and the stack', () => {
    const source = '11; 22; 256; pop pointer 1; 33; pop that 0; 0; pop pointer 1; push that 0'
    expect(run(vm(source)).stack).toEqual(['258', '22', '33'])
    expect(valuesAfter('9; pop that 16; 300; pop that 1', ['static[0]', 'LCL'])).toEqual([9, 300])
  })

  test('moving SP by hand keeps the cells that it passes', () => {
    expect(run(vm('1; 2; 3; 257; pop that 0; push that 258')).stack).toEqual(['3', '1'])
    expect(run(vm('8; pop that 258; 259; pop that 0')).stack[0]).toBe('8')
  })

  test('files get blocks of statics in name order, as long as their highest index', () => {
    const files = {
      'Sys.vm': vm('function Sys.init 0; call A.f 0; call B.f 0; 3; pop static 0; return'),
      'B.vm': vm('function B.f 0; 2; pop static 1; 0; return'),
      'A.vm': vm('function A.f 0; 1; pop static 3; 0; return'),
    }
    expect(valuesAfter(files, ['RAM[19]', 'RAM[21]', 'RAM[22]'])).toEqual([1, 2, 3])
  })

  test('Sys.init has its own statics again after a call returns', () => {
    const files = {
      'A.vm': vm('function A.f 0; 1; pop static 0; 0; return'),
      'Sys.vm': vm('function Sys.init 0; 7; pop static 0; call A.f 0; push static 0; return'),
    }
    expect(valuesAfter(files, ['stack[0]', 'static[0]'])).toEqual([7, 7])
  })
})

describe('jumps', () => {
  test.each([
    ['falling through labels', '1; label a; label b; 2', 2, 2],
    ['a jump to the last of several', 'goto c; 1; label b; label c; 2', 2, 2],
    ['a jump to an earlier one', 'goto a; 1; label a; label b; label c; 2', 3, 2],
    ['a branch to an earlier one', '1; if-goto a; label a; label b; 2', 4, 3],
    ['a branch that is not taken', '0; if-goto a; label a; label b; 2', 3, 3],
    ['a jump to labels that end the program', 'goto a; label a; label b', 2, 1],
    ['labels that start the program', 'label a; label b; 2', 2, 1],
    ['a label before the first function', 'label a; function f 0; 2', 3, 2],
    ['a goto to itself through labels', '1; label a; label b; goto a', 2, 2],
  ])('%s, as in %s, takes %d steps, and %d when bare', (_, source, steps, bareSteps) => {
    expect(run(vm(source))).toMatchObject({ status: 'halted', steps })
    expect(run(vm(source), { dialect: 'bare' })).toMatchObject({ steps: bareSteps })
  })

  test.each([
    [0, ['1']],
    [-1, []],
    [2, []],
  ])('if-goto pops %d, and jumps unless it is 0', (value, stack) => {
    expect(run(vm(`${word(value)}; if-goto end; 1; label end`)).stack).toEqual(stack)
  })

  test('two functions may have the same label', () => {
    const body = (value) => `goto L; 0; return; label L; ${value}; return`
    const source = `function Sys.init 0; call f 0; call g 0; return;
      function f 0; ${body(1)}; function g 0; ${body(2)}`
    expect(run(vm(source)).stack).toEqual(['2', '1'])
  })
})

describe('calls', () => {
  const CALL = vm(`function Sys.init 1; 3000; pop pointer 0; 4000; pop pointer 1;
    10; 20; call f 2; label end; goto end;
    function f 2; 1; pop pointer 0; 2; pop pointer 1; push argument 1; return`)
  const pointersAt = (step) => ['SP', 'LCL', 'ARG', 'THIS', 'THAT'].map(after(CALL, step).value)

  test('call saves five words, and sets ARG and LCL', () => {
    const frame = [259, 260, 261, 262, 263].map((address) => `RAM[${address}]`)
    expect(frame.map(after(CALL, 8).value)).toEqual([8, 256, 256, 3000, 4000])
    expect(pointersAt(8)).toEqual([264, 264, 257, 3000, 4000])
  })

  test('function is a step that pushes its locals', () => {
    expect(pointersAt(9)).toEqual([266, 264, 257, 3000, 4000])
  })

  test('return leaves the result in place of the arguments, and restores the pointers', () => {
    expect(pointersAt(15)).toEqual([258, 256, 256, 3000, 4000])
    expect(run(CALL).stack).toEqual(['20'])
  })

  test('locals are zero, whatever their cells held', () => {
    const source = 'function f 2; push local 0; push local 1; or'
    expect(valuesAfter(source, ['stack[0]'], { set: ['RAM[256]=5', 'RAM[257]=6'] })).toEqual([0])
  })

  test('with no arguments, the result overwrites the return address only after it is read', () => {
    const source = vm('call f 0; label end; goto end; function f 0; 900; return')
    expect(run(source)).toMatchObject({ status: 'halted', pc: 1, stack: ['900'] })
  })

  test('return goes where the frame in RAM says', () => {
    const source = `function Sys.init 0; call f 0; 1; 2; return;
      function f 0; 256; pop pointer 1; 3; pop that 0; 0; return`
    expect(run(vm(source)).stack).toEqual(['2', '0'])
  })

  test('a pointer that is only saved and restored is not checked', () => {
    const source = `function Sys.init 0; ${word(-9)}; pop pointer 0; call f 0; return;
      function f 0; 0; pop pointer 0; 0; return`
    expect(valuesAfter(source, ['THIS', 'SP'])).toEqual([-9, 257])
  })

  full.test('a call returns also from past the 65,536th command', () => {
    const source = `function pad 0;${'not;'.repeat(66_000)}
      function f 0; 5; return; function Sys.init 0; call f 0; pop temp 0; return`
    expect(valuesAfter(source, ['temp[0]'])).toEqual([5])
  })
})

describe('starting and halting', () => {
  test('a run starts at Sys.init, whose locals lie at the bottom of the stack', () => {
    const source = vm('function f 0; return; function Sys.init 2; 7; pop local 1; push local 1')
    expect(['pc', 'SP', 'LCL', 'ARG'].map(after(source, 0).value)).toEqual([2, 256, 256, 256])
    expect(['SP', 'RAM[257]', 'RAM[258]'].map(after(source).value)).toEqual([259, 7, 7])
  })

  test('without Sys.init, it starts at the first command of the first file', () => {
    expect(run({ 'B.vm': vm('2'), 'A.vm': vm('1') })).toMatchObject({
      stack: ['2', '1'],
      registers: { LCL: '0', ARG: '0' },
    })
  })

  test.each([
    ['past the last command', '1; 2', 2, 2],
    ['with no command', '', 0, 0],
    ['at a goto to itself', '1; label a; label b; goto a; 2', 2, 1],
    ['at a return with no frame', 'function f 0; return; 1', 2, 1],
    ['at a call of the built-in Sys.halt', '1; call Sys.halt 0; 2', 2, 1],
  ])('it halts %s', (_, source, steps, pc) => {
    expect(run(vm(source))).toMatchObject({ status: 'halted', steps, pc })
  })

  const SPINS = 'label a; 0; if-goto a; goto a'

  test.each([
    ['in Sys.halt', `call Sys.halt 0; function Sys.halt 0; ${SPINS}`, 'halted'],
    [
      'in what it calls',
      `call Sys.halt 0; function Sys.halt 0; call f 0; function f 0; ${SPINS}`,
      'halted',
    ],
    [
      'through it',
      `label b; call Sys.halt 0; pop temp 0; goto b; function Sys.halt 9; ${'1; '.repeat(60)}return`,
      'loops',
    ],
  ])('an endless loop %s is a halt only if it stays there', (_, source, status) => {
    expect(run(vm(source)).status).toBe(status)
  })

  test('the bare dialect halts on entering Sys.halt', () => {
    expect(run(vm('call Sys.halt 0; function Sys.halt 0; 1'), { dialect: 'bare' })).toMatchObject({
      status: 'halted',
      steps: 2,
      pc: 1,
    })
  })

  test('a longer endless loop is reported as one', () => {
    expect(run(vm('label a; 1; if-goto a')).status).toBe('loops')
  })
})

describe('faults', () => {
  test.each([
    ...['neg', 'not', 'pop temp 0', 'label a; if-goto a'],
    ...'add sub eq gt lt and or'.split(' ').map((op) => `1; ${op}`),
    '1; call f 2; function f 0',
    '255; pop that 0',
  ])('%s underflows the stack', (source) => {
    expect(fault(vm(source)).code).toBe('stack-underflow')
  })

  test.each([
    ['1', 2047],
    ['push temp 0', 2047],
    ['call f 0; function f 0', 2043],
    ['function f 3', 2045],
  ])('%s overflows it when SP is %d, and not before', (source, sp) => {
    expect(fault(vm(source), { set: [`SP=${sp}`] }).code).toBe('stack-overflow')
    expect(run(vm(source), { set: [`SP=${sp - 1}`] }).registers.SP).toBe('2047')
  })

  test('endless recursion stops short of the heap', () => {
    const source = vm('function Sys.init 0; 7; call Sys.init 1')
    expect(fault(source)).toMatchObject({ code: 'stack-overflow', hint: containing('recursion') })
    expect(after(source).value('RAM[2048]')).toBe(0)
  })

  test('a null this does not overwrite SP', () => {
    expect(fault(vm('300; pop this 0'))).toMatchObject({
      code: 'address-range',
      culprit: 'THIS',
      hint: containing('null'),
    })
  })

  test.each([
    ['local 0', 'LCL=255'],
    ['local 1', 'LCL=2047'],
    ['argument 0', 'ARG=0'],
    ['argument 1', 'ARG=2047'],
    ['this 0', 'THIS=2047'],
    ['this 1', 'THIS=16383'],
    ['that 0', 'THAT=-1'],
    ['that 1', 'THAT=24576'],
    ['that 32767', 'THAT=32767'],
  ])('%s is out of reach when %s', (cell, pointer) => {
    const expected = { code: 'address-range', culprit: pointer.split('=')[0] }
    expect(fault(`push ${cell}`, { set: [pointer] })).toMatchObject(expected)
    expect(fault(vm(`1; pop ${cell}`), { set: [pointer] })).toMatchObject(expected)
  })

  test.each([
    ['1; call f 1; function f 0; push argument 1', "'f' was given 1 argument"],
    ['function Sys.init 1; 1; pop argument 0', "'Sys.init' was given 0 arguments"],
  ])('%s names an argument that was not passed', (source, message) => {
    expect(fault(vm(source))).toMatchObject({ code: 'address-range', message: containing(message) })
  })

  test.each([
    'function f 0; 1; function g 0',
    'function f 0; goto end; label end; function g 0',
    '1; function g 0',
    '1; function Sys.halt 0',
  ])('%s runs into a function', (source) => {
    expect(fault(vm(source))).toMatchObject({ code: 'pc-range', hint: containing('return') })
  })

  test.each([
    [['LCL=300', 'ARG=290'], 'stack-underflow'],
    [['SP=301', 'LCL=300', 'ARG=5'], 'address-range'],
    [['SP=301', 'LCL=30000', 'ARG=290'], 'address-range'],
  ])('return cannot work through the frame %j', (set, code) => {
    expect(fault('return', { set }).code).toBe(code)
  })
})

test('a function that has returned out of the program shows no locals', () => {
  const set = ['SP=262', 'LCL=262', 'ARG=256', 'RAM[257]=1000']
  const source = 'function f 1\npush constant 7\nreturn'
  expect(run(source, { set })).toMatchObject({ status: 'halted', pc: 1000, stack: ['7'] })
  expect(run(source, { set }).local).toEqual({})
  expect(after(source, Infinity, { set }).frames()).toEqual(['the program:undefined'])
})
