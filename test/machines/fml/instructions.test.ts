import { containing, observe } from '../observe'

const { run, after, fault } = observe('fml')

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1]

/** Source from lines that are separated by `;`. */
const lines = (text) => text.replaceAll(/;\s*/g, '\n')
const stackAfter = (code, options = {}) => run(lines(`${code}; HLT`), options).stack.map(Number)

describe('operations', () => {
  test.each([
    ['ADD', 7, 2, 9],
    ['ADD', MAX, 1, MIN],
    ['SUB', 7, 2, 5],
    ['SUB', MIN, 1, MAX],
    ['MUL', -3, 4, -12],
    ['MUL', MAX, MAX, 1],
    ['DIV', 7, 2, 3],
    ['DIV', -7, 2, -4],
    ['DIV', 7, -2, -4],
    ['DIV', -7, -2, 3],
    ['DIV', 0, -2, 0],
    ['DIV', MIN, -1, MIN],
    ['MOD', 7, 3, 1],
    ['MOD', -7, 3, 2],
    ['MOD', 7, -3, -2],
    ['MOD', -6, 3, 0],
    ['MOD', -1, MAX, MAX - 1],
    ['EQL', 4, 4, 1],
    ['EQL', 4, 5, 0],
    ['GRT', MAX, MIN, 1],
    ['GRT', 5, 5, 0],
    ['LES', MIN, MAX, 1],
    ['LES', 5, 5, 0],
    ['AND', 12, 10, 8],
    ['ORR', 12, 10, 14],
    ['XOR', 12, -1, -13],
  ])('%s of %d and %d pushes %d', (op, a, b, result) => {
    expect(stackAfter(`MOV ${a} x; ${op} x ${b}`)).toEqual([result])
  })

  test.each([
    ['BRL', 5, 10],
    ['BRL', MIN, 1],
    ['BRL', 2 ** 30, MIN],
    ['BRR', 6, 3],
    ['BRR', 1, MIN],
    ['BRR', -2, MAX],
    ['NOT', 5, -6],
  ])('%s of %d pushes %d', (op, a, result) => {
    expect(stackAfter(`${op} ${a}`)).toEqual([result])
  })

  test('INC and DEC wrap, and push nothing', () => {
    expect(run(lines(`MOV ${MAX} x; MOV ${MIN} y; INC x; DEC y; HLT`))).toMatchObject({
      registers: { x: String(MIN), y: String(MAX) },
      stack: [],
    })
  })

  test('SEM tells whether the stack was empty, and POP drops its top', () => {
    expect(stackAfter('SEM; SEM; MOV 9 s; POP')).toEqual([0, 1])
  })

  test('NOP and HLT are steps, and HLT stays on itself', () => {
    expect(run(lines('NOP; MOV x x; HLT; INC x'))).toMatchObject({ steps: 3, pc: 2 })
  })
})

describe('addressing modes', () => {
  const START = ['x=100', 'y=101', '[100]=30', '[101]=40', '[102]=50']
  const PLACES = { x: 'x', y: 'y', $x: '[100]', $y: '[101]', $102: '[102]' }
  const VALUES = { x: 100, y: 101, $x: 30, $y: 40, $102: 50, 60: 60 }
  const SOURCES = [...Object.keys(VALUES), 's']

  /** Runs one instruction, with 7 on top of 8 on the stack. */
  const apply = (instruction) => {
    const end = after(lines(`MOV 8 s; MOV 7 s; ${instruction}; HLT`), Infinity, { set: START })
    expect(end.next()).toBe('4: HLT')
    return end
  }

  test.each(SOURCES)('MOV from %s to each destination', (from) => {
    for (const [to, place] of Object.entries({ ...PLACES, s: 'stack[0]', q1: 'q1', q2: 'q2' })) {
      expect([to, apply(`MOV ${from} ${to}`).value(place)]).toEqual([to, VALUES[from] ?? 7])
    }
  })

  test.each(SOURCES)('SUB from %s of each operand, read left to right', (a) => {
    for (const b of SOURCES.filter((other) => a !== '60' || other !== '60')) {
      const stack = [7, 8]
      const difference = (VALUES[a] ?? stack.shift()) - (VALUES[b] ?? stack.shift())
      const end = apply(`SUB ${a} ${b}`)
      expect([b, end.value('stack[0]'), end.value('stack[1]')]).toEqual([b, difference, stack[0]])
    }
  })

  test.each(SOURCES)('NOT %s', (a) => {
    expect(apply(`NOT ${a}`).value('stack[0]')).toBe(~(VALUES[a] ?? 7))
  })

  test.each(Object.entries(PLACES))('INC and DEC of %s', (operand, place) => {
    expect(apply(`INC ${operand}`).value(place)).toBe(VALUES[operand] + 1)
    expect(apply(`DEC ${operand}`).value(place)).toBe(VALUES[operand] - 1)
  })

  test.each(Object.entries(VALUES))('JMP and JSR to %s', (operand, address) => {
    expect(after(`JMP ${operand}`, 1, { set: START }).value('pc')).toBe(address)
    const called = after(`JSR ${operand}`, 1, { set: START })
    expect(called.value('pc')).toBe(address)
    expect(called.value('jumps[0]')).toBe(/\d/.test(operand) ? 2 : 1)
  })

  test('a name is its address, and $name its cell', () => {
    expect(stackAfter('@v; MOV 9 $v; MOV v s; MOV $v s; ADD 1 v')).toEqual([12, 9, 11])
  })
})

describe('branches', () => {
  test.each([
    ['BEQ', [false, true, false]],
    ['BLE', [true, false, false]],
    ['BGR', [false, false, true]],
  ])('%s runs the next instruction only if its test holds', (op, expected) => {
    const ran = (a) => stackAfter(`MOV ${a} x; ${op} x 5; MOV 1 s`).length === 1
    expect([4, 5, 6].map(ran)).toEqual(expected)
  })

  test.each([
    ['INC x', 3],
    ['MOV 9 x', 4],
    ['MOV 9 $50', 5],
  ])('skipping %s takes no step', (skipped, pc) => {
    expect(run(lines(`BEQ x 1; ${skipped}; HLT`))).toMatchObject({ status: 'halted', steps: 2, pc })
  })

  test('a test pops its operands either way', () => {
    expect(stackAfter('MOV 1 s; MOV 2 s; MOV 3 s; BEQ s 3; NOP; BEQ s 3; NOP')).toEqual([1])
  })

  test('RET resumes after the JSR', () => {
    expect(stackAfter('JSR f; MOV 2 s; HLT; #f; MOV 1 s; RET')).toEqual([2, 1])
  })
})

describe('code in memory', () => {
  const PATCHED = lines('MOV 110 $here; #here; INC x; HLT')

  test('a rewritten word runs as what it now is, and shows as that', () => {
    expect(run(PATCHED).registers).toMatchObject({ x: '0', y: '1' })
    expect(after(PATCHED, 1).next()).toBe('3: INC y % modified')
    expect(after(PATCHED, 1).written()).toEqual(['[3]: 100 -> 110'])
  })

  test('so does a rewritten argument', () => {
    const source = lines('INC $3; MOV 5 x; HLT')
    expect(run(source).registers.x).toBe('6')
    expect(after(source, 1).next()).toBe('2: MOV 6 x % modified')
  })

  test('a skip measures the instruction as it is now', () => {
    expect(run(lines('MOV 6 $a; BEQ x 1; #a; NOP; INC y; HLT')).registers.y).toBe('0')
  })

  test('code that the program wrote has no line', () => {
    expect(after(lines('MOV 100000 $500; JMP 500'), 2).next()).toBe('0: HLT % at 500')
  })

  test('machine code starts at its base, and shows as assembly', () => {
    const code = { 'p.fml': '30\n16\n~2\n100000\n' }
    expect(run(code)).toMatchObject({ pc: 32, registers: { y: '-2' } })
    expect(after(code, 0).next()).toBe('2: MOV -2 y')
  })

  test('INC ignores its read digit', () => {
    expect(run(lines(':116; HLT'))).toMatchObject({ pc: 1, registers: { y: '1' } })
  })
})

describe('interrupts', () => {
  const IDLE = lines(
    'MOV one q1; MOV two q2; #idle; JMP idle; #one; MOV 1 s; RET; #two; MOV 2 s; HLT',
  )

  test('one pushes pc, goes to its register and takes no step', () => {
    const raised = after(IDLE, 5, { irq: ['5:1'] })
    expect([raised.value('pc'), raised.value('jumps[0]')]).toEqual([6, 4])
  })

  test('an idle loop is a loop only once none is to come', () => {
    expect(run(IDLE, { irq: ['900:2', '300:1'] })).toMatchObject({
      status: 'halted',
      steps: 902,
      stack: ['2', '1'],
    })
    expect(run(IDLE, { irq: ['300:1'] })).toMatchObject({ status: 'loops', stack: ['1'] })
  })

  test('a handler can itself be interrupted', () => {
    expect(run(IDLE, { irq: ['4:1', '4:2'] })).toMatchObject({ stack: ['2'], jumps: ['6', '4'] })
  })

  test('one at step 0 comes before the first instruction', () => {
    expect(run(lines('INC x; HLT'), { irq: ['0:1'], set: ['q1=1'] }).registers.x).toBe('0')
  })

  test('a machine that has halted ignores one', () => {
    expect(run('HLT', { irq: ['1:1'] })).toMatchObject({ status: 'halted', steps: 1, jumps: [] })
  })

  test('a backtrace shows the line that was interrupted', () => {
    expect(after(IDLE, 5, { irq: ['5:1'] }).frames()).toEqual(['one:6', 'idle:4'])
  })
})

describe('backtraces', () => {
  test('show each JSR, under the nearest label', () => {
    const called = after(lines('JSR f; HLT; #f; MOV g x; JSR x; RET; #g; RET'), 3)
    expect(called.frames()).toEqual(['g:8', 'f:5', 'the program:1'])
    expect(called.frames(2)).toEqual(['g:8', 'f:5'])
    expect(called.depth()).toBe(2)
  })

  test('show addresses for machine code', () => {
    expect(after({ 'p.fml': '0\n50006\n3\n100000\n60000' }, 1).frames()).toEqual([
      'the code at 3:5',
      'the code at 0:2',
    ])
  })
})

describe('faults', () => {
  test.each(['MOV s x', 'POP', 'NOT s', 'BEQ x s', 'MOV 1 s; ADD s s'])('%s underflows', (code) => {
    expect(fault(lines(code)).code).toBe('stack-underflow')
  })

  test('RET needs a call, whatever the other stack holds', () => {
    expect(fault(lines('MOV 0 s; RET'))).toMatchObject({
      code: 'stack-underflow',
      message: containing('jump stack'),
    })
  })

  test.each(['MOV 2 s', 'ADD x y', 'NOT x', 'SEM'])('%s overflows a full stack', (code) => {
    expect(fault(lines(`MOV 1 s; ${code}`), { stack: 1 }).code).toBe('stack-overflow')
  })

  test('an operation that pops has room for its result', () => {
    expect(stackAfter('MOV 1 s; ADD s 1; MOV s s', { stack: 1 })).toEqual([2])
  })

  test('endless recursion fills the jump stack', () => {
    expect(fault(lines('#f; JSR f'), { stack: 9 })).toMatchObject({
      code: 'stack-overflow',
      steps: 9,
    })
  })

  test.each([
    ['DIV 8 y', 'y'],
    ['MOD 8 $70', '[70]'],
    ['MOV 8 x; DIV x 0', '[3]'],
    ['MOV 0 s; MOV 8 s; DIV s s', 'stack[1]'],
  ])('%s divides by the zero in %s', (code, culprit) => {
    expect(fault(lines(code))).toMatchObject({ message: 'cannot divide 8 by zero', culprit })
  })

  test.each([
    'MOV $1024 x',
    'MOV x $-1',
    'DEC x; INC $x',
    'DEC y; JMP $y',
    'MOV 1 s; MOV s $1024',
    'MOV 6 $1023; JMP 1023',
  ])('%s is outside the memory', (code) => {
    expect(fault(lines(code)).code).toBe('address-range')
  })

  test.each([
    ['a negative word', -1],
    ['a read digit of 7', 7],
    ['a MOV to a constant', 80],
    ['a write digit of 9', 90],
    ['INC of the stack', 120],
    ['ADD of q1', 360],
    ['an arithmetic digit of 8', 800],
    ['two operations at once', 1100],
    ['NOT with two operands', 9010],
    ['JMP to the stack', 10002],
    ['a jump digit of 7', 70000],
    ['HLT with an operand', 100001],
    ['a special digit of 4', 400000],
    ['a word of many digits', MAX],
  ])('%s is no instruction', (_, word) => {
    expect(fault(`:${word}`)).toMatchObject({ code: 'invalid-instruction', culprit: '[0]' })
  })

  test('a skip over an invalid word faults, since it has no length', () => {
    expect(fault(lines('BEQ x 1; :99; HLT'))).toMatchObject({ code: 'invalid-instruction', pc: 0 })
  })

  test.each([
    ['INC x', 1024, 1024],
    ['JMP -4', 1, -4],
    ['JSR 5000', 1, 5000],
  ])('%s faults at the fetch outside the memory', (source, steps, pc) => {
    expect(fault(source)).toMatchObject({ code: 'pc-range', steps, pc })
  })
})
