import { containing, observe } from '../observe'

const { run, after, fault, refusal, refusals } = observe('minila')

const top = (commands) => run(`[${commands}, quit]`).stack[0]

describe('commands', () => {
  test.each([
    ['add', 7, 2, 9],
    ['sub', 7, 2, 5],
    ['mul', 7, -2, -14],
    ['quo', 7, 2, 3],
    ['quo', -7, 2, -4],
    ['quo', 7, -2, -4],
    ['quo', -7, -2, 3],
    ['quo', -6, 2, -3],
    ['rem', 7, 3, 1],
    ['rem', -7, 3, 2],
    ['rem', 7, -3, -2],
    ['rem', -7, -3, -1],
    ['rem', 6, -3, 0],
    ['eq', 4, 4, 1],
    ['eq', 4, 5, 0],
    ['neq', 4, 4, 0],
    ['neq', 4, 5, 1],
    ['lt', 4, 5, 1],
    ['lt', 5, 5, 0],
    ['lt', 6, 5, 0],
    ['gt', 4, 5, 0],
    ['gt', 5, 5, 0],
    ['gt', 6, 5, 1],
    ['and', 2, -5, 1],
    ['and', 2, 0, 0],
    ['and', 0, 2, 0],
    ['or', 0, -5, 1],
    ['or', 4, 0, 1],
    ['or', 0, 0, 0],
  ])('%s of %d below and %d on top is %d', (op, x, y, result) => {
    expect(run(`[push(99), push(${x}), push(${y}), ${op}, quit]`).stack).toEqual([
      String(result),
      '99',
    ])
  })

  test('mone negates', () => {
    expect([5, -5, 0].map((n) => top(`push(${n}), mone`))).toEqual(['-5', '5', '0'])
  })

  test('integers keep every digit', () => {
    expect(top('push(18446744073709551617), push(18446744073709551615), mul')).toBe(
      String(2n ** 128n - 1n),
    )
  })

  test('store pops, and load leaves the variable as it is', () => {
    expect(run('[push(0), store(a), load(a), load(a), quit]')).toMatchObject({
      stack: ['0', '0'],
      variables: { a: '0' },
    })
  })

  test('jmp counts from itself, in both directions', () => {
    expect(run('[jmp(3), push(1), quit, push(2), jmp(-3)]').stack).toEqual(['1', '2'])
  })

  test.each([
    [0, ['7']],
    [1, []],
    [-3, []],
  ])('cjmp pops %d, and jumps unless it is 0', (value, stack) => {
    expect(run(`[push(${value}), cjmp(2), push(7), quit]`).stack).toEqual(stack)
  })

  test('quit is a step, and leaves pc on itself', () => {
    expect(run('[push(1), quit, push(2)]')).toMatchObject({ status: 'halted', steps: 2, pc: 1 })
  })

  test('a state that comes again is a loop, and a counter is not', () => {
    expect(run('[jmp(0)]').status).toBe('loops')
    const counter = '[push(0), store(n), load(n), push(1), add, store(n), jmp(-4)]'
    expect(run(counter, { maxSteps: 500 }).status).toBe('limit')
  })
})

describe('faults', () => {
  test.each(['store(a)', 'mone', 'cjmp(1)'])('%s needs a value', (command) => {
    expect(fault(`[${command}, quit]`)).toMatchObject({ code: 'stack-underflow', steps: 0 })
  })

  test.each('add sub mul quo rem eq neq lt gt and or'.split(' '))('%s needs two', (op) => {
    expect(fault(`[push(0), ${op}, quit]`)).toMatchObject({ code: 'stack-underflow', pc: 1 })
  })

  test.each(['quo', 'rem'])('%s by zero', (op) => {
    expect(fault(`push(8)\npush(0)\n${op}\nquit`)).toMatchObject({
      code: 'division-by-zero',
      message: 'cannot divide 8 by zero',
      line: 3,
    })
  })

  test('a misspelt variable gets a hint', () => {
    expect(fault('[push(1), store(total), load(totl), quit]').hint).toBe("did you mean 'total'?")
  })

  test.each(['A', 'toString', '__proto__'])('loading the unset name %s', (name) => {
    expect(fault(`[push(1), store(a), load(${name}), quit]`)).toMatchObject({
      code: 'undefined-variable',
      message: containing(`'${name}'`),
    })
  })

  test.each([
    ['[push(1)]', 1, 1],
    ['[jmp(-2), quit]', 1, -2],
    ['[push(1), cjmp(9), quit]', 2, 10],
    ['[jmp(10000000000)]', 1, 10000000000],
    ['[]', 0, 0],
  ])('%s faults at the fetch that follows', (source, steps, pc) => {
    expect(fault(source)).toMatchObject({ code: 'pc-range', steps, pc })
  })

  test.each(['push(3)', 'load(a)'])('%s on a full stack', (command) => {
    expect(fault(`[push(1), store(a), push(2), ${command}, quit]`, { stack: 1 })).toMatchObject({
      code: 'stack-overflow',
      pc: 3,
    })
  })

  test('an integer may have 2^20 bits, and no more', () => {
    const square = 'load(a), load(a), mul, store(a), '
    // (a - 1) * a + (a - 1) is a * a - 1, the largest integer when a is 2^(2^19).
    const largest = `[push(2), store(a), ${square.repeat(19)}
      load(a), push(1), sub, load(a), mul, load(a), push(1), sub, add, store(b),`
    const end = (commands) => after(`${largest} ${commands}, store(c), quit]`).value('c')
    expect(end('load(b), mone') === 1n - (1n << (1n << 20n))).toBe(true)
    expect(end('load(b), push(1), add')).toBeUndefined()
    expect(end('load(b), mone, push(1), sub')).toBeUndefined()
    expect(fault(`[push(2), store(a), ${square.repeat(20)} quit]`).code).toBe('too-large')
  })
})

describe('source', () => {
  test.each([
    '[push(2), store(a), quit]',
    '[push(2),\n store(a),  # first\n quit,\n]\n',
    'push(2)\n\nstore(a)\nquit',
    "# it's a comment, with [brackets]\nPUSH ( 2 )\nStore('a')\nQUIT",
    '\ufeffpush(2)\r\nstore("a")\rquit',
    '[push(2),\u00a0store(a),\u00a0quit]',
  ])('%j', (source) => {
    expect(run(source)).toMatchObject({ status: 'halted', steps: 3, variables: { a: '2' } })
  })

  test('a quoted name may hold a comma, a bracket or a #', () => {
    expect(run("[push(1), store('a, #]'), quit]").variables).toEqual({ 'a, #]': '1' })
  })

  test.each([
    ['psuh(1)', 'psuh', { hint: "did you mean 'push'?" }],
    ['push 1', '1', { hint: containing('push(1)') }],
    ['push()', ')', { message: containing('expected an integer') }],
    ['push(1.5)', '1.5', {}],
    ['push(1', '', { message: containing("expected ')'") }],
    ['push(1) quit', 'quit', {}],
    ['add(1)', '(', {}],
    ['store(1st)', '1st', {}],
    ["store('')", "''", {}],
    ['jmp(end)', 'end', {}],
    ['jmp(−3)', '−', { message: containing('typographic minus') }],
    ['store(‘a’)', '‘', { message: containing('curly quote') }],
    ['[push(1), quit', '[', { message: containing("']'") }],
  ])('%s is refused at %j', (source, at, more) => {
    expect(refusal(source)).toMatchObject({ code: 'syntax', at, ...more })
  })

  test('a literal over the limit is too large', () => {
    expect(refusal(`push(${'9'.repeat(400_000)})`).code).toBe('too-large')
  })

  test('every bad line is reported, once', () => {
    expect(refusals('[pop, dup,\n push(1),\n swap]').map(({ line }) => line)).toEqual([1, 3])
  })
})

describe('views', () => {
  test.each([
    ['[quit]', '{}'],
    ['[push(1), store(b), push(-2), store(a), push(3), store(b), quit]', "{'b': 3, 'a': -2}"],
    ['[jmp(3), store(a), quit, push(1), push(2), store(b), jmp(-5)]', "{'b': 2, 'a': 1}"],
    [`[push(1), store("it's"), push(2), store('a\\b'), quit]`, `{"it's": 1, 'a\\\\b': 2}`],
  ])('%s prints %s', (source, dump) => {
    expect(after(source).dump()).toBe(dump)
  })

  test('variables and stack entries are locations', () => {
    const source = '[push(4), push(5), load(n), store(m), quit]'
    const end = after(source, 4, { set: ['n=12345678901234567890'] })
    expect(['m', 'stack[0]', 'stack[1]', 'stack[2]', 'pc'].map(end.value)).toEqual([
      12345678901234567890n,
      5n,
      4n,
      undefined,
      4,
    ])
    expect(end.written()).toEqual(['m: undefined -> 12345678901234567890'])
  })

  test.each(['n=2.5', 'n="a"', 'other=1'])('%s cannot be set', (assignment) => {
    expect(refusal('[load(n), quit]', { set: [assignment] }).code).toBe('usage')
  })
})
