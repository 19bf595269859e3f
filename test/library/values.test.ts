import fc from 'fast-check'
import { hash, is, List, Record, Set } from 'immutable'
import { arbInstruction, arbState, arbValue } from '../../src/arbitraries'
import * as svm from '../../src/index'
import { runs } from '../support/full'
import { unwrap } from '../support/load'

const { asStep, compose, execute, explain, float, instruction, interpret, makeState, parse } = svm
const {
  parseInstruction,
  printInstruction,
  run,
  seek,
  stateEq,
  step,
  stepMonoid,
  timeline,
  valueAt,
} = svm

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: runs(150) })

const endOf = (source, options) => run(unwrap(parse(source, options))).state

const expectOneValue = (a, b) => {
  expect([is(a, b), stateEq.equals(a, b), hash(a) === hash(b), Set([a, b]).size]).toEqual([
    true,
    true,
    true,
    1,
  ])
}

describe('two states with the same contents are one value', () => {
  // Two programs of one length that write in different orders, and one that writes something else.
  test.each([
    ['svm', 'mov [0] 1\nmov [99] 2.5', 'mov [99] 2.5\nmov [0] 1', 'mov [99] 2.5\nmov [0] 1.0'],
    [
      'minila',
      '[push(1), store(x), push(2), store(y), quit]',
      '[push(2), store(y), push(1), store(x), quit]',
      '[push(1), store(y), push(2), store(x), quit]',
    ],
    [
      'stack',
      '[IPUSH 0; IPUSH 1; ISET; IPUSH 99; IPUSH 2; ISET; IPUSH 7; IHALT]',
      '[IPUSH 99; IPUSH 2; ISET; IPUSH 0; IPUSH 1; ISET; IPUSH 7; IHALT]',
      '[IPUSH 99; IPUSH 2; ISET; IPUSH 0; IPUSH 1; ISET; IPUSH 8; IHALT]',
    ],
    [
      'hack',
      'push constant 1\npop temp 0\npush constant 2\npop static 50',
      'push constant 2\npop static 50\npush constant 1\npop temp 0',
      'push constant 2\npop static 50\npush constant 1\npop temp 1',
    ],
  ])('on %s', (machine, ...sources) => {
    const [a, b, other] = sources.map((source) => endOf(source, { machine }))
    expectOneValue(a, b)
    expect([is(a, other), is(a, a.set('pc', 0)), Record.isRecord(a)]).toEqual([false, false, true])
  })

  test('on fml', () => {
    const program = unwrap(parse('HLT', { machine: 'fml' }))
    const made = (values) => unwrap(makeState(program, values))
    expectOneValue(
      made({ '[5]': 1, '[900]': 2, x: 3 }),
      made({ x: 3, '[900]': 2, '[5]': 1, '[70]': 0 }),
    )
    expect(is(made({ x: 1 }), made({ y: 1 }))).toBe(false)
  })

  test.each([
    [
      'svm',
      'mov reg1 3000\n#a\nmov reg2 reg1\nmod reg2 100\nadd reg3 0.5\nmov [reg2] reg3\nsub reg1 1\njc a reg1',
    ],
    ['minila', '[push(900), store(n), load(n), push(1), sub, store(n), load(n), cjmp(-5), quit]'],
    [
      'stack',
      '[IPUSH 900; ILAB "a"; ILOAD 0; ILOAD 0; ISET; IPUSH -1; IADD; ILOAD 0; IJMPIF "a"; IHALT]',
    ],
    ['fml', 'MOV 900 x\n#a\nMOV x $x\nDEC x\nBGR x 100\nJMP a\nHLT'],
    [
      'hack',
      'push constant 900\npop temp 0\nlabel a\npush temp 0\npush constant 1\nsub\npop temp 0\npush temp 0\nif-goto a',
    ],
  ])('after a long run on %s, single steps and a timeline', (machine, source) => {
    const program = unwrap(parse(source, { machine }))
    const end = run(program)
    const next = step(program)
    let state = unwrap(makeState(program))
    for (let steps = 0; steps < end.steps; steps++) state = unwrap(next(state))
    expect(end.steps).toBeGreaterThan(3000)
    expectOneValue(end.state, state)
    expectOneValue(end.state, seek(timeline(program), Infinity)[1].state)
    if (machine === 'svm') expect(end.state).toEqual(state)
  })
})

describe('a state of SVM', () => {
  const machine = unwrap(parse(''))
  const holding = (value) => unwrap(makeState(machine, { reg1: value, '[70]': value }))

  test.each([
    [2, float(2)],
    [float(0), float(-0)],
    [0, float(0)],
    ['2', 2],
    ['2.0', float(2)],
  ])('tells %p from %p', (a, b) => {
    expect(is(holding(a), holding(b))).toBe(false)
    expect(holding(a)).not.toEqual(holding(b))
  })

  test.each([NaN, 2.5, -0])('with the float %p equals itself, however that is given', (n) => {
    expectOneValue(holding(float(n)), holding({ float: n }))
    expect(holding(float(n))).toEqual(holding({ float: n }))
    expect(unwrap(valueAt(machine, holding(float(n)), 'reg1'))).toStrictEqual({ float: n })
  })

  test('is read and made by paths, and can then be stepped', () => {
    const blank = unwrap(makeState(machine))
    expect([blank.getIn(['memory', 70]), blank.getIn(['registers', 'reg1'])]).toEqual([0, 0])
    expect([List.isList(blank.get('memory')), blank.get('memory').size]).toEqual([true, 100])
    const made = blank.setIn(['memory', 70], { float: 2.5 }).setIn(['registers', 'reg1'], 70)
    for (const engine of ['definition', 'fast']) {
      const { state } = run(unwrap(parse('add reg1 [reg1]', { engine })), made)
      expect(state.getIn(['registers', 'reg1'])).toEqual(float(72.5))
    }
  })

  test('prints readably', () => {
    expect(String(endOf('mov reg1 2.0\nmov [1] "a"', { memory: 2 }))).toBe(
      'Svm { memory: List [ 0, "a" ], registers: Registers { reg1: 2.0, reg2: 0, reg3: 0, reg4: 0 }, pc: 2 }',
    )
  })
})

describe('an instruction as data', () => {
  test('is the same for every spelling', () => {
    const data = unwrap(parseInstruction(' ADD  Reg1 [ 3 ] // three'))
    expect(data).toEqual({
      op: 'add',
      target: { kind: 'register', register: 'reg1' },
      source: { kind: 'address', address: 3 },
    })
    expect(printInstruction(data)).toBe('add reg1 [3]')
  })

  test('is printed and parsed back', () =>
    check(arbInstruction({ jumps: true }), (one) => {
      expect(unwrap(parseInstruction(printInstruction(one)))).toStrictEqual(one)
    }))

  test.each([
    ['mvo reg1 1', "did you mean 'mov'?"],
    ['', 'found 0'],
    ['nop\nnop', 'found 2'],
    [5, 'expected text'],
  ])('is not read from %j', (text, message) => {
    expect(explain(parseInstruction(text).left)).toContain(message)
  })

  test('does what it does in a program', () =>
    check(arbInstruction(), arbState(), (one, state) => {
      const [alone, whole] = [execute(one), asStep(unwrap(parse(printInstruction(one))))]
      expect(alone(state)).toEqual(whole(state))
    }))

  test('becomes a step under map, which also passes an index', () => {
    const texts = ['add reg1 2', 'mul reg1 3']
    const data = texts.map(parseInstruction).map(unwrap)
    for (const steps of [texts.map(instruction), data.map(execute)]) {
      expect(unwrap(compose(...steps)(endOf(''))).getIn(['registers', 'reg1'])).toBe(6)
    }
  })

  test.each(['a" //', 'a\nb', float(NaN), float(-Infinity)])(
    'cannot hold the constant %p',
    (value) => {
      const data = {
        ...unwrap(parseInstruction('mov reg1 0')),
        source: { kind: 'constant', value },
      }
      expect(execute(data)(endOf('')).left.message).toContain('cannot be written as a constant')
    },
  )

  test('that jumps needs a program', () => {
    const blank = endOf('')
    expect(execute(unwrap(parseInstruction('jmp a')))(blank).left.message).toContain(
      'needs its label',
    )
  })
})

describe('a program as a step', () => {
  const stepOf = (source, options) => asStep(unwrap(parse(source, options)))
  const double = stepOf('mov reg2 reg1\n#a\nadd reg1 1\nsub reg2 1\njc a reg2')

  test('starts at its first instruction, so that programs compose', () => {
    const end = unwrap(compose(instruction('mov reg1 3'), double, double)(endOf('')))
    expect([end.getIn(['registers', 'reg1']), end.pc]).toEqual([12, 5])
  })

  test.each([
    ['div reg1 0', {}, 'division-by-zero'],
    ['#a\njmp a', {}, 'endless'],
    ['#a\nadd reg1 1\njmp a', { maxSteps: 50 }, 'endless'],
    ['quit', { machine: 'minila' }, 'usage'],
  ])('fails for %j', (source, options, code) => {
    expect(stepOf(source, options)(endOf('')).left.code).toBe(code)
  })

  test('on Minila finds variables by name, and keeps those that it does not name', () => {
    const first = unwrap(
      parse('[push(1), store(y), push(20), store(x), quit]', { machine: 'minila' }),
    )
    const second = stepOf('[load(x), push(2), mul, store(x), quit]', { machine: 'minila' })
    const end = unwrap(second(run(first).state))
    expect(['x', 'y'].map((name) => unwrap(valueAt(first, end, name)))).toEqual([40n, 1n])
  })

  test('steps are a monoid', () => {
    const { concat, empty } = stepMonoid
    const anyStep = arbInstruction().map((one) => execute(one))
    check(anyStep, anyStep, anyStep, arbState(), (f, g, h, state) => {
      expect(concat(concat(f, g), h)(state)).toEqual(concat(f, concat(g, h))(state))
      expect([concat(empty, f)(state), concat(f, empty)(state)]).toEqual([f(state), f(state)])
    })
    const [add, mul] = ['add reg1 1', 'mul reg1 5'].map((text) => instruction(text))
    expect(unwrap(concat(add, mul)(endOf(''))).getIn(['registers', 'reg1'])).toBe(5)
  })
})

describe('interpret', () => {
  test('gives the dump that a run gives', () => {
    const program = unwrap(parse('mov [11] 2.0\nnot reg1', { memory: 12, dialect: 'revised' }))
    expect(unwrap(interpret('mov [11] 2.0\nnot reg1', 12, { dialect: 'revised' }))).toBe(
      svm.dump(program, run(program).state),
    )
  })

  test.each([
    [['mvo reg1 1\njmp a', 5], /'mov'[^]*no label is named 'a'/],
    [['nop\nmov [5] 1', 5], /program:2:5: error: address 5 is outside/],
    [['nop', 0], /memory: expected a whole number/],
    [['nop', 5, { dialect: 'dll' }], /expected handout or revised/],
    [['nop', 5, { dialekt: 'revised' }], /did you mean 'dialect'/],
    [['nop', 5, { maxSteps: 5 }], /'maxSteps' is not an option/],
  ])('refuses %j', (call, message) => {
    expect(explain(interpret(...call).left)).toMatch(message)
  })
})

test('the generators reach every type, or only those asked for', () => {
  const typesOf = (arbitrary) => Set(fc.sample(arbitrary, { seed: 1 }).map((value) => typeof value))
  expect(typesOf(arbValue()).sort().toArray()).toEqual(['number', 'object', 'string'])
  const cells = arbState({ types: ['integer'], memory: 3 }).map((state) => state.get('memory'))
  expect(typesOf(cells.map((memory) => memory.get(2))).toArray()).toEqual(['number'])
  expect(fc.sample(cells, { seed: 1 }).every((memory) => memory.size === 3)).toBe(true)
})
