import { unsure } from '../../src/core/proof/solver'
import { symbolic } from '../../src/core/proof/step'
import { finish } from '../../src/core/run/work'
import { claimOf } from '../../src/tools/equivalence/proof/claim'
import { prove, solve } from '../../src/tools/equivalence/proof/prove'
import { bySummaries } from '../../src/tools/equivalence/proof/summaries'
import { findingText } from '../../src/tools/equivalence/report'
import { search } from '../../src/tools/equivalence/search'
import { both } from '../../src/tools/equivalence/sides'
import { full } from '../support/full'
import { decided, solved, toProve, within } from '../support/solver'

/** A semicolon ends a line. */
const decide = (a, b, request, options) =>
  decided(a.replaceAll('; ', '\n'), b.replaceAll('; ', '\n'), request, {
    maxSteps: 300,
    ...options,
  })

const loop = (body) => `#again; jeq end reg1; ${body}; sub reg1 1; jmp again; #end`

const valuesOf = ({ start }) =>
  Object.fromEntries(start.filter(({ isUsual }) => !isUsual).map((one) => [one.name, one.value]))

const FILLING = loop(Array.from({ length: 14 }, (_, at) => `mov [${at}] reg1`).join('; '))
const TWO_STORES = ['mov [reg1] 1; mov [reg2] 2', 'mov [reg2] 2; mov [reg1] 1']
const ADDRESSES = [...within('reg1', 0, 99), ...within('reg2', 0, 99)]
const SUM = [
  'mov reg2 0; ' + loop('add reg2 reg1'),
  'mov reg2 reg1; add reg2 1; mul reg2 reg1; div reg2 2',
]

// prettier-ignore
test.each([
  ['wrapping alike', 'mul reg1 3', 'mov reg2 reg1; add reg1 reg1; add reg1 reg2', { observe: ['reg1'] }],
  ['the same fault', 'div reg1 0', 'mod reg2 0'],
  ['stores that cannot alias', ...TWO_STORES, { assume: [...ADDRESSES, 'reg1 != reg2'] }],
  ['a float that no path reaches', 'jmp end; mov reg1 2.5; #end', 'nop'],
  ['a float that no allowed start reaches', 'jc end reg1; mov reg1 2.5; #end', 'nop', { assume: ['reg1 > 0'] }],
  ['what does not vary is 0', 'add reg1 [5]', 'nop', { vary: ['reg1'] }],
  ['what is set does not vary', 'add reg1 [5]', 'add reg1 7', {}, { set: ['reg2=5', '[reg2]=7'] }],
  ['an assumed cell behind a register', 'mov reg2 [reg1]', 'mov reg2 4', { assume: ['[reg1] == 4'] }],
  ['a bound that is a float', 'div reg1 3', 'mov reg1 0', { assume: ['reg1 < 2.5', '-2.5 < reg1'] }],
  ['a bound that every integer meets', 'add reg1 0', 'nop', { assume: ['reg1 < Infinity', 'reg1 != NaN', '1.5 < 1.75'] }],
  ['the revised dialect', 'not reg1', 'mov reg1 -1', { assume: ['reg1 >= 0'] }, { dialect: 'revised' }],
  ['a start at another pc', 'add reg1 1; nop', 'add reg1 2; nop', {}, { set: ['pc=1'] }],
])('proves by following every path: %s', async (_, ...asked) => {
  const { kind, rounds } = await decide(...asked)
  expect([kind, Number.isFinite(rounds)]).toEqual(['proved', true])
})

full.test('a bounded loop with no invariant to guess is unrolled', async () => {
  const doubling = `mov reg2 1; ${loop('add reg2 reg2')}`
  const request = { assume: within('reg1', 20, 20), observe: ['reg2'] }
  expect(await decide(doubling, 'mov reg2 1048576', request)).toMatchObject({
    kind: 'proved',
    rounds: 21,
  })
})

test('paths that meet are merged, so that 30 branches in a row are no more work than 30', async () => {
  const branches = (arm) =>
    Array.from({ length: 30 }, (_, n) => `mov reg1 [${n}]; ${arm(n)}; #end${n}`).join('; ')
  const a = branches((n) => `jc end${n} reg1; add reg2 ${n}`)
  const b = branches((n) => `jc end${n} reg1; sub reg2 ${-n}`)
  expect(await decide(a, b)).toEqual({ kind: 'proved', rounds: 0, bothEnd: true })
})

// prettier-ignore
full.test.each([
  ['equal bodies', loop('mul reg2 3; sub reg2 1'), loop('mul reg2 -3; add reg2 1; mul reg2 -1')],
  ['other registers', loop('add reg2 5'), `mov reg3 reg2; ${loop('add reg3 5')}; mov reg2 reg3`, { observe: ['reg2'] }],
  ['stores that may fault', loop('mov [reg1] reg2'), loop('mov [reg1] 0; mov [reg1] reg2')],
  ['a test at the other end', loop('add reg2 1'), 'jeq end reg1; #again; add reg2 1; sub reg1 1; jeq end reg1; jmp again; #end'],
  ['stores, with a spare cell each', loop('mov [0] 1; mov [reg1] reg2'), loop('mov [0] 2; mov [reg1] reg2'), { observe: ['[50]'] }],
  ['more cells than are tracked', FILLING, `nop; ${FILLING}`],
  ['neither ends', '#here; jmp here', '#more; add reg1 1; jmp more'],
])('proves by induction: %s', async (_, ...asked) => {
  expect(await decide(...asked)).toMatchObject({ kind: 'proved', rounds: Infinity })
})

const SUM_UP =
  'mov reg2 0; mov reg3 0; #again; mov reg4 reg1; cmp reg4 reg3; jeq end reg4; add reg3 1; add reg2 reg3; jmp again; #end'
const DIVIDE =
  'mov reg3 0; #again; mov reg4 reg2; cmp reg4 reg1; jc end reg4; sub reg1 reg2; add reg3 1; jmp again; #end'
const DIV = 'mov reg3 reg1; div reg3 reg2; mod reg1 reg2'
const upTo = (most) => ({ assume: within('reg1', 0, most), observe: ['reg2'] })
const dividing = (least) => ({
  assume: ['reg1 >= 0', `reg2 >= ${least}`],
  observe: ['reg1', 'reg3'],
})

// prettier-ignore
full.test.each([
  ['a sum and its closed form', ...SUM, upTo(46_340)],
  ['a sum up and a sum down', SUM_UP, SUM[0], upTo(65_535)],
  ['division by subtraction', DIVIDE, DIV, dividing(1)],
  ['loops in step that wrap no counter', loop('mov reg2 7'), loop('mov reg2 3; add reg2 4'), { assume: ['reg1 >= 0'] }],
  ['loops in step whose sums wrap', loop('mul reg2 2'), loop('add reg2 reg2'), { assume: ['reg1 >= 0'] }],
])('proves that both end, and end alike: %s', async (_, ...asked) => {
  expect(await decide(...asked)).toEqual({ kind: 'proved', rounds: Infinity, bothEnd: true })
})

// prettier-ignore
full.test.each([
  ['the closed form overflows', ...SUM, upTo(46_341)],
  ['the divisor may be 0', DIVIDE, DIV, dividing(0)],
  ['one loop may not end', loop('nop'), 'mov reg1 0; #stay; jeq stay reg2', upTo(9999)],
  ['a late round writes a cell', loop('mov reg2 reg1; cmp reg2 5000; jeq hit reg2; jmp on; #hit; mov [12] 1; #on'), 'nop', { ...upTo(9999), observe: ['[12]'] }],
])('invariants prove nothing if %s', async (_, a, b, request) => {
  const question = toProve(a.replaceAll('; ', '\n'), b.replaceAll('; ', '\n'), request)
  const claim = claimOf(question, both((side) => symbolic(question[side].program)))
  expect(await solved(bySummaries(claim))).toBe(false)
})

// prettier-ignore
full.test.each([
  ['one value in 2^32', 'mul reg1 7; cmp reg1 1000; jeq hit reg1; mov reg1 1; #hit', 'mov reg1 1', { reg1: 1227133656 }],
  ['two names for a cell', ...TWO_STORES, { reg1: 7, reg2: 7 }, { assume: [...ADDRESSES, 'reg1 >= 7'] }],
  ['a far cell', 'mov reg1 70; mul reg1 9; mov reg1 [reg1]', 'mov reg1 0', { '[630]': 1 }, {}, { memory: 1000 }],
  ['the first address that faults', 'mov [reg1] [reg1]', 'nop', { reg1: 100 }, { assume: ['reg1 >= 0'] }],
  ['the handout dialect', 'not reg1', 'mov reg1 -1', {}, { assume: ['reg1 >= 0'] }],
  ['an observed pc', 'nop', 'nop; nop', {}, { observe: ['pc'] }],
  ['an observed cell behind a register', 'mov [9] 1', 'mov [9] 2', { reg1: 9 }, { observe: ['[reg1]'] }],
  ['a start that loops for ever', 'sub reg1 77; #stay; jeq stay reg1; add reg1 77', 'nop', { reg1: 77 }],
  [
    'a value that takes four rounds to spread',
    `mov reg2 0; mov reg3 0; mov reg4 0; mov [0] 0; ${loop('nop')}`,
    `mov reg2 0; mov reg3 0; mov reg4 0; mov [0] 0; ${loop('mov [0] reg2; mov reg2 reg3; mov reg3 reg4; mov reg4 1')}`,
    { reg1: 4 },
    { observe: ['[0]'] },
  ],
  ['a cell that no program names', loop('mov [reg1] 1'), loop('mov [reg1] 2'), { reg1: 1 }, { assume: within('reg1', 0, 5) }],
])('finds a plain witness: %s', async (_, a, b, start, ...more) => {
  const finding = await decide(a, b, ...more)
  expect(finding.kind).toBe('differ')
  expect(valuesOf(finding)).toEqual(start)
})

// prettier-ignore
full.test.each([
  ['add reg1 1.0', 'add reg1 1.0', {}, {}, 'the prover knows only integers, and a.svm:1 uses a float or a string'],
  [loop('nop'), `${loop('nop')}; mov reg2 "a"`, { assume: within('reg1', 0, 3), observe: ['reg1'] }, {}, 'b.svm:7 uses a float or a string'],
  ['nop', 'nop', { types: ['float'] }, {}, '--types asks for floats or strings'],
  ['nop', 'nop', {}, { set: ['reg1=1.5'] }, 'reg1 starts as a float'],
  [...SUM, { observe: ['reg2'], assume: ['reg1 < 0'] }, { maxSteps: 20 }, 'a loop could not be closed'],
  ['#more; add reg1 1; jmp more', 'nop', {}, {}, 'a loop could not be closed'],
  [loop('nop'), loop('mov reg2 reg1; cmp reg2 100000; #stay; jeq stay reg2'), { observe: ['reg1'] }, {}, 'a loop could not be closed'],
])('does not know whether %j is %j', async (a, b, request, options, reason) => {
  expect(await decide(a, b, request, options)).toMatchObject({
    kind: 'unknown',
    reason: expect.stringContaining(reason),
  })
})

test.each([
  [{ assume: ['reg1 < reg2', 'reg2 < reg1'] }],
  [{ assume: ['reg1 == 0.5'] }],
  [{ assume: ['reg1 == "a"'] }],
])('proves nothing from %j, which no start meets', async (request) => {
  expect(await decide('nop', 'nop', request)).toEqual({ kind: 'unmet' })
})

describe('with few starts, and no solver', () => {
  const run = (a, b, request, options) =>
    finish(
      prove(
        toProve(
          a.replaceAll('; ', '\n'),
          b.replaceAll('; ', '\n'),
          { runs: 1, ...request },
          options,
        ),
      ),
    )
  const SMALL = { assume: within('reg1', 0, 9) }

  // prettier-ignore
  test.each([
    ['one range', ...SUM, { ...SMALL, vary: ['reg1'], observe: ['reg2'] }, 10],
    ['what is never read may vary', ...SUM, { ...SMALL, observe: ['reg2'] }, 10],
    ['a bound that is handed on', 'add reg1 reg2', 'add reg1 reg2', { assume: ['0 < reg2', 'reg2 < reg1', 'reg1 < 4.5'] }, 6],
    ['a value left out', 'div reg1 reg1', 'mov reg1 1', { assume: [...SMALL.assume, 'reg1 != 0'] }, 9],
    ['the ends of the integers', 'nop', 'add reg1 0', { assume: ['reg1 >= 2147483646'] }, 2],
    ['floats', 'mul reg1 2.0', 'add reg1 reg1; add reg1 0.0', SMALL, 10],
  ])('running them all is a proof: %s', (_, a, b, request, starts) => {
    expect(run(a, b, request)).toEqual({ kind: 'proved', starts, bothEnd: true })
  })

  // prettier-ignore
  test.each([
    ['at the top of the range', 'mod reg1 9', 'nop', SMALL, { reg1: 9 }],
    ['in what one leaves as it was', 'add reg1 1; mov reg1 0; mov reg3 0', 'mov reg1 0', { assume: ['reg1 == 3'], seed: 4 }, { reg1: 3, reg3: 1 }],
  ])('it finds a difference %s', (_, a, b, request, start) => {
    expect(valuesOf(run(a, b, request))).toEqual(start)
  })

  test('what is never read takes two values, for one program may overwrite it from just one start', () => {
    const rarely = 'sub reg1 777; jeq clear reg1; jmp end; #clear; mov reg2 0; #end'
    const finding = run(rarely, 'sub reg1 777', { assume: within('reg1', 0, 800) })
    expect(valuesOf(finding)).toEqual({ reg1: 777, reg2: 1 })
  })

  // prettier-ignore
  test.each([
    ['a register that is read on one path', 'jc end reg1; add reg1 reg2; #end', SMALL],
    ['a cell behind a register', 'mov reg1 [reg1]', SMALL],
    ['an observed cell behind a register', 'add reg1 1', { ...SMALL, vary: ['reg1', '[1]'], observe: ['[reg1]'] }],
    ['a run that does not end', 'sub reg1 7; #more; add reg2 1; jeq more reg1', { ...SMALL, vary: ['reg1'] }],
  ])('they are not few with %s', (_, source, request) => {
    expect(run(source, source, request, { maxSteps: 50 }).kind).toBe('unknown')
  })
})

const FORWARD =
  'mov reg2 [1]; mov reg3 1; #on; mov reg4 reg1; cmp reg4 reg3; jeq end reg4; add reg3 1; mov reg4 [reg3]; cmp reg4 reg2; jc on reg4; mov reg2 [reg3]; jmp on; #end'
const backward = (first, test) =>
  `mov reg2 ${first}; #on; mov reg4 [reg1]; ${test} reg4 reg2; jc keep reg4; mov reg2 [reg1]; #keep; sub reg1 1; jc on reg1`
const CELLS = Array.from({ length: 10 }, (_, at) => within(`[${at + 1}]`, -99, 99)).flat()

full.test.each([
  ['[reg1]', 'cmp', [], 'proved'],
  ['[reg1]', 'sub', CELLS, 'proved'],
  ['[reg1]', 'sub', [], 'differ'],
  ['98', 'cmp', CELLS, 'differ'],
])('the least of ten cells, from %s by %s', async (first, test, more, kind) => {
  const request = {
    vary: ['reg1', '[1..10]'],
    assume: [...within('reg1', 1, 10), ...more],
    observe: ['reg2'],
  }
  expect((await decide(FORWARD, backward(first, test), request)).kind).toBe(kind)
})

full.test.each([
  [['reg1 <= 5'], "bound what the loop counts, as in --assume 'reg1 >= 0', or"],
  [['reg1 >= 500'], "bound what the loop counts, as in --assume 'reg1 <= 600', or"],
  [within('reg1', -5, 5), 'look for a loop that does not end, or raise --max-steps'],
])('with %j, it advises only a bound that is missing', async (assume, hint) => {
  const finding = await decide(
    loop('add reg3 reg3'),
    'nop',
    { assume, observe: ['reg2'] },
    { maxSteps: 20 },
  )
  expect(finding.hint).toContain(hint)
})

test('a solver without its memory says so', () => {
  const answer = unsure('WebAssembly.Memory(): could not allocate memory')
  let work = solve(toProve('add reg1 1', 'nop'))
  while (work._tag === 'Left') work = work.left.resume({ now: 0, answer })
  expect(work.right).toMatchObject({
    reason: 'the solver, Z3, could not get the memory that it needs',
    hint: expect.stringContaining('ulimit -v'),
  })
})

test('a solver that gives no answer gives no proof', () => {
  const [a, b] = [loop('mul reg2 2'), loop('add reg2 reg2')].map((one) =>
    one.replaceAll('; ', '\n'),
  )
  expect(finish(solve(toProve(a, b)))).toMatchObject({
    kind: 'unknown',
    reason: 'the solver gave up: there is no solver',
  })
})

test('an answer that comes after the timeout is not used', () => {
  let work = solve(toProve('add reg1 1', 'nop', { timeout: 2 }))
  while (work._tag === 'Left') {
    work = work.left.resume({ now: work.left.query ? 2000 : 0, answer: { kind: 'impossible' } })
  }
  expect(work.right.reason).toBe('no answer within the timeout of 2 seconds')
})

/** Does work with a solver that never knows, and a clock that moves on at each pause. */
const withClock = (first, milliseconds) => {
  let [work, now] = [first, 0]
  while (work._tag === 'Left') work = work.left.resume({ now: (now += milliseconds) })
  return work.right
}

const lines = (text) => text.replaceAll('; ', '\n')

full.test('the trials of a proof take a raised step limit', () => {
  const request = { assume: ['reg1 == 46341'], vary: ['reg1'], observe: ['reg2'] }
  const question = toProve(...SUM.map(lines), request, { maxSteps: 300_000 })
  expect(withClock(prove(question), 60_000).kind).toBe('differ')
})

test('a proof that fails finds what trials alone would', () => {
  const question = toProve('mul reg1 2\ndiv reg1 2', 'nop')
  const quick = { ...question, runsBeforeProof: 1 }
  expect(finish(search({ ...question, runs: 1 })).kind).toBe('none')
  expect(finish(prove(quick)).kind).toBe('differ')
})

test('that an answer is too slow is found however slow the computer is', () => {
  const [model, slow] = [loop('nop'), loop('nop; '.repeat(60) + 'nop')].map(lines)
  const asked = toProve(
    model,
    slow,
    { vary: ['reg1'], assume: within('reg1', 0, 50), runs: 20 },
    { maxSteps: 1000 },
  )
  const [quiet, busy] = [0, 60_000].map((pace) =>
    withClock(prove({ ...asked, mustEnd: true }), pace),
  )
  expect(quiet.overrun).toMatchObject({ runsOn: 'b', endsAlike: true })
  expect(busy).toEqual(quiet)
})

test('where a mark depends on it, the effort ends a proof that the clock would not', async () => {
  const rest = 'mov reg3 reg1; div reg3 reg2; mul reg3 reg2; sub reg1 reg3'
  const asked = toProve('mod reg1 reg2', lines(rest), { observe: ['reg1'], timeout: 0.1 })
  expect((await solved(solve({ ...asked, mustEnd: true }))).reason).toContain('timeout')
})

// Each pair agrees in its first rounds, and on all but a few starts. No trial is made.
// prettier-ignore
full.test.each([
  ['a late round', loop('add reg2 1'), loop('mov reg3 reg1; cmp reg3 5000; jeq skip reg3; add reg2 1; #skip'), ['reg2']],
  ['a sum that wraps', 'add reg1 1; cmp reg1 0', 'cmp reg1 -1', ['reg1']],
])('the solver proves nothing that is false: %s', async (_, a, b, observe) => {
  const { kind } = await decide(a, b, { observe, timeout: 1 }, { maxSteps: 20 })
  expect(['differ', 'unknown']).toContain(kind)
})

test('a proof says what it covers', () => {
  const request = { vary: ['reg1'], assume: ['reg1 > 0'], observe: ['[0..1]'] }
  const question = toProve('nop', 'nop', request, { set: ['[3]=4'], memory: 5, dialect: 'revised' })
  expect(findingText(question, { kind: 'proved', rounds: 0 })).toEqual([
    'Proved: from every allowed start, both programs end alike.',
    '  set:      [3] = 4',
    '  varied:   reg1, over all 32-bit integers; the rest start as 0',
    '  assumed:  reg1 > 0',
    '  observed: the ending, and [0] and [1]',
    '  machine:  5 cells, revised dialect',
    '  method:   following every path',
  ])
})
