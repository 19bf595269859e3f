import fc from 'fast-check'
import { makeTimeline, seek } from '../../src/core/history/timeline'
import { isRead, readsOf } from '../../src/core/machine/dataflow'
import { changes } from '../../src/core/machine/inspect'
import { locate } from '../../src/core/machine/locate'
import { start } from '../../src/core/run/events'
import { withEvents } from '../../src/core/run/setup'
import { slotIn } from '../../src/core/run/watching'
import * as W from '../../src/core/run/work'
import { size } from '../../src/core/state/stack'
import { sameValue } from '../../src/core/state/value'
import { criterionOf } from '../../src/tools/causes/backward'
import { findChain, stepOf } from '../../src/tools/causes/chain'
import { findSlice } from '../../src/tools/causes/slice'
import { eventTransitions, transitionsBetween, writesOf } from '../../src/tools/causes/transitions'
import { treeOf } from '../../src/tools/causes/tree'
import { isFull, runs } from '../support/full'
import { load, unwrap } from '../support/load'
import { cpu } from './generators/cpu'
import { fml } from './generators/fml'
import { hack } from './generators/hack'
import { hackSoup, svmIdioms } from './generators/hot'
import { jack } from './generators/jack'
import { minila } from './generators/minila'
import { stack } from './generators/stack'
import { svm } from './generators/svm'

const upTo = (count, name) => Array.from({ length: count }, (_, index) => name(index))

/** Every register and variable, the top of each stack, and the cells that the generators reach. */
const locationsIn = (program, state) =>
  program.regions
    .flatMap((region) => {
      const contents = region.contents(state)
      if (contents.kind === 'named') return contents.cells.map(([name]) => name)
      if (contents.kind === 'stack') {
        return upTo(Math.min(12, size(state[region.name])), (depth) => `${region.name}[${depth}]`)
      }
      const near = [...upTo(20, Number), ...upTo(4, (offset) => state.pc + offset)]
      const far = contents.prefix
        ? [...upTo(24, (offset) => 256 + offset), 2053, 3000, 3001, 16384]
        : []
      return [...near, ...far, ...contents.cells.used().takeLast(4)].map((at) => `[${at}]`)
    })
    .flatMap((name) => locate(program, name).right ?? [])

const instructionsOf = (setup, count) =>
  transitionsBetween(
    { ...setup, events: setup.events.clear() },
    { steps: 0, state: setup.initial },
    count,
  ).filter(({ before }) => !setup.program.halted(before))

const everyChangeIsAWrite = ({ program }, dataflow, { before, after }) => {
  const written = dataflow.footprint(before).writes.map(({ slot }) => slot)
  const named = changes(program, before, after)
    .filter(({ move }) => move !== 'popped')
    .map(({ location, address }) =>
      unwrap(locate(program, address === undefined ? location : `[${address}]`)),
    )
  const changed = [...named, ...locationsIn(program, after)]
    .map((location) => slotIn(program, location)(after))
    .filter(
      (slot) => !sameValue(dataflow.held(slot, before).value, dataflow.held(slot, after).value),
    )
  expect(changed.filter((slot) => !written.includes(slot))).toEqual([])
  for (const slot of written) {
    const { addresses = [before.pc] } = dataflow.writersOf?.(slot) ?? {}
    const holder = dataflow.holderOf?.(slot, before)
    expect(addresses).toContain(before.pc)
    expect(holder !== undefined && holder === dataflow.holderOf(slot, after)).toBe(false)
  }
}

/** It gives the locations whose change altered something, though they were said not to be read. */
const unstatedReads = ({ program }, dataflow, { before, after }, change) => {
  const footprint = dataflow.footprint(before)
  const { writes } = footprint
  const slotsOf = (all) => String(all.map(({ slot }) => slot))
  return locationsIn(program, before)
    .filter((location) => {
      const slot = slotIn(program, location)(before)
      const old = location.read(before)
      expect(dataflow.held(slot, before).value).toBe(old)
      const other = location.write(
        before,
        BigInt(typeof old === 'object' || typeof old === 'string' ? 0 : old) + change,
      ).right
      const next =
        other &&
        (program.io?.awaitsInput(other)
          ? program.io.read(other, String(after.stack.top))
          : program.step(other)
        ).right
      if (next === undefined) return false
      const isAlike = (write) =>
        sameValue(dataflow.held(write.slot, after).value, dataflow.held(write.slot, next).value)
      const hasSameTargets = slotsOf(dataflow.footprint(other).writes) === slotsOf(writes)
      if (!isRead(footprint, slot))
        return !(next.pc === after.pc && hasSameTargets && writes.every(isAlike))
      // Of a step's several writes, each depends only on its own reads.
      return (
        hasSameTargets &&
        writes.some(
          (write) =>
            write.root !== 'stack-height' &&
            write.root !== 'freed' &&
            !readsOf(write).includes(slot) &&
            !isAlike(write),
        )
      )
    })
    .map(({ name }) => `${name} at ${program.spanAt(before)?.lineText}`)
}

/** The chain by the plainest means: a log of every write, made going forward. */
const loggedChain = (setup, dataflow, here, slot, depth) => {
  const latest = new Map()
  const moments = [
    ...eventTransitions(setup, { steps: 0, state: setup.initial }),
    ...transitionsBetween(setup, start(setup), here.steps),
  ]
  for (const moment of moments) {
    const writes = writesOf(setup, dataflow, moment).map((write) => ({
      ...moment,
      slot: write.slot,
      causes: [...new Set(readsOf(write))].map((read) => latest.get(read)),
    }))
    for (const write of writes) latest.set(write.slot, write)
  }
  const found = new Set()
  let level = [latest.get(slot)]
  for (let deep = 1; level.length > 0 && (depth === 0 || deep <= depth); deep++) {
    const fresh = [...new Set(level)].filter((write) => write && !found.has(write))
    fresh.forEach((write) => found.add(write))
    level = fresh.flatMap(({ causes }) => causes)
  }
  return [...found]
}

describe.each([
  ['svm', 'any programs', svm, svm.locations],
  ['svm', 'its idioms', svmIdioms, ['reg1', 'reg2', '[0]', '[1]', '[3]']],
  ['minila', 'any programs', minila, minila.locations],
  ['stack', 'any programs', stack, stack.locations],
  ['cpu', 'any programs', cpu, cpu.locations],
  ['fml', 'any programs', fml, fml.locations],
  ['hack', 'compiled programs', hack, [...hack.locations, 'RAM[3000]', 'THAT']],
  ['hack', 'any commands', hackSoup, hack.locations],
  ['hack', 'calls of the OS', jack, jack.locations],
])('%s, on %s', (machine, _, { source, options, share = 1 }, locations) => {
  const samples = fc.record({
    source,
    options: options.map((own) => ({ ...own, input: own.input?.map(String) })),
  })

  test('a step reads and writes no more than its machine states', () => {
    let checked = 0
    const law = (sample, change) => {
      const setup = load(machine, sample.source, sample.options)
      const dataflow = setup.program.dataflow()
      const moments = instructionsOf(setup, 60)
      const firstVisits = moments.filter(
        ({ before }, index) => moments.findIndex((one) => one.before.pc === before.pc) === index,
      )
      for (const moment of firstVisits) {
        everyChangeIsAWrite(setup, dataflow, moment)
        expect(unstatedReads(setup, dataflow, moment, change)).toEqual([])
        checked++
      }
    }
    fc.assert(fc.property(samples, fc.constantFrom(1n, -1n, 2n), law), {
      seed: 1,
      numRuns: runs(25 * share, 2),
    })
    expect(checked).toBeGreaterThan(isFull ? 100 : 0)
  })

  test('the chain and the slice are those of a full log', () => {
    const location = fc.constantFrom(...locations)
    const edits = fc.array(
      fc.record({
        step: fc.oneof(fc.nat(3), fc.nat(2000)),
        set: location.map((name) => `${name}=3`),
      }),
      { maxLength: 1 },
    )
    let longest = 0
    const law = (sample, name, events, steps, depth) => {
      const setup = withEvents(load(machine, sample.source, sample.options), events)
      // Few checkpoints, so that the stretches between them must be cut.
      const [timeline, here] = seek({ ...makeTimeline(setup), spacing: 2048 }, steps)
      const question = criterionOf(
        { ...timeline, trail: [] },
        unwrap(locate(setup.program, name)),
        here,
      )
      const chain = W.finish(findChain(question, depth))
      const logged = loggedChain(setup, question.dataflow, here, question.slot, depth)
      const held = ({ slot, after }) => question.dataflow.held(slot, after).location
      expect(
        chain.writes
          .map(
            (link) =>
              `${link.step} ${link.location} < ${link.reads.map((read) => stepOf(chain, read))}`,
          )
          .sort(),
      ).toEqual(
        logged
          .map(
            (write) =>
              `${write.step} ${held(write)} < ${write.causes.map((cause) => cause?.step ?? 0)}`,
          )
          .sort(),
      )
      expect(
        chain.writes.every(({ step }, index, all) => index === 0 || step <= all[index - 1].step),
      ).toBe(true)
      const drawn = treeOf(chain, Infinity).flatMap(({ kind, link, links }) =>
        kind === 'write' ? [link] : (links ?? []),
      )
      expect(new Set(drawn).size).toBe(drawn.length)
      longest = Math.max(longest, logged.length)
      if (depth > 0) return
      if (machine !== 'hack' && machine !== 'fml') expect(drawn.length).toBe(logged.length)
      const { lines, events: count } = W.finish(findSlice(question))
      expect(lines.reduce((sum, { writes }) => sum + writes, 0)).toBe(
        logged.filter(({ event }) => !event).length,
      )
      expect(count).toBe(logged.filter(({ event }) => event).length)
    }
    const [steps, depth] = [
      fc.oneof(fc.nat(40), fc.integer({ min: 1500, max: 5000 })),
      fc.constantFrom(0, 0, 1, 4),
    ]
    fc.assert(fc.property(samples, location, edits, steps, depth, law), {
      seed: 1,
      numRuns: runs(100 * share, 4),
    })
    expect(longest).toBeGreaterThan(isFull ? 4 : 0)
  })
})
