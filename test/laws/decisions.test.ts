import fc from 'fast-check'
import { makeTimeline, seek } from '../../src/core/history/timeline'
import { locate } from '../../src/core/machine/locate'
import { start } from '../../src/core/run/events'
import { runToEnd } from '../../src/core/run/run'
import * as W from '../../src/core/run/work'
import { size } from '../../src/core/state/stack'
import { criterionOf } from '../../src/tools/causes/backward'
import { findChain } from '../../src/tools/causes/chain'
import { findSlice } from '../../src/tools/causes/slice'
import { transitionsBetween } from '../../src/tools/causes/transitions'
import { treeOf } from '../../src/tools/causes/tree'
import { isFull, runs } from '../support/full'
import { load, unwrap, valueAt } from '../support/load'
import { cpu } from './generators/cpu'
import { fml } from './generators/fml'
import { hack } from './generators/hack'
import { svmIdioms } from './generators/hot'
import { jack } from './generators/jack'
import { jackSource } from './generators/jack-source'
import { minila } from './generators/minila'
import { stack } from './generators/stack'
import { svm } from './generators/svm'

const criterionAt = (setup, name, steps, spacing) => {
  const [timeline, here] = seek({ ...makeTimeline(setup), spacing }, steps)
  return criterionOf({ ...timeline, trail: [] }, unwrap(locate(setup.program, name)), here)
}

const covers = (dataflow, before, slot) => (target) => {
  if (typeof target === 'number') return target === slot
  if (target.any) return target.any(slot)
  if (target.at) return target.at(before) === slot
  return target.depth < 0 || dataflow.slotOf(`stack[${target.depth}]`)(before) === slot
}

/** What docs/causes.md says that a flow does not follow. */
const ESCAPES = {
  stack: /IRETN|ICALL/i,
  fml: /JSR|RET|JMP/i,
  hack: /call|return|function|pop (this|that)/,
}

describe.each([
  ['svm', 'any programs', svm, svm.locations],
  ['svm', 'its idioms', svmIdioms, ['reg1', 'reg2', '[0]', '[1]', '[3]']],
  ['minila', 'any programs', minila, minila.locations],
  ['stack', 'any programs', stack, stack.locations],
  ['cpu', 'any programs', cpu, cpu.locations],
  ['fml', 'any programs', fml, fml.locations],
  ['hack', 'compiled programs', hack, hack.locations],
  ['hack', 'calls of the OS', jack, jack.locations],
  ['hack', 'Jack', { ...jackSource, share: 0.4 }, jackSource.locations],
])('%s, on %s', (machine, _, { source, options, share = 1 }, locations) => {
  const samples = fc.tuple(source, options)
  const setupOf = ([text, own]) =>
    load(machine, text, { ...own, irq: undefined, input: own.input?.map(String) })

  test('a step goes where its flow says, and writes what that says it may', () => {
    let jumps = 0
    const law = (sample) => {
      const setup = setupOf(sample)
      const { program } = setup
      const dataflow = program.dataflow()
      const textAt = new Map(program.listing.map(({ pc, span }) => [pc, span?.lineText]))
      for (const { before, after, event } of transitionsBetween(setup, start(setup), 200)) {
        const text = program.spanAt(before)?.lineText
        if (event || !text || text !== textAt.get(before.pc) || program.halted(after)) continue
        const { next, writes = [], growth = 0 } = dataflow.flowAt(before.pc)
        const footprint = dataflow.footprint(before)
        if (before.mode === 'booting' || before.mode === 'on-label') continue
        expect([text, footprint.tested !== undefined]).toEqual([text, next.length === 2])
        jumps += Number(next.length === 2)
        if (ESCAPES[machine]?.test(program.sourceLevel?.instructionAt(before.pc) ?? text)) continue
        expect([text, next]).toEqual([text, expect.arrayContaining([after.pc])])
        expect([text, size(after.stack) - size(before.stack)]).toEqual([text, growth + 0])
        const unstated = footprint.writes
          .filter(({ root }) => root !== 'stack-height' && root !== 'freed')
          .filter(({ slot }) => dataflow.held(slot, before).location !== 'SP')
          .filter(({ slot }) => !writes.some(covers(dataflow, before, slot)))
        expect([text, unstated]).toEqual([text, []])
      }
    }
    fc.assert(fc.property(samples, law), { seed: 1, numRuns: runs(60 * share, 3) })
    if (isFull) expect(jumps).toBeGreaterThan(5)
  })

  test('passing over stretches loses no decision, and the chain lies within the slice', () => {
    let decided = 0
    const law = (sample, name, steps, depth) => {
      const setup = setupOf(sample)
      // Between checkpoints this close, each step is looked at.
      const [far, near] = [2048, 2].map((spacing) => criterionAt(setup, name, steps, spacing))
      const [chain, plain] = [far, near].map((one) => W.finish(findChain(one, depth, 'follow')))
      const [slice, whole] = [far, near].map((one) => W.finish(findSlice(one, { decisions: true })))
      expect(chain.writes).toEqual(plain.writes)
      expect(slice).toEqual(whole)
      const lines = slice.lines.map(({ span }) => span.line)
      expect(chain.writes.filter(({ span }) => span && !lines.includes(span.line))).toEqual([])
      const drawn = treeOf(chain, Infinity).flatMap(({ link, links, kind }) =>
        kind === 'write' ? [link] : (links ?? []),
      )
      expect(new Set(drawn).size).toBe(drawn.length)
      const { isDecided } = W.finish(findChain(far, depth, 'notice'))
      expect(isDecided).toBe(!chain.decisions.isEmpty())
      decided += Number(isDecided)
    }
    const steps = fc.oneof(fc.nat(60), fc.integer({ min: 600, max: 1500 }))
    fc.assert(fc.property(samples, fc.constantFrom(...locations), steps, fc.nat(5), law), {
      seed: 1,
      numRuns: runs(200 * share, 5),
    })
    if (isFull) expect(decided).toBeGreaterThan(0)
  })
})

test('a constant outside the slice with decisions cannot change the value', () => {
  const register = fc.constantFrom('reg1', 'reg2', 'reg3', 'reg4')
  const label = fc.constantFrom('a', 'b', 'c')
  const operand = fc.oneof(register, fc.integer({ min: -1, max: 2 }))
  const line = fc
    .oneof(
      fc.tuple(fc.constantFrom('mov', 'add', 'sub', 'cmp'), register, operand),
      fc.tuple(fc.constant('mov'), register, fc.nat(2)),
      fc.tuple(fc.constantFrom('jc', 'jeq'), label, register),
    )
    .map((words) => words.join(' '))
  const programs = fc
    .array(fc.array(line, { minLength: 2, maxLength: 5 }), { minLength: 4, maxLength: 4 })
    .map((parts) => parts.flatMap((part, at) => [...part, `#${'abcd'[at]}`]))
  const ending = (lines) => {
    const setup = load('svm', lines.join('\n'), { maxSteps: 300 })
    return { setup, end: runToEnd(setup) }
  }
  let diverted = 0
  const law = (lines) => {
    const { setup, end } = ending(lines)
    fc.pre(end.status === 'halted')
    const slice = W.finish(
      findSlice(criterionAt(setup, 'reg1', end.steps, 64), { decisions: true }),
    )
    const isOutside = (at) => slice.lines.every(({ span }) => span.line !== at + 1)
    const other = ending(
      lines.map((text, at) => (isOutside(at) ? text.replace(/ -?\d$/, (n) => ` ${1 - n}`) : text)),
    )
    if (other.end.status !== 'halted') return
    expect(valueAt(other.setup, other.end.state, 'reg1')).toBe(valueAt(setup, end.state, 'reg1'))
    diverted += Number(other.end.steps !== end.steps)
  }
  fc.assert(fc.property(programs, law), { seed: 1, numRuns: runs(400) })
  expect(diverted).toBeGreaterThan(isFull ? 10 : 0)
})
