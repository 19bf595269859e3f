import { Record } from 'immutable'
import { runToEnd } from '../../../src/core/run/run'
import { load, resultOf } from '../../support/load'

const DIALECTS = ['handout', 'revised']

/** The value that one instruction leaves in reg1, or the code of its fault. */
const apply = (op, first, second = '', dialect = 'handout') => {
  const result = resultOf('svm', `${op} reg1 ${second}`, { set: [`reg1=${first}`], dialect })
  return result.status === 'fault' ? result.errors[0].code : result.registers.reg1
}

const jumps = (op, value, dialect) => {
  const source = `${op} over reg1\nmov reg2 1\n#over`
  const result = resultOf('svm', source, { set: [`reg1=${value}`], dialect })
  return result.status === 'fault' ? result.errors[0].code : result.registers.reg2 === '0'
}

describe.each(DIALECTS)('in the dialect %s', (dialect) => {
  const run = (source, options = {}) => resultOf('svm', source, { dialect, ...options })

  test.each(['nop', '#here'])('%s takes a step and changes only pc', (source) => {
    expect(run(source, { set: ['reg2=7', '[1]=8'] })).toMatchObject({
      status: 'halted',
      steps: 1,
      pc: 1,
      registers: { reg1: '0', reg2: '7', reg3: '0', reg4: '0' },
      memory: { 1: '8' },
    })
  })

  describe.each([
    ['-3', '-3'],
    ['2.50', '2.5'],
    ['"a b"', '"a b"'],
    ['reg2', '20'],
    ['[5]', '50'],
    ['[reg3]', '60'],
  ])('mov from %s', (source, value) => {
    const set = ['reg2=20', 'reg3=6', 'reg4=9', '[5]=50', '[6]=60']

    test('to a register, an address and a reference', () => {
      expect(run(`mov reg1 ${source}`, { set }).registers.reg1).toBe(value)
      expect(run(`mov [8] ${source}`, { set }).memory).toEqual({ 5: '50', 6: '60', 8: value })
      expect(run(`mov [reg4] ${source}`, { set }).memory).toEqual({ 5: '50', 6: '60', 9: value })
    })
  })

  test.each([
    ['and', '1'],
    ['or', '1'],
    ['mod', '1'],
    ['add', '10'],
    ['sub', '4'],
    ['mul', '21'],
    ['div', '2'],
    ['cmp', '1'],
  ])('%s takes every form of second operand', (op, expected) => {
    const set = ['reg4=7', 'reg2=3', 'reg3=5', '[5]=3']
    for (const source of ['3', 'reg2', '[5]', '[reg3]']) {
      const { registers, memory } = run(`${op} reg4 ${source}`, { set })
      expect(registers).toEqual({ reg1: '0', reg2: '3', reg3: '5', reg4: expected })
      expect(memory).toEqual({ 5: '3' })
    }
  })

  test.each([
    ['add', '2147483647', '1', '-2147483648'],
    ['add', '1', '1.0', '2.0'],
    ['add', '0.1', '0.2', '0.30000000000000004'],
    ['add', '2147483647', '1.0', '2147483648.0'],
    ['sub', '-2147483648', '1', '2147483647'],
    ['sub', '2.5', '1', '1.5'],
    ['mul', '2147483647', '2147483647', '1'],
    ['mul', '-1', '0', '0'],
    ['mul', '-1.0', '0', '-0.0'],
    ['mul', '1e308', '10', 'Infinity'],
    ['div', '-7', '2', '-3'],
    ['div', '-1', '2', '0'],
    ['div', '7', '2.0', '3.5'],
    ['div', '-2147483648', '-1', '-2147483648'],
    ['div', '7', '0', 'division-by-zero'],
    ['div', '7.0', '0', 'Infinity'],
    ['div', '-7', '0.0', '-Infinity'],
    ['div', '0.0', '0', 'NaN'],
    ['mod', '-7', '2', '-1'],
    ['mod', '7', '-2', '1'],
    ['mod', '-4', '2', '0'],
    ['mod', '7.5', '2', '1.5'],
    ['mod', '7', '0', 'division-by-zero'],
    ['mod', '7', '0.0', 'NaN'],
    ['cmp', '-2147483648', '2147483647', '-1'],
    ['cmp', '2', '2.0', '0'],
    ['cmp', '-0.0', '0', '0'],
    ['cmp', 'Infinity', '1e308', '1'],
    ['cmp', 'NaN', '1', 'type-mismatch'],
    ['and', '1', '1.0', 'type-mismatch'],
    ['or', '1.0', '1', 'type-mismatch'],
    ['not', '1.0', '', 'type-mismatch'],
    ['not', '"a"', '', 'type-mismatch'],
  ])('%s of %s and %s gives %s', (op, first, second, expected) => {
    expect(apply(op, first, second, dialect)).toBe(expected)
  })

  test.each(['and', 'or', 'mod', 'add', 'sub', 'mul', 'div', 'cmp'])('%s refuses strings', (op) => {
    expect(apply(op, '"1"', '0', dialect)).toBe('type-mismatch')
    expect(apply(op, '1', '"1"', dialect)).toBe('type-mismatch')
    expect(apply(op, '"1"', '"1"', dialect)).toBe('type-mismatch')
  })

  test('jmp lands on the label, which takes a step', () => {
    expect(run('jmp end\nmov reg1 1\n#end')).toMatchObject({
      steps: 2,
      pc: 3,
      registers: { reg1: '0' },
    })
  })

  test('jeq jumps on any zero, and on nothing else', () => {
    const values = ['0', '0.0', '-0.0', '1', '-1', '0.5', 'NaN', '"0"']
    expect(values.map((value) => jumps('jeq', value, dialect))).toEqual([
      ...[true, true, true],
      ...[false, false, false, false],
      'type-mismatch',
    ])
  })
})

describe('where the dialects differ', () => {
  test.each([
    ['and', '0', '0', '1', '1'],
    ['and', '5', '-1', '0', '-1'],
    ['and', '-1', '5', '0', '-1'],
    ['or', '-1', '0', '1', '1'],
    ['or', '0', '-1', '1', '1'],
    ['or', '-1', '-1', '0', '-1'],
    ['not', '5', '', '-1', '-1'],
    ['not', '0', '', '0', '-1'],
    ['not', '-5', '', '0', '0'],
  ])('%s of %s %s gives %s, or revised %s', (op, first, second, ...expected) => {
    expect(DIALECTS.map((dialect) => apply(op, first, second, dialect))).toEqual(expected)
  })

  test.each([
    ['1', true, true],
    ['0.5', true, true],
    ['0', false, true],
    ['-0.0', false, true],
    ['-1', false, false],
    ['NaN', false, false],
    ['"1"', 'type-mismatch', 'type-mismatch'],
  ])('jc on %s: %s, or revised %s', (value, ...expected) => {
    expect(DIALECTS.map((dialect) => jumps('jc', value, dialect))).toEqual(expected)
  })

  test('the handout is the default', () => {
    expect(resultOf('svm', 'not reg1').registers.reg1).toBe('0')
  })
})

describe('a fault', () => {
  // prettier-ignore
  test.each([
    ['mov [100] 1', [], 'address-range', 5, { message: 'address 100 is outside the memory, which is 0 to 99', hint: 'this address needs --memory 101 or more' }],
    ['mov reg1 [-1]', [], 'address-range', 10, { message: 'address -1 is outside the memory, which is 0 to 99' }],
    ['add reg1 [reg2]', ['reg2=200'], 'address-range', 10, { note: 'reg2 holds 200' }],
    ['mov [reg1] 1', ['reg1=3.0'], 'type-mismatch', 5, { message: 'expected an integer as an address, found a float', note: 'reg1 holds 3.0' }],
    ['mov reg2 [reg1]', ['reg1="3"'], 'type-mismatch', 10, { note: 'reg1 holds "3"' }],
    ['add reg1 [reg2]', ['reg2=3', '[3]="ten"'], 'type-mismatch', 10, { message: 'cannot add a string to an integer', note: '[3] holds "ten"' }],
    ['sub reg1 1.5', ['reg1="a"'], 'type-mismatch', 5, { message: 'cannot subtract a float from a string', note: 'reg1 holds "a"' }],
    ['cmp reg1 reg2', ['reg2=NaN'], 'type-mismatch', 10, { note: 'reg2 holds NaN' }],
    ['div reg1 reg2', ['reg1=5'], 'division-by-zero', 10, { message: 'cannot divide 5 by zero', note: 'reg2 holds 0' }],
    ['jc top reg3', ['reg3="a"'], 'type-mismatch', 8, { note: 'reg3 holds "a"' }],
  ])('of %s with %j is %s, and points at its operand', (source, set, code, column, details) => {
    const { errors } = resultOf('svm', `#top\n${source}`, { set })
    expect(errors).toMatchObject([{ code, file: 'p.svm', line: 2, column, ...details }])
  })

  test('changes nothing and is not counted', () => {
    expect(resultOf('svm', 'mov reg1 9\ndiv reg1 0\nmov reg1 1')).toMatchObject({
      status: 'fault',
      steps: 1,
      pc: 1,
      registers: { reg1: '9' },
    })
  })

  test('does not happen in code that is never reached', () => {
    expect(resultOf('svm', 'jmp end\nmov [999] 1\nadd reg1 "a"\n#end').status).toBe('halted')
  })
})

describe('the state', () => {
  test('is a Record of memory, registers and program counter', () => {
    const { state } = runToEnd(load('svm', 'mov [1] 2'))
    expect(Record.isRecord(state)).toBe(true)
    expect(Object.keys(state.toObject())).toEqual(['memory', 'registers', 'pc'])
  })

  test('of an empty program has halted', () => {
    expect(resultOf('svm', '// nothing\n')).toMatchObject({ status: 'halted', steps: 0, pc: 0 })
  })
})

describe('the dump', () => {
  const dumpOf = (source, options) => {
    const setup = load('svm', source, options)
    return [...setup.program.dump(runToEnd(setup).state)]
  }

  test('has ten cells to a row, then the registers and pc', () => {
    expect(dumpOf('mov [1] 2.0\nmov [11] "x"\nmov reg4 -1', { memory: 12 })).toEqual([
      'MEMORY:',
      '0\t2.0\t0\t0\t0\t0\t0\t0\t0\t0',
      '0\t"x"',
      '',
      '============',
      'REGISTERS:',
      '0\t0\t0\t-1',
      '',
      '============',
      '',
      'PROGRAM COUNTER:',
      '3',
    ])
  })

  test('has 100 cells unless told otherwise', () => {
    expect(dumpOf('').indexOf('')).toBe(11)
  })

  test.each([
    ['3e0', '3.0'],
    ['1e21', '1e+21'],
    ['1E-7', '1e-7'],
    ['-0.0', '-0.0'],
    ['-0', '0'],
    ['007', '7'],
    ['"a\tb\\"', '"a\\tb\\\\"'],
    ['"\u001b[2J\u009b"', '"\\u001b[2J\\u009b"'],
    ['"né"', '"né"'],
  ])('prints %j as %s', (literal, shown) => {
    expect(dumpOf(`mov [0] ${literal}`, { memory: 1 })[1]).toBe(shown)
  })
})
