import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { symbolic } from '../../src/core/proof/step'
import { finish } from '../../src/core/run/work'
import { compare } from '../../src/tools/equivalence/compare'
import { claimOf } from '../../src/tools/equivalence/proof/claim'
import { enumerate } from '../../src/tools/equivalence/proof/exhaustion'
import { solve } from '../../src/tools/equivalence/proof/prove'
import { findingText } from '../../src/tools/equivalence/report'
import { pose } from '../../src/tools/equivalence/request'
import { search } from '../../src/tools/equivalence/search'
import { both } from '../../src/tools/equivalence/sides'
import { cpu } from '../laws/generators/cpu'
import { minila } from '../laws/generators/minila'
import { full } from '../support/full'
import { load, unwrap } from '../support/load'
import { solved, within } from '../support/solver'

/** `equiv` on Minila and the Hack CPU. A comma ends a line. */

const EXTENSIONS = { minila: 'minila', cpu: 'asm' }

const posed = (machine, a, b, request = {}, options = {}) => {
  const loaded = (name, text) =>
    load(machine, { [`${name}.${EXTENSIONS[machine]}`]: text.replaceAll(', ', '\n') }, options)
  return pose(loaded('a', a), loaded('b', b), request)
}

const tried = (...asked) => finish(compare(unwrap(posed(...asked))))

const decided = (machine, a, b, request, options) =>
  solved(
    solve(unwrap(posed(machine, a, b, { ...request, prove: true }, { maxSteps: 400, ...options }))),
  )

const valuesOf = ({ start }) =>
  start
    .filter(({ isUsual }) => !isUsual)
    .map(({ name, value }) => `${name}=${value}`)
    .join(' ')

const HALVED = 'load(x), push(2), quo, push(2), mul, store(y), quit'
const COPIED = 'push(0), store(y), load(x), store(y), quit'
const SUM =
  'push(0), store(s), load(n), push(0), eq, cjmp(10), load(s), load(n), add, store(s), load(n), push(1), sub, store(n), jmp(-12), quit'
const SUM_UP =
  'push(0), store(s), push(0), store(i), load(i), load(n), eq, cjmp(10), load(i), push(1), add, store(i), load(s), load(i), add, store(s), jmp(-12), quit'
const FORMULA = 'load(n), load(n), push(1), add, mul, push(2), quo, store(s), quit'
const END = '(END), @END, 0;JMP'
const TIMES = `@R2, M=0, (L), @R1, D=M, @END, D;JEQ, @R0, D=M, @R2, M=D+M, @R1, M=M-1, @L, 0;JMP, ${END}`
const calling = (back) => `@${back}, D=A, @R15, M=D, @DOUBLE, 0;JMP, (${back})`
const QUADRUPLE = `${calling('X')}, ${calling('Y')}, ${END}, (DOUBLE), @R0, D=M, M=D+M, @R15, A=M, 0;JMP`

describe('trials', () => {
  test("match Minila's variables by name, and vary those that are read before they are set", () => {
    expect(tried('minila', 'load(x), store(y), quit', COPIED)).toMatchObject({
      kind: 'none',
      agreed: 1000,
      faulted: 0,
    })
    expect(
      findingText(unwrap(posed('minila', HALVED, COPIED)), tried('minila', HALVED, COPIED)),
    ).toEqual([
      'The programs differ:',
      '  y is 0 for a.minila, and 1 for b.minila',
      'To see it:',
      '  svm run a.minila --set x=1',
      '  svm run b.minila --set x=1',
    ])
  })

  test("take each Hack program's own cell for a name", () => {
    const [a, b] = ['@n, D=M, @out, M=D', '@out, M=0, @n, D=M, @out, M=D']
    expect(tried('cpu', a, b, { vary: ['n'], observe: ['out'] }).kind).toBe('none')
    expect(valuesOf(tried('cpu', a, `${b}, M=-M`, { vary: ['n'], observe: ['out'] }))).toBe('n=1')
  })

  test('of every start vary each cell apart, if an observed name is another cell in each program', () => {
    const request = { vary: ['RAM[16..17]'], observe: ['out'], prove: true }
    const question = unwrap(posed('cpu', '@out', '@other, @out', request))
    const claim = claimOf(
      question,
      both((side) => symbolic(question[side].program)),
    )
    expect(enumerate(claim).size).toBe(2 ** 32)
  })

  test('stay within a word', () => {
    expect(
      valuesOf(
        tried(
          'cpu',
          '@R0, D=M, @E, D;JLT, D=0, (E)',
          '@R0, D=-M, @E, D;JLE, D=-D, @F, 0;JMP, (E), D=0, (F)',
          { vary: ['R0'], observe: ['D'] },
        ),
      ),
    ).toBe('R0=-32768')
  })
})

// prettier-ignore
test.each([
  ['minila', COPIED, 'push(1), store(y), quit', { vary: ['x'] }, "'x' is not a location"],
  ['minila', COPIED, COPIED, { types: ['float'] }, '--types: Minila has only integers'],
  ['minila', COPIED, COPIED, { vary: ['stack[0]'] }, 'stack[0] is no register, variable or cell'],
  ['cpu', '@n, @m', '@m, @n', { assume: ['n > 0'] }, 'n is a different cell in each program'],
  ['cpu', 'D=M', 'D=M', { vary: ['M'] }, 'M is a different cell in each start'],
])('on %s, %j and %j with %j is a wrong call', (machine, a, b, request, message) => {
  expect(posed(machine, a, b, request).left.message).toContain(message)
})

// prettier-ignore
full.test.each([
  ['integers that never wrap', 'minila', 'load(x), push(2), mul, push(2), quo, store(y), quit', COPIED],
  ['a sum and its formula, for every n', 'minila', SUM, FORMULA, { assume: ['n >= 0'], observe: ['s'] }],
  ['the same with a counter that rises', 'minila', SUM_UP, FORMULA, { assume: ['n >= 0'], observe: ['s'] }],
  ['loops in step', 'minila', SUM, SUM.replace('load(s), load(n)', 'load(n), load(s)')],
  ['De Morgan', 'cpu', '@R0, D=M, @R1, D=D|M', '@R0, D=!M, @R1, A=!M, D=D&A, D=!D', { observe: ['D'] }],
  ['two names for a cell', 'cpu', '@R0, D=M', '@7, D=A', { vary: ['RAM[0]'], assume: ['R0 == 7'], observe: ['D'] }],
  ['a routine that returns', 'cpu', QUADRUPLE, '@R0, D=M, MD=D+M, M=D+M', { observe: ['R0'] }],
  ['a product either way round', 'cpu', TIMES, TIMES.replace(/R[01]/g, (name) => (name === 'R0' ? 'R1' : 'R0')), { assume: [...within('R0', 0, 181), ...within('R1', 0, 181)], observe: ['R2'] }],
])('the solver proves %s', async (_, ...asked) => {
  expect((await decided(...asked)).kind).toBe('proved')
})

// prettier-ignore
full.test.each([
  ['rounding down', 'minila', 'load(x), push(2), rem, store(y), quit', 'load(x), push(2), rem, load(x), push(0), lt, sub, store(y), quit', {}, 'x=-1'],
  ['a huge value', 'minila', `load(x), push(${10n ** 30n}), eq, store(y), quit`, 'load(x), load(x), neq, store(y), quit', {}, `x=${10n ** 30n}`],
  ['what is left on the stack', 'minila', 'load(x), push(77), eq, cjmp(2), quit, push(1), quit', 'load(x), store(x), quit', {}, 'x=77'],
  ['a variable that is left unset', 'minila', 'load(x), push(77), eq, cjmp(3), push(0), store(y), quit', 'push(0), store(y), load(x), store(x), quit', {}, 'x=77'],
  ['a word that wraps', 'cpu', '@R0, D=M+1, @E, D;JGT, D=0, (E)', '@R0, D=M+1', { assume: ['R0 >= 0'], observe: ['D'] }, 'R0=32767'],
])('the solver finds a difference in %s', async (_, machine, a, b, request, start) => {
  expect(valuesOf(await decided(machine, a, b, request))).toBe(start)
})

// prettier-ignore
full.test.each([
  ['@R0, A=M, 0;JMP', {}, 'a.asm:3 jumps to an address that the prover cannot tell'],
  ['@KBD, D=M', { keys: ['0:65'] }, 'no keys'],
  ['@1, D=A', { set: ['ROM[0]=2'] }, 'only the registers and the memory'],
])('nothing is proved of %j with %j', async (source, options, reason) => {
  expect((await decided('cpu', source, source, {}, options)).reason).toContain(reason)
})

full.test.each([
  ['minila', minila],
  ['cpu', cpu],
])(
  'on %s, no trial refutes what the solver proves of a program with a line changed',
  async (machine, { source }) => {
    const verdicts = new Set()
    const isSound = async (text, at, from) => {
      const lines = text.split('\n')
      const mutant = lines.with(at % lines.length, lines[from % lines.length]).join('\n')
      const asked = E.tryCatch(
        () =>
          unwrap(
            posed(machine, text, mutant, { prove: true, timeout: 2, runs: 100 }, { maxSteps: 300 }),
          ),
        String,
      )
      fc.pre(E.isRight(asked))
      const { kind } = await solved(solve(asked.right))
      verdicts.add(kind)
      if (kind === 'proved') expect(finish(search(asked.right)).kind).toBe('none')
    }
    await fc.assert(fc.asyncProperty(source, fc.nat(), fc.nat(), isSound), {
      seed: 1,
      numRuns: 60,
      endOnFailure: true,
    })
    expect([...verdicts]).toEqual(expect.arrayContaining(['proved', 'differ']))
  },
  300_000,
)
