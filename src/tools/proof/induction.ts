/**
 * Finds which of some guesses hold whenever a run comes to their place, however many rounds it takes.
 *
 * Every guess is assumed at first. One is dropped unless the solver shows that it holds after each
 * transition to its place, given the guesses that are left at the place before. That goes on until
 * none is dropped (the Houdini algorithm). What is left holds on the first arrival, since nothing is
 * assumed on a transition from the start, and each later transition keeps it.
 */

import * as E from 'fp-ts/Either'
import { OrderedSet } from 'immutable'
import type { Answer } from '../../core/proof/solver'
import * as T from '../../core/proof/terms'
import * as W from '../../core/run/work'

/** A loop's head, or one of each program. */
export type Place = number | string

/** A state at a place. */
export interface Point<S> {
  readonly place: Place
  readonly state: S
}

/** The runs for which `when` holds, from any state at a place, or without one from the start. */
export interface Way<S> {
  readonly from?: Point<S>
  readonly when: T.Truth
}

/** A way to the next place. */
export interface Transition<S> extends Way<S> {
  readonly to: Point<S>
}

/** What may hold at a place. Once that is shown, it is an invariant. */
export interface Guess<S> {
  readonly place: Place
  holds(state: S): T.Truth
  /** The solver does better if it is asked of this one alone. */
  readonly isHard?: boolean
}

/** Every way from a place to the next, and how to ask the solver about them. */
export interface System<S> {
  readonly transitions: ReadonlyArray<Transition<S>>
  readonly ask: (formula: T.Truth, wanted?: ReadonlyArray<T.Integer | T.Truth>) => W.Work<Answer>
}

/** That all the guesses for a place hold there. */
export const holdAt = <S>(guesses: ReadonlyArray<Guess<S>>, point?: Point<S>): T.Truth =>
  T.all(guesses.flatMap((one) => (one.place === point?.place ? [one.holds(point.state)] : [])))

/** That a run takes a way, from a state in which some invariants hold. */
export const taking = <S>(invariants: ReadonlyArray<Guess<S>>, { from, when }: Way<S>): T.Truth =>
  T.and(holdAt(invariants, from), when)

/** Whether some invariants show that no run takes a way. */
export const rulesOut = <S>(
  { ask }: System<S>,
  invariants: ReadonlyArray<Guess<S>>,
  way: Way<S>,
): W.Work<boolean> => W.map(ask(taking(invariants, way)), ({ kind }) => kind === 'impossible')

/** The guesses that are shown to hold in a state. Where the solver is unsure, it is asked of each half. */
const weaken = <S, G extends Guess<S>>(
  system: System<S>,
  given: T.Truth,
  state: S,
  first: ReadonlyArray<G>,
): W.Work<ReadonlyArray<G>> =>
  W.repeat<ReadonlyArray<G>, ReadonlyArray<G>>(first, (guesses) => {
    const truths = guesses.map((guess) => guess.holds(state))
    return W.andThen(system.ask(T.and(given, T.not(T.all(truths))), truths), (answer) => {
      if (answer.kind === 'impossible') return W.done(E.right(guesses))
      if (answer.kind === 'example' && answer.values.includes(0n))
        return W.done(E.left(guesses.filter((_, index) => answer.values[index] === 1n)))
      const middle = guesses.length >> 1
      const halves = middle === 0 ? [] : [guesses.slice(0, middle), guesses.slice(middle)]
      const kept = W.traverse(halves, (half) => weaken(system, given, state, half))
      return W.map(kept, (both) => E.right(both.flat()))
    })
  })

/** The guesses that are invariants. They may rest on `known`, which must have been shown already. */
export const inductive = <S, G extends Guess<S>>(
  system: System<S>,
  known: ReadonlyArray<Guess<S>>,
  first: ReadonlyArray<G>,
): W.Work<ReadonlyArray<G>> =>
  W.repeat(
    { guesses: first, unchecked: OrderedSet(system.transitions) },
    ({ guesses, unchecked }) => {
      const transition = unchecked.first()
      if (transition === undefined) return W.done(E.right(guesses))
      const { place, state } = transition.to
      const before = guesses.filter((guess) => guess.place === place)
      const given = taking([...known, ...guesses], transition)
      const groups = [
        before.filter(({ isHard }) => !isHard),
        ...before.filter(({ isHard }) => isHard).map((one) => [one]),
      ]
      return W.map(
        W.traverse(groups, (group) => weaken(system, given, state, group)),
        (kept) => {
          const after = kept.flat()
          const onward = system.transitions.filter(({ from }) => from?.place === place)
          return E.left({
            guesses: guesses.filter((guess) => guess.place !== place || after.includes(guess)),
            unchecked: unchecked
              .delete(transition)
              .union(after.length < before.length ? onward : []),
          })
        },
      )
    },
  )
