/** Two programs as one, whose round is a round of each, and what it means for their endings to differ. */

import { read } from '../../../core/proof/locations'
import { nodesOf } from '../../../core/proof/nodes'
import { GAPS } from '../../../core/proof/step'
import {
  addressesApart,
  cellOf,
  UNSET,
  type Reading,
  type SymbolicMemory,
} from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { loopsOf, type Frontier, type Path } from '../../proof/paths'
import type { Loops } from '../../proof/unrolling'
import { locationIn, namesIn } from '../question'
import { both, type Both, type Side } from '../sides'
import type { Claim } from './claim'

export type Paths = Both<Frontier>

const forBoth = <A>(work: (side: Side) => W.Work<A>): W.Work<Both<A>> =>
  W.andThen(work('a'), (a) => W.map(work('b'), (b) => ({ a, b })))

/** The product of the two programs. */
export const productOf = ({ question, programs, start }: Claim): Loops<Paths> => {
  const { a, b } = both((side) => loopsOf(programs[side], question[side], start[side]))
  return {
    enter: () => forBoth((side) => ({ a, b })[side].enter()),
    next: (paths) => forBoth((side) => ({ a, b })[side].next(paths[side])),
    running: (paths) => T.or(a.running(paths.a), b.running(paths.b)),
    isAtLimit: (paths) => a.isAtLimit(paths.a) || b.isAtLimit(paths.b),
  }
}

/** Enough for each loop's test to have been made. */
const FIRST_ROUNDS = [1, 2, 3]

/** The parts of the condition under which a program is still in a loop after a few rounds. */
export const stillLooping = (claim: Claim): W.Work<ReadonlyArray<T.Node>> => {
  const { enter, next, running } = productOf(claim)
  const later = W.andThen(enter(), (first) => W.reduce(FIRST_ROUNDS, first, next))
  return W.map(later, (paths) => nodesOf([running(paths)]))
}

/** Can hold if two memories differ at an address below `size`. The solver picks it. */
const memoriesDiffer = (
  { programs }: Claim,
  a: SymbolicMemory,
  b: SymbolicMemory,
  size: T.Integer,
): T.Truth => {
  const addresses: ReadonlyArray<T.Integer> =
    a.others === b.others
      ? addressesApart(a, b).map(BigInt)
      : [T.fresh('integer', programs.a.lifting.wordSize)]
  const differAt = (address: T.Integer): T.Truth =>
    T.and(
      T.atMost(0n, address),
      T.less(address, size),
      T.not(T.equal(cellOf(a, address), cellOf(b, address))),
    )
  return size !== 0n && T.any(addresses.map(differAt))
}

const readingsDiffer = ({ a = UNSET, b = UNSET }: Both<Reading | undefined>): T.Truth =>
  T.and(T.or(a.exists, b.exists), T.not(T.and(a.exists, b.exists, T.equal(a.value, b.value))))

const valuesDiffer = (claim: Claim, paths: Both<Path>): T.Truth => {
  const { question, programs } = claim
  if (question.observe) {
    const readings = question.observe.map((location) =>
      both((side) => read(programs[side], paths[side], locationIn(question, side, location))),
    )
    return T.any(readings.map(readingsDiffer))
  }
  const { a, b } = both((side) => paths[side].state)
  const registers = namesIn(question).map((name) =>
    both((side) => paths[side].state.registers[programs[side].lifting.names.indexOf(name)]),
  )
  return T.any([
    ...registers.map(readingsDiffer),
    memoriesDiffer(claim, a.memory, b.memory, BigInt(programs.a.lifting.memory?.size ?? 0)),
    T.not(T.equal(a.height, b.height)),
    memoriesDiffer(claim, a.stack, b.stack, a.height),
  ])
}

/** Can hold for a start from which both have ended, in different ways or with different values. */
export const endingsDiffer = (claim: Claim, paths: Paths): T.Truth =>
  T.any(
    [...paths.a.ended.deleteAll(GAPS)].flatMap(([endingA, a]) =>
      [...paths.b.ended.deleteAll(GAPS)].map(([endingB, b]) =>
        T.and(a.when, b.when, endingA !== endingB || valuesDiffer(claim, { a, b })),
      ),
    ),
  )
