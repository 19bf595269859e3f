/** Makes a start that breaks a contract as plain as it can be, and replays it on the definition. */

import { OrderedMap, Set } from 'immutable'
import { locatedAll } from '../../../core/machine/locate'
import { compares } from '../../../core/machine/condition'
import { forManyRuns } from '../../../core/run/setup'
import * as W from '../../../core/run/work'
import type { Value } from '../../../core/state/value'
import { shrink } from '../../starts/shrink'
import { treesOf } from '../contract'
import { conjunctsOf, type Tree } from '../language/syntax'
import { namedIn, slotOf, treesAtStart, type Harness, type Start } from './harness'
import { EFFORT_OF_A_VALUE, effortToEvaluate, readsOf } from './reads'
import { isBreach, runTrial, type Breach, type Trial } from './trial'

export interface Witness extends Breach {
  /** The locations that the contract does not name as inputs, if it holds once these start at 0. */
  readonly unnamed: ReadonlyArray<string>
}

/** A start without the values that need no `--set`. */
const withoutUsual = ({ setup: { program, initial } }: Harness, start: Start): Start =>
  start.filter(
    (value, name) =>
      !locatedAll(program, name).some(({ read }) => compares(read(initial), '==', value)),
  )

/** `R2` in `ensures R2 = old(R0 * R1)`: a result, of whose first value that says nothing. */
const resultsOf = ({ contract }: Harness): ReadonlyArray<Tree> =>
  contract.ensures
    .flatMap(({ predicate }) => conjunctsOf(predicate))
    .flatMap((one) => (one.kind === 'compare' && one.comparison === '==' ? [one.left] : []))

/** Looking up more cells than this takes too long for a piece of advice. */
const MAX_EFFORT = 1_000_000

/** The part of a start that the contract reads, other than as a result. */
const namedPart = (harness: Harness, { start, first, outcome }: Breach): Start => {
  const { setup, contract } = harness
  const { program } = setup
  const values = harness.values(first, outcome.state)
  const trees = treesOf(contract)
  if (trees.some((tree) => effortToEvaluate(values, tree) > MAX_EFFORT)) return start
  const slotsOf = (some: ReadonlyArray<Tree>): Set<number | undefined> =>
    Set(namedIn(program, some).map((one) => slotOf(setup, one)))
  const results = slotsOf(
    resultsOf(harness).filter(({ kind }) => kind === 'location' || kind === 'cell'),
  ).subtract(slotsOf(treesAtStart(contract)))
  const read = Set(
    trees.flatMap((tree) => readsOf(program, values, tree).map(({ location }) => location.name)),
  )
  const named = read
    .flatMap((name) => locatedAll(program, name).map((one) => slotOf(setup, one)))
    .subtract(results)
  return start.filter((_, name) =>
    locatedAll(program, name).some((one) => named.has(slotOf(setup, one))),
  )
}

/** A plainer start may never end, so it gets twice the effort of the first, or if that was little, more. */
const limitAfter = ({ effort }: Trial): number => Math.max(100_000, 2 * effort)

/** Shrinking a value takes dozens of trials. So of a costly start, only the first few values shrink. */
const EFFORT_OF_ALL_VALUES = 3_000_000

/** Drops either half of some locations from a start, for as long as it still breaks. An array may have thousands. */
const halved = (
  breaks: (start: Start) => W.Work<boolean>,
  start: Start,
  names: ReadonlyArray<string>,
): W.Work<Start> => {
  if (names.length < 2) return W.done(start)
  const halves = [names.slice(0, names.length >> 1), names.slice(names.length >> 1)]
  const keeping = (half: ReadonlyArray<string>): Start =>
    start.removeAll(halves.find((other) => other !== half) ?? [])
  return W.andThen(
    W.firstOf(halves, (half) => W.map(breaks(keeping(half)), (does) => (does ? half : undefined))),
    (half) => (half ? halved(breaks, keeping(half), half) : W.done(start)),
  )
}

const plainest = (harness: Harness, breach: Breach & Trial): W.Work<Start> => {
  const quick = { ...harness, setup: forManyRuns(harness.setup) }
  const breaks = (start: Start): W.Work<boolean> =>
    W.map(runTrial(quick, start, limitAfter(breach)), isBreach)
  const named = namedPart(harness, breach)
  const single = namedIn(harness.setup.program, treesOf(harness.contract)).map(({ name }) => name)
  const thinned = W.andThen(breaks(named), (isEnough) => {
    const start = withoutUsual(harness, isEnough ? named : breach.start)
    return halved(breaks, start, [...start.removeAll(single).keys()])
  })
  return W.andThen(thinned, (start) => {
    const each = breach.effort + EFFORT_OF_A_VALUE * start.size
    const some = [...start.take(Math.max(3, Math.floor(EFFORT_OF_ALL_VALUES / each)))]
    const startOf = (values: ReadonlyArray<Value>): Start =>
      withoutUsual(
        harness,
        start.merge(OrderedMap(some.map(([name], at) => [name, values[at] as bigint]))),
      )
    return W.map(
      shrink(
        (values) => breaks(startOf(values)),
        some.map(([, value]) => value),
      ),
      startOf,
    )
  })
}

const withAdvice = (harness: Harness, breach: Breach & Trial): W.Work<Witness> => {
  const named = namedPart(harness, breach)
  const others = breach.start.removeAll(named.keys()).keySeq().toArray()
  if (others.length === 0 || harness.contract.vary || harness.variesNamed)
    return W.done({ ...breach, unnamed: [] })
  return W.map(runTrial(harness, named, limitAfter(breach)), ({ kind }) => ({
    ...breach,
    unnamed: kind === 'held' ? others : [],
  }))
}

/** It gives nothing unless the definition breaks the contract from that start, within the limit of effort. */
export const witnessOf = (
  harness: Harness,
  start: Start,
  limit = Infinity,
): W.Work<Witness | undefined> => {
  const definition = { ...harness, setup: { ...harness.setup, handOver: Infinity } }
  const replay = (one: Start): W.Work<Witness | undefined> =>
    W.andThen(runTrial(definition, one, limit), (trial) =>
      isBreach(trial) ? withAdvice(harness, trial) : W.done(undefined),
    )
  return W.andThen(runTrial(harness, start, limit), (first) =>
    isBreach(first)
      ? W.andThen(plainest(harness, first), (plain) => W.firstOf([plain, start], replay))
      : W.done(undefined),
  )
}
