/** Follows every path through a program at once, and merges those that meet. */

import * as E from 'fp-ts/Either'
import { Map, type Set } from 'immutable'
import { GAPS, type Branch, type PathEnd, type SymbolicProgram } from '../../core/proof/step'
import { merge, type SymbolicState } from '../../core/proof/symbolic'
import * as T from '../../core/proof/terms'
import { spend } from '../../core/run/effort'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Loops } from './unrolling'

export interface Path {
  /** Holds for just the starts that come this way. */
  readonly when: T.Truth
  readonly state: SymbolicState
  readonly pc: T.Integer
  /** Those of the longest path that was merged into this one. */
  readonly steps: number
}

/** Each start is on exactly one of these. */
export interface Frontier {
  /** By the address of the next instruction. */
  readonly running: Map<number, Path>
  readonly ended: Map<PathEnd, Path>
}

export const pathsFrom = (pc: number, state: SymbolicState): Frontier => ({
  running: Map([[pc, { when: true, state, pc: BigInt(pc), steps: 0 }]]),
  ended: Map(),
})

/** Holds for the starts that are on any of some paths. */
export const onAny = <K>(paths: Map<K, Path>): T.Truth =>
  T.any([...paths.values()].map(({ when }) => when))

/** Holds for the starts on which the terms have given up. */
export const inGap = ({ ended }: Frontier): T.Truth =>
  T.any(GAPS.map((gap) => ended.get(gap)?.when ?? false))

/** The steps of the longest path that is still running. */
const longestOf = ({ running }: Frontier): number =>
  running.reduce((most, { steps }) => Math.max(most, steps), 0)

/** A path's condition as what held before its last branch, and that branch. */
const lastBranch = (when: T.Truth): readonly [T.Truth, T.Truth] => {
  const parts = T.operandsOf('and', when) as ReadonlyArray<T.Truth>
  return [T.all(parts.slice(0, -1)), parts.at(-1) ?? when]
}

/** Where the two arms of one branch meet again, the condition is as it was before that branch. */
const join = (a: Path, b: Path | undefined): Path => {
  if (b === undefined) return a
  const [[beforeA, armA], [beforeB, armB]] = [lastBranch(a.when), lastBranch(b.when)]
  const areArms = beforeA === beforeB && (T.not(armA) === armB || T.not(armB) === armA)
  const isA = areArms ? armA : a.when
  return {
    when: areArms ? beforeA : T.or(a.when, b.when),
    state: merge(isA, a.state, b.state),
    pc: T.ifElse(isA, a.pc, b.pc),
    steps: Math.max(a.steps, b.steps),
  }
}

/** A round in progress. `running` holds the paths that have come to a stop. */
interface Round extends Frontier {
  readonly underway: Map<number, Path>
}

const follow =
  (stops: Set<number>, pc: number, from: Path) =>
  (round: Round, { when: branch, to, state }: Branch): Round => {
    const when = T.and(from.when, branch)
    if (when === false) return round
    if (typeof to !== 'number') {
      return { ...round, ended: round.ended.set(to, join({ ...from, when }, round.ended.get(to))) }
    }
    const path = { when, state, pc: BigInt(to), steps: from.steps + 1 }
    const added = (paths: Map<number, Path>): Map<number, Path> =>
      paths.set(to, join(path, paths.get(to)))
    return stops.has(to) || to <= pc
      ? { ...round, running: added(round.running) }
      : { ...round, underway: added(round.underway) }
  }

/** If one path has parted and all of its parts have met again, its condition is as it was. */
const rejoined = (before: Frontier, after: Frontier): Frontier => {
  const only = before.running.size === 1 ? before.running.first() : undefined
  return only && after.running.size === 1 && after.ended === before.ended
    ? { ...after, running: after.running.map((path) => ({ ...path, when: only.when })) }
    : after
}

const STEPS_BETWEEN_PAUSES = 256

/** The effort of a step on terms. */
const COST_OF_A_STEP = 500

/**
 * Takes each running path at least one step further, to its end, to a stop, or through a jump back.
 * The lowest address goes first, so all the paths to an instruction have met before it is taken.
 */
export const nextRound = (
  program: SymbolicProgram,
  { running, ended }: Frontier,
  stops = program.loopHeads,
): W.Work<Frontier> =>
  W.repeat<readonly [Round, number], Frontier>(
    [{ underway: running, running: Map(), ended }, 0],
    ([round, count]) => {
      const pc = round.underway.keySeq().min()
      const path = pc === undefined ? undefined : round.underway.get(pc)
      if (pc === undefined || path === undefined)
        return W.map(spend(COST_OF_A_STEP * (count % STEPS_BETWEEN_PAUSES)), () =>
          E.right(rejoined({ running, ended }, round)),
        )
      const next = program
        .branches(pc, path.state)
        .reduce(follow(stops, pc, path), { ...round, underway: round.underway.delete(pc) })
      const onward = W.done(E.left([next, count + 1] as const))
      return (count + 1) % STEPS_BETWEEN_PAUSES === 0
        ? W.pause('', () => onward, COST_OF_A_STEP * STEPS_BETWEEN_PAUSES)
        : onward
    },
  )

/** The runs from a start, in rounds. */
export const loopsOf = (
  program: SymbolicProgram,
  { initial: { pc }, maxSteps }: Pick<Setup, 'initial' | 'maxSteps'>,
  start: SymbolicState,
  stops = program.loopHeads,
): Loops<Frontier> => ({
  enter: () =>
    stops.has(pc) ? W.done(pathsFrom(pc, start)) : nextRound(program, pathsFrom(pc, start), stops),
  next: (paths) => nextRound(program, paths, stops),
  running: (paths) => onAny(paths.running),
  isAtLimit: (paths) => longestOf(paths) >= maxSteps,
})
