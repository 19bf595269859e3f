import fc from 'fast-check'
import { OrderedMap } from 'immutable'
import { symbolic } from '../../../src/core/proof/step'
import * as T from '../../../src/core/proof/terms'
import { effortOf } from '../../../src/core/run/effort'
import * as W from '../../../src/core/run/work'
import { askNarrowed, asking, narrowed } from '../../../src/tools/contracts/proof/examples'
import { conditionsOf } from '../../../src/tools/contracts/proof/obligations'
import { problemOf } from '../../../src/tools/contracts/proof/problem'
import { withTransitivity } from '../../../src/tools/contracts/proof/transitivity'
import { runTrial } from '../../../src/tools/contracts/trials/trial'
import { runs } from '../../support/full'
import { solved } from '../../support/solver'
import { harnessOf } from './support'

const oneOf = (words) => fc.constantFrom(...words.split(' '))
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => `(${words.join(' ')})`)

const ORDER = oneOf('= = != < <= > >=')

/** Conditions nested to some depth, in which some variables are bound. Ranges are often alike. */
const grammar = (depth, bound = []) => {
  const index = oneOf(['0 1 3 reg1 reg2', ...bound, ...bound, ...bound].join(' '))
  const cell = fc
    .tuple(index, fc.constantFrom('', '', '+1', '-1'))
    .map(([at, by]) => `[${at}${by}]`)
  const leaf = fc.oneof(
    index,
    cell,
    cell.map((one) => `old(${one})`),
  )
  if (depth === 0) return { number: leaf, truth: joined(leaf, ORDER, leaf) }
  const name = 'ij'[bound.length] ?? 'k'
  const [same, inner] = [grammar(depth - 1, bound), grammar(depth - 1, [...bound, name])]
  const range = [`${name} in`, oneOf('0 1 reg1'), '..', oneOf('2 3 reg2 reg2+1'), ':']
  const fold = fc.oneof(
    joined(oneOf('sum sum product'), ...range, inner.number),
    joined('count', ...range, inner.truth),
  )
  return {
    number: fc.oneof(
      leaf,
      fold,
      joined(same.number, oneOf('+ - * / %'), same.number),
      joined(same.truth, '?', same.number, ':', same.number),
    ),
    truth: fc.oneof(
      joined(fold, ORDER, fold),
      joined(same.number, ORDER, same.number),
      joined(oneOf('forall exists'), ...range, inner.truth),
      joined(same.truth, oneOf('&& || ==>'), same.truth),
      joined('!', same.truth),
    ),
  }
}

const NAMES = ['reg1', 'reg2', '[0]', '[1]', '[2]', '[3]', '[4]']
const SWAP = 'mov reg3 [reg1] | mov [reg1] [reg2] | mov [reg2] reg3'
const start = fc
  .tuple(...NAMES.map((name) => (name.startsWith('reg') ? fc.bigInt(0n, 4n) : fc.bigInt(-2n, 3n))))
  .map((values) => OrderedMap(NAMES.map((name, at) => [name, values[at]])))

/** Whether a run from the start breaks the condition, and the formula that says that it does. */
const bothWays = (condition, pinned, choices) => {
  const source = `//@ vary reg1, reg2, [0..4] | //@ ensures ${condition} | ${SWAP}`
  const harness = harnessOf(source, 'svm', { memory: 5 })
  const problem = problemOf(harness, symbolic(harness.setup.program), choices)
  const { when } = W.finish(conditionsOf(problem)).obligations.find(({ cause }) => cause.kind)
  const isStart = T.all([...problem.inputs].map(([name, term]) => T.equal(term, pinned.get(name))))
  return [W.finish(runTrial(harness, pinned)).kind === 'ensures', T.and(isStart, when)]
}

test('on constants, the algebra of formulas gives what that of values does', () => {
  const agrees = fc.property(grammar(3).truth, start, (condition, pinned) => {
    const [isBroken, formula] = bothWays(condition, pinned, { pinned, longestWrittenOut: 9 })
    expect(formula).toBe(isBroken)
  })
  fc.assert(agrees, { seed: 1, numRuns: runs(1000) })
})

test('on variables it does too, and no lemma rules out what a run does', async () => {
  const effort = effortOf(10)
  const agrees = fc.asyncProperty(grammar(2).truth, start, async (text, pinned) => {
    for (const condition of [text, `!${text}`]) {
      const [isBroken, formula] = bothWays(condition, pinned)
      const { kind } = await solved(askNarrowed(effort)(narrowed(formula)))
      expect(kind).toBe(isBroken ? 'example' : 'impossible')
      if (isBroken)
        expect((await solved(asking(effort)(withTransitivity(formula)))).kind).toBe('example')
    }
  })
  await fc.assert(agrees, { seed: 1, numRuns: runs(150), endOnFailure: true })
}, 600_000)
