import { load } from '../../support/load'
import { containing, observe } from '../observe'

const { run, after, fault } = observe('stack')

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1]

/** Pushes values, the last on top. */
const pushing = (...values) => values.map((value) => `IPUSH ${value}; `).join('')
const stackAfter = (code, options = {}) => run(`[${code}; IHALT]`, options).stack.map(Number)

describe('arithmetic', () => {
  test.each([
    // The instruction, the second value, the top, and the result in each dialect.
    ['IADD', 7, 2, 9, 9],
    ['IADD', MAX, 1, MIN, MIN],
    ['IMUL', -3, 4, -12, -12],
    ['IMUL', MAX, MAX, 1, 1],
    ['ISUB', 7, 2, -5, 5],
    ['ISUB', MIN, 1, MIN + 1, MAX],
    ['IDIV', 2, -7, -3, 0],
    ['IDIV', -7, 2, 0, -3],
    ['IDIV', MIN, -1, 0, MIN],
    ['IMOD', 3, -7, -1, 3],
    ['IMOD', -6, 3, 3, 0],
    ['IEQ', 4, 4, 1, 1],
    ['IEQ', 4, 5, 0, 0],
    ['ILT', 4, 5, 1, 1],
    ['ILT', 5, 5, 0, 0],
    ['ILT', MAX, MIN, 0, 0],
  ])('%s of %d and %d is %d by the handout and %d by the dll', (op, x, y, handout, dll) => {
    const code = pushing(99, x, y) + op
    expect(stackAfter(code)).toEqual([handout, 99])
    expect(stackAfter(code, { dialect: 'handout' })).toEqual([handout, 99])
    expect(stackAfter(code, { dialect: 'dll' })).toEqual([dll, 99])
  })

  test.each([
    ['[ISUB]', {}, 1],
    ['[IDIV; IMOD]', {}, 1],
    ['[|293|]', {}, 1],
    ['[ISUB]', { dialect: 'handout' }, 0],
    ['[IADD; IPUSH 290]', {}, 0],
  ])('%s with %j has %d notes on the dialect', (source, options, count) => {
    expect(load('stack', source, options).program.notes).toHaveLength(count)
  })
})

describe('the stack', () => {
  test.each([
    ['IPOP', [2, 1]],
    ['ISWAP', [2, 3, 1]],
    ['ILOAD 0', [3, 3, 2, 1]],
    ['ILOAD 2', [1, 3, 2, 1]],
    ['ISTORE 0', [3, 1]],
    ['ISTORE 1', [2, 3]],
    ['ILAB "here"', [3, 2, 1]],
  ])('%s turns 3, 2, 1 into %j', (code, stack) => {
    expect(stackAfter(pushing(1, 2, 3) + code)).toEqual(stack)
  })

  test('IHALT is a step, stays on itself and leaves its value', () => {
    expect(run('[IPUSH 1; IPUSH 2; ILAB "l"; IHALT; IPOP]')).toMatchObject({
      status: 'halted',
      steps: 3,
      pc: 4,
      result: '2',
      stack: ['2', '1'],
    })
  })
})

describe('jumps and calls', () => {
  test('IJMP', () => {
    expect(stackAfter('IJMP "l"; IPUSH 1; ILAB "l"; IPUSH 2')).toEqual([2])
  })

  test.each([
    [0, [2, 1]],
    [1, [2]],
    [-8, [2]],
  ])('IJMPIF on %d', (value, stack) => {
    expect(stackAfter(`IPUSH ${value}; IJMPIF "l"; IPUSH 1; ILAB "l"; IPUSH 2`)).toEqual(stack)
  })

  test('ICALL pushes the address of the next word, and IRETN goes there', () => {
    const source = '[IPUSH 9; ICALL "f"; IHALT; ILAB "f"; ILOAD 0; IWRITE; IRETN]'
    expect(run(source)).toMatchObject({ pc: 4, output: ['4'], stack: ['9'] })
  })

  test('a jump may land on an operand, which then runs', () => {
    expect(run('[IPUSH 5; IPUSH 6; IRETN; IPUSH 257]')).toMatchObject({ result: '5', pc: 6 })
  })

  const NESTED = [
    'ICALL "outer"',
    'IPUSH 0; IHALT',
    'ILAB "outer"; ICALL "inner"',
    'IRETN',
    'ILAB "inner"; IRETN',
  ].join('\n')

  test('a backtrace names each label called, and the line reached in it', () => {
    expect(after(NESTED, 2).frames()).toEqual(['inner:5', 'outer:3', 'the program:1'])
    expect(after(NESTED, 2).frames(2)).toEqual(['inner:5', 'outer:3'])
    expect([0, 1, 2, 3, 4].map((step) => after(NESTED, step).depth())).toEqual([0, 1, 2, 1, 0])
  })

  test('machine code has addresses for names', () => {
    expect(after('[|323; 2;\n324|]', 1).frames()).toEqual(['the code at 2:2', 'the program:1'])
  })

  test('an IRETN to another address ends no call', () => {
    expect(after('[ICALL "f"; ILAB "f"; IPUSH 5; IRETN; IHALT]', 3).depth()).toBe(1)
  })

  test('a program that drops its return addresses still loops provably', () => {
    expect(run('[ICALL "f"; ILAB "f"; IPOP; ICALL "f"]').status).toBe('loops')
  })
})

describe('memory', () => {
  test('IALLOC hands out addresses upward from 0, to the last cell', () => {
    const code = 'IPUSH 3; IALLOC; IPUSH 0; IALLOC; IPUSH 1021; IALLOC'
    expect(stackAfter(code)).toEqual([3, 3, 0])
  })

  test('ISET and IGET reach any cell, allocated or not', () => {
    expect(
      run(`[${pushing(1023, -6)} ISET; IPUSH 1023; IGET; IPUSH 5; IGET; IHALT]`),
    ).toMatchObject({
      stack: ['0', '-6'],
      memory: { 1023: '-6' },
    })
  })

  test('cells and entries are locations', () => {
    const end = after('[IPUSH 8; IPUSH 4; IGET; ISET]', 4, { set: ['[4]=21'] })
    expect(end.value('[8]')).toBe(21)
    expect(end.written()).toEqual(['[8]: 0 -> 21'])
  })
})

describe('input and output', () => {
  const ECHO = '[ILAB "l"; IREAD; ILOAD 0; IWRITE; IJMPIF "l"; IPUSH 1; IHALT]'

  test('IREAD takes the values in order, and IWRITE pops', () => {
    expect(run(ECHO, { input: [' 7 ', '+3', String(MIN), '-0', '5'] })).toMatchObject({
      output: ['7', '3', String(MIN), '0'],
      stack: ['1'],
    })
  })

  test('reading the same value again is no loop', () => {
    const input = [...Array(50).fill('1'), '0']
    expect(run('[ILAB "l"; IREAD; IJMPIF "l"; IPUSH 1; IHALT]', { input }).status).toBe('halted')
  })

  test('waiting for input is no fault', () => {
    expect(run(ECHO)).toMatchObject({ status: 'paused', steps: 0, errors: [] })
  })

  test.each([[[]], [['']], [['x']], [['1.5']], [['1 2']], [[String(MAX + 1)]]])(
    'the input %j is a fault',
    (rest) => {
      expect(fault(ECHO, { input: ['4', ...rest] })).toMatchObject({ code: 'input', steps: 4 })
    },
  )

  test('the dump is the result, once there is one', () => {
    expect(after('[IPUSH -4; IHALT]').dump()).toBe('-4')
    expect(after('[IPUSH -4; IHALT]', 1).dump()).toBeUndefined()
  })
})

describe('faults', () => {
  test.each(['IHALT', 'IPOP', 'ILOAD 0', 'IJMPIF "l"', 'IRETN', 'IALLOC', 'IGET', 'IWRITE'])(
    '%s needs a value',
    (code) => {
      expect(fault(`[ILAB "l"; ${code}]`)).toMatchObject({ code: 'stack-underflow', steps: 0 })
    },
  )

  test.each([
    ...'ISWAP IADD ISUB IMUL IDIV IMOD IEQ ILT ISET'.split(' '),
    ...['ILOAD 1', 'ISTORE 0', 'ILOAD -1', 'ISTORE -1'],
  ])('%s cannot work on one value', (code) => {
    expect(fault(`[IPUSH 0; ${code}]`)).toMatchObject({ code: 'stack-underflow', pc: 2 })
  })

  test.each(['IPUSH 2', 'ILOAD 0', 'ICALL "l"', 'IREAD'])('%s on a full stack', (code) => {
    expect(fault(`[ILAB "l"; IPUSH 1; ${code}]`, { stack: 1, input: ['3'] })).toMatchObject({
      code: 'stack-overflow',
      steps: 1,
    })
  })

  test('the stack holds 256 entries', () => {
    expect(fault('[ILAB "l"; IPUSH 1; IJMP "l"]').steps).toBe(2 * 256)
  })

  test.each([
    ['IDIV', 'handout', [0, 8], 'stack[1]'],
    ['IMOD', 'handout', [0, 8], 'stack[1]'],
    ['IDIV', 'dll', [8, 0], 'stack[0]'],
    ['IMOD', 'dll', [8, 0], 'stack[0]'],
  ])('%s by zero in the %s dialect', (op, dialect, values, culprit) => {
    expect(fault(`[${pushing(...values)} ${op}]`, { dialect })).toMatchObject({
      code: 'division-by-zero',
      message: 'cannot divide 8 by zero',
      culprit,
    })
  })

  test.each([-1, 1024])('the address %d is out of range', (address) => {
    expect(fault(`[IPUSH ${address}; IGET]`).code).toBe('address-range')
    expect(fault(`[IPUSH ${address}; IPUSH 1; ISET]`).code).toBe('address-range')
  })

  test.each([-1, 5])('%d cells cannot be allocated when 4 are free', (count) => {
    expect(fault(`[IPUSH 6; IALLOC; IPUSH ${count}; IALLOC]`, { memory: 10 })).toMatchObject({
      code: 'out-of-memory',
      message: containing('4 cells free'),
    })
  })

  test.each([
    ['[IPUSH 1]', 1, 2],
    ['[IJMP "end"; ILAB "end"]', 1, 2],
    ['[IPUSH -5; IRETN]', 2, -5],
    ['[|321; 70|]', 1, 70],
    ['[]', 0, 0],
  ])('%s faults at the fetch that follows', (source, steps, pc) => {
    expect(fault(source)).toMatchObject({ code: 'pc-range', steps, pc })
  })

  test.each([
    ['[|0|]', '0 is not an opcode'],
    ['[|273|]', 'the code ends before the operand of IPUSH'],
  ])('%s is no instruction', (source, message) => {
    expect(fault(source)).toMatchObject({ code: 'invalid-instruction', message })
  })
})
