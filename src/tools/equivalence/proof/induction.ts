/**
 * Proves two programs equal whose loops run in step, however many rounds they take.
 *
 * A meeting is a loop head of each program. Its invariant starts as every guess, and loses each
 * that the solver can refute on a way to it, until none can be (the Houdini algorithm). What is
 * left holds whenever the programs meet there. From a meeting, either both come to another, each
 * at least a step further, or one ends; then the other must end alike, at most one round later.
 * So both end alike, or they meet again and again, and neither ends.
 */

import * as E from 'fp-ts/Either'
import { List, Map, OrderedSet } from 'immutable'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import {
  eitherRuns,
  endingsDiffer,
  leavesIntegers,
  nextRounds,
  toFirstLoops,
  type Both,
  type Claim,
} from './claim'
import { sameOtherCells, trackedCells, type Guess } from './guesses'
import { onAny, pathsFrom, type Frontier } from '../../proof/paths'
import { ask } from '../../proof/query'

/** The two addresses, in a `List` so that they can be a key. */
type Meeting = List<number>

type Invariant = ReadonlyArray<Guess>

interface Conjecture {
  readonly invariants: Map<Meeting, Invariant>
  /** The meetings whose invariant has changed since the ways from them were checked. */
  readonly unchecked: OrderedSet<Meeting>
}

/** The guess that the programs never meet at a place. */
const neverHere: Guess = () => false

/** Drops the guesses that can fail in a pair of states. It gives nothing if the solver is unsure. */
const weaken = (
  given: T.Truth,
  states: Both<SymbolicState>,
  first: Invariant,
): W.Work<Invariant | undefined> =>
  W.repeat<Invariant, Invariant | undefined>(first, (invariant) => {
    const truths = invariant.map((guess) => guess(states))
    const asked = ask(T.and(given, T.not(T.all(truths))), truths)
    return W.map(asked, (answer) =>
      answer.kind === 'example'
        ? E.left(invariant.filter((_, index) => answer.values[index] === 1n))
        : E.right(answer.kind === 'impossible' ? invariant : undefined),
    )
  })

/** Whether, wherever one program has just ended, the other ends alike. */
const endAlike = (claim: Claim, given: T.Truth, now: Both<Frontier>): W.Work<boolean> =>
  W.andThen(nextRounds(claim, now), (later) => {
    const oneEnded = T.or(onAny(now.a.ended), onAny(now.b.ended))
    const trouble = T.or(
      eitherRuns(later),
      leavesIntegers(later.a),
      leavesIntegers(later.b),
      endingsDiffer(claim, later),
    )
    return W.map(ask(T.and(given, oneEnded, trouble)), ({ kind }) => kind === 'impossible')
  })

/** A state about which nothing is known but the name of the array that holds its other cells. */
const anyState = (claim: Claim, side: string, others: string): SymbolicState => ({
  registers: claim.start.registers.map((_, name) => T.variable('integer', `${side}.${name}`, 32)),
  memory: {
    cells: Map(trackedCells(claim).map((at) => [at, T.variable('integer', `${side}.${at}`, 32)])),
    others: T.variable('array', others, 32),
  },
})

/** Whether some of the guesses make a proof. */
export const byInduction = (claim: Claim, guesses: ReadonlyArray<Guess>): W.Work<boolean> => {
  const sharesCells = sameOtherCells(claim)
  const strongest: Invariant = [neverHere, sharesCells, ...guesses]

  /** Checks where a round has led. It gives nothing if the proof has failed. */
  const check = (
    conjecture: Conjecture,
    given: T.Truth,
    paths: Both<Frontier>,
  ): W.Work<Conjecture | undefined> => {
    const arrivals = [...paths.a.running].flatMap(([pcA, a]) =>
      [...paths.b.running].map(([pcB, b]) => ({ meeting: List([pcA, pcB]), a, b })),
    )
    return W.andThen(endAlike(claim, given, paths), (areAlike) =>
      W.reduce(arrivals, areAlike ? conjecture : undefined, (known, { meeting, a, b }) => {
        if (known === undefined) return W.done(undefined)
        const before = known.invariants.get(meeting, strongest)
        return W.map(
          weaken(T.and(given, a.when, b.when), { a: a.state, b: b.state }, before),
          (after) =>
            after === before
              ? known
              : after && {
                  invariants: known.invariants.set(meeting, after),
                  unchecked: known.unchecked.add(meeting),
                },
        )
      }),
    )
  }

  const checkFrom = (
    meeting: Meeting,
    { invariants, unchecked }: Conjecture,
  ): W.Work<Conjecture | undefined> => {
    const invariant: Invariant = invariants.get(meeting, [])
    const a = anyState(claim, 'a', 'a.memory')
    const b = anyState(claim, 'b', invariant.includes(sharesCells) ? 'a.memory' : 'b.memory')
    const given = T.all([
      claim.assumed,
      ...invariant.filter((guess) => guess !== sharesCells).map((guess) => guess({ a, b })),
    ])
    const from = { a: pathsFrom(meeting.get(0, 0), a), b: pathsFrom(meeting.get(1, 0), b) }
    return W.andThen(nextRounds(claim, from), (paths) =>
      check({ invariants, unchecked: unchecked.delete(meeting) }, given, paths),
    )
  }

  const entered = W.andThen(toFirstLoops(claim), (paths) =>
    check({ invariants: Map(), unchecked: OrderedSet() }, claim.assumed, paths),
  )
  return W.andThen(entered, (first) =>
    W.repeat<Conjecture | undefined, boolean>(first, (conjecture) => {
      const meeting = conjecture?.unchecked.first()
      return conjecture && meeting
        ? W.map(checkFrom(meeting, conjecture), E.left)
        : W.done(E.right(conjecture !== undefined))
    }),
  )
}
