import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Map } from 'immutable'
import { symbolic } from '../../../src/core/proof/step'
import * as W from '../../../src/core/run/work'
import { byExhaustion } from '../../../src/tools/contracts/proof/exhaustion'
import { problemOf } from '../../../src/tools/contracts/proof/problem'
import { prove, solve } from '../../../src/tools/contracts/proof/prove'
import { decisionJson, decisionText } from '../../../src/tools/contracts/proof/report'
import { assignmentsOf } from '../../../src/tools/contracts/trials/report'
import { ROOT } from '../../support/cli'
import { full } from '../../support/full'
import { solved } from '../../support/solver'
import { harnessOf } from './support'

jest.setTimeout(300_000)

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8')
const proved = (...source) => solved(prove(harnessOf(...source), { explains: true }))

/** The verdict with no trials, which could hide a fault of the prover. */
const decided = async (...source) => {
  const { kind, witness, method, partial } = await solved(
    solve(harnessOf(...source), [], { timeout: 10 }),
  )
  const start = witness && [witness.kind, ...assignmentsOf(witness.start)].join(' ')
  return [kind, start ?? method ?? (partial && 'partial')].filter(Boolean).join(' ')
}

const COUNT_DOWN = '#on | jeq end reg1 | sub reg1 1 | jmp on | #end'

describe('what must not be proved', () => {
  // prettier-ignore
  test.each([
    ['a result that wraps', '//@ ensures reg1 > old(reg1) | add reg1 1', 'refuted ensures reg1=2147483647'],
    ['two names for one cell', '//@ requires 0 <= reg1 < 100 | //@ ensures [57] = 1 | mov [57] 1 | mov [reg1] 2', 'refuted ensures reg1=57'],
    ['a requires that nothing meets', '//@ requires reg1 > 5 && reg1 * reg1 < 9 | //@ ensures false | nop', 'refused'],
    ['a requires on what does not vary', '//@ vary reg1 | //@ requires [3] = 1 | //@ ensures false | nop', 'refused'],
    ['an invariant that gives all, and is false', `//@ vary reg1 | //@ requires reg1 >= 0 | //@ ensures false | //@ invariant false | ${COUNT_DOWN}`, 'refuted invariant'],
    ['a clause with no value', '//@ vary reg1 | //@ ensures 0 * (1 / (reg1 - 7)) = 0 | nop', 'refuted ensures reg1=7'],
    ['an assert on the way', '//@ vary reg1 | nop | //@ assert reg1 != 12345 | mov reg1 0', 'refuted assert reg1=12345'],
    ['a loop that one start never leaves', '//@ vary reg1 | //@ ensures true | sub reg1 777 | #on | jeq on reg1', 'refuted loops reg1=777'],
    ['a float', '//@ ensures reg1 = reg1 | mov reg2 0.5', 'unknown'],
  ])('%s', async (_, source, expected) => expect(await decided(source)).toBe(expected))

  // prettier-ignore
  full.test.each([
    ['a pointer that comes to the counter', 'cpu', '//@ vary R0 | //@ requires 1 <= R0 <= 16 | //@ ensures i = 7 | @7 | D=A | @i | M=D | (ON) | @R0 | AM=M-1 | D=A | A=A+1 | M=0 | @ON | D;JGT', /^refuted/],
    ['a decreases that rises, in a loop that ends', 'svm', `//@ requires 0 <= reg1 <= 3 | //@ decreases 9 - reg1 | ${COUNT_DOWN}`, /^(refuted decreases|unknown)/],
    ['a decreases that rises, in a loop with its test at the bottom', 'svm', '//@ requires 0 <= reg1 <= 3 && reg2 = 0 | jmp test | #on | //@ decreases reg2 | add reg2 1 | sub reg1 1 | //@ invariant reg1 + reg2 <= 3 | #test | jc on reg1', /^(refuted decreases|unknown)/],
    ['a count that passes 0 by', 'minila', '#@ requires n != 0 | #@ ensures n = 0 | [load(n), cjmp(2), quit, load(n), push(1), sub, store(n), jmp(-7)]', /^unknown partial$/],
    ['a variable that a loop may not set', 'minila', '#@ requires n >= 0 | #@ ensures r = 1 | [load(n), cjmp(2), quit, push(1), store(r), load(n), push(1), sub, store(n), jmp(-9)]', /^refuted ensures n=0$/],
    ['a result that keeps its first value', 'svm', '//@ requires 0 <= reg1 <= 2 | //@ ensures [0] != 4321 | #on | jeq end reg1 | mov [0] 1 | sub reg1 1 | jmp on | #end', /^refuted ensures \[0\]=4321$/],
  ])('%s', async (_, machine, source, expected) => expect(await decided(source, machine)).toMatch(expected))
})

describe('running every start passes over no location that matters', () => {
  const ran = (source, machine) => {
    const harness = harnessOf(source, machine)
    const problem = problemOf(harness, symbolic(harness.setup.program))
    return W.finish(byExhaustion(problem, Map({ reg1: [0, 2], R0: [0, 2] }), 1e6))?.starts
  }
  test.each(
    [
      ['//@ ensures [0] = 0 | mov [0] 0 | jc end reg1 | #end', 3],
      ['//@ ensures [0] = 0 | jc end reg1 | mov [0] 0 | #end', undefined],
      ['//@ ensures [5] = 0 | nop', undefined],
      ['//@ ensures [2 + 3] = 0 | nop', undefined],
      ['//@ assert reg2 = 0 | mov reg2 0', undefined],
      ['//@ ensures reg2 = 0 | mov reg2 [reg1]', undefined],
      ['//@ ensures M = 0 | @R0 | A=M | D=0', undefined, 'cpu'],
    ].map(([source, starts, machine = 'svm']) => [source, starts, machine]),
  )('%s', (source, starts, machine) => expect(ran(source, machine)).toBe(starts))
})

// prettier-ignore
full.test.each([
  ['paths', '//@ ensures reg1 = old(reg1) | add reg1 5 | sub reg1 5'],
  ['induction', `//@ requires reg1 >= 0 | //@ ensures reg1 = 0 | //@ decreases reg1 | ${COUNT_DOWN}`],
  ['exhaustion', '//@ requires 1 <= reg1 <= 30 | //@ ensures reg2 % 2 = 0 && reg2 > 0 && reg2 % 3 != 0 | mov reg2 1 | #on | mul reg2 2 | sub reg1 1 | jc on reg1'],
  ['unrolling', '//@ requires 1 <= reg1 <= 3 | //@ ensures reg2 = old(reg1 = 1 ? [1] : max([1], max([2], [reg1]))) | mov reg2 [1] | #on | mov reg3 reg2 | cmp reg3 [reg1] | jc keep reg3 | mov reg2 [reg1] | #keep | sub reg1 1 | jc on reg1'],
])('a proof by %s', async (method, source) => expect(await decided(source)).toBe(`proved ${method}`))

test('the invariants that are found can be pasted, and are then all that the proof needs', async () => {
  const source = textOf('programs/svm/triangle.svm')
  const { invariants } = await proved(source)
  expect(invariants.map(({ span, text }) => [span.line, text])).toEqual([
    [6, '2 * reg2 + reg1 * reg1 + reg1 = n * n + n'],
    [6, '0 <= reg1'],
  ])
  const clauses = invariants.map(({ text }) => `//@ invariant ${text}`)
  const pasted = source.split('\n').toSpliced(5, 0, ...clauses)
  expect(await proved(pasted.join('\n'))).toMatchObject({ kind: 'proved', invariants: [] })
})

full.test.each([
  ['svm', 'programs/svm/search.svm'],
  ['minila', 'programs/minila/divide.minila'],
  ['cpu', 'test/bench/contracts/FillArray.asm'],
  ['svm', 'test/bench/contracts/bubble-sort.svm'],
])('on %s, %s is proved by induction', async (machine, path) => {
  expect(await proved(textOf(path), machine)).toMatchObject({ kind: 'proved', method: 'induction' })
})

full.test('an invariant that is too weak gets a state in which it holds', async () => {
  const harness = harnessOf(
    '#@ requires n >= 0 | #@ ensures p != 6 | push(1) | store(p) | #@ invariant p > 0 | load(n) | cjmp(2) | quit | load(p) | push(2) | mul | store(p) | load(n) | push(1) | sub | store(n) | jmp(-11)',
    'minila',
  )
  const verdict = await solved(prove(harness))
  expect(JSON.parse(decisionJson(harness, verdict))).toMatchObject({
    verdict: 'unknown',
    partial: false,
    state: { p: '6', n: '0' },
  })
  expect(decisionText('p.minila', harness, verdict).join('\n')).toMatch(
    /'ensures' at p\.minila:2 .* loop at p\.minila:6[^]*No run need reach it/,
  )
})

test('a machine with no lifting has no proofs', async () => {
  const { error } = await proved('//@ ensures result = 3 | IPUSH 3 | IHALT', 'stack')
  expect(error.message).toMatch(/^there are no proofs for /)
})
