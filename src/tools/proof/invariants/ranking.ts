/**
 * Shows that loops end, by ranking functions.
 *
 * A run that never ends stays at last among the transitions of some cycles. If a measure stays or
 * falls on all of these, and cannot fall for ever, then the run takes those on which it falls only
 * finitely often. They are left out, and the cycles that remain need a measure of their own, as an
 * inner loop does. When no cycle remains, every run ends.
 */

import * as E from 'fp-ts/Either'
import { Set } from 'immutable'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import {
  rulesOut,
  taking,
  type Guess,
  type Place,
  type Point,
  type System,
  type Transition,
  type Way,
} from '../induction'

/** Something that cannot fall for ever. */
export interface Measure<S> {
  stays(before: S, after: S): T.Truth
  falls(before: S, after: S): T.Truth
}

/** A transition that does not come from the start. */
export interface Edge<S> extends Transition<S> {
  readonly from: Point<S>
}

/** Any bound will do. No difference of two words is below this one, so they need no invariant for it. */
const FLOOR = -(2n ** 34n)

/** Each quantity as it falls or as it rises, then the difference of each two, and then their sum. */
export const measuresOf = <S>(
  quantities: ReadonlyArray<(state: S) => T.Integer>,
): ReadonlyArray<Measure<S>> => {
  type Quantity = (typeof quantities)[number]
  const minus =
    (x: Quantity, y: Quantity): Quantity =>
    (state) =>
      T.sub(x(state), y(state))
  const plus =
    (x: Quantity, y: Quantity): Quantity =>
    (state) =>
      T.add(x(state), y(state))
  const pairs = quantities.flatMap((x, at) => quantities.slice(0, at).map((y) => [x, y] as const))
  return [
    ...quantities.flatMap((x) => [x, minus(() => 0n, x)]),
    ...pairs.flatMap(([x, y]) => [minus(x, y), minus(y, x)]),
    ...pairs.map(([x, y]) => plus(x, y)),
  ].map((value) => ({
    stays: (before, after) => T.equal(value(after), value(before)),
    falls: (before, after) =>
      T.and(T.less(value(after), value(before)), T.atMost(FLOOR, value(before))),
  }))
}

type Arrow = { readonly from: { readonly place: Place }; readonly to: { readonly place: Place } }

/** Some places, and all to which edges lead from them. */
export const reachedFrom = (edges: ReadonlyArray<Arrow>, places: Set<Place>): Set<Place> => {
  const more = places.union(
    edges.filter(({ from }) => places.has(from.place)).map(({ to }) => to.place),
  )
  return more.size === places.size ? places : reachedFrom(edges, more)
}

/** The edges on which a run can be, between two visits to a place. */
export const cyclesThrough = <A extends Arrow>(
  place: Place,
  edges: ReadonlyArray<A>,
): ReadonlyArray<A> => {
  const after = reachedFrom(edges, Set([place]))
  const before = reachedFrom(
    edges.map(({ from, to }) => ({ from: to, to: from })),
    Set([place]),
  )
  return edges.filter(({ from, to }) => after.has(from.place) && before.has(to.place))
}

/** What some measures show. It rests on `excluded`: the ways, on which one misbehaves, that were ruled out. */
export interface Descent<S> {
  readonly remaining: ReadonlyArray<Edge<S>>
  readonly excluded: ReadonlyArray<Way<S>>
}

/** That a measure does not fall on an edge. */
export const notFalling = <S>(measure: Measure<S>, { from, when, to }: Edge<S>): Way<S> => ({
  from,
  when: T.and(when, T.not(measure.falls(from.state, to.state))),
})

/** That it does not even stay. */
export const rising = <S>(measure: Measure<S>, edge: Edge<S>): Way<S> => {
  const { from, when } = notFalling(measure, edge)
  return { from, when: T.and(when, T.not(measure.stays(edge.from.state, edge.to.state))) }
}

/** The edges on which a measure may only stay. It gives nothing if it may rise, or falls on none. */
export const descent = <S>(
  system: System<S>,
  invariants: ReadonlyArray<Guess<S>>,
  edges: ReadonlyArray<Edge<S>>,
  measure: Measure<S>,
): W.Work<Descent<S> | undefined> => {
  const mayRise = T.any(edges.map((edge) => taking(invariants, rising(measure, edge))))
  return W.andThen(system.ask(mayRise), ({ kind }) => {
    if (kind !== 'impossible') return W.done(undefined)
    const falls = W.traverse(edges, (edge) =>
      rulesOut(system, invariants, notFalling(measure, edge)),
    )
    return W.map(falls, (on) =>
      on.includes(true)
        ? {
            remaining: edges.filter((_, at) => !on[at]),
            excluded: edges.map((edge, at) => (on[at] ? notFalling : rising)(measure, edge)),
          }
        : undefined,
    )
  })
}

/** The transitions that are on a cycle. */
export const edgesOf = <S>(transitions: ReadonlyArray<Transition<S>>): ReadonlyArray<Edge<S>> => {
  const edges = transitions.flatMap(({ from, when, to }) => (from ? [{ from, when, to }] : []))
  return edges.filter(({ from, to }) => reachedFrom(edges, Set([to.place])).has(from.place))
}

/** If no edge remains, every run ends. Those that do are cycles for which no measure was found. */
export const ranking = <S>(
  system: System<S>,
  invariants: ReadonlyArray<Guess<S>>,
  measuresAt: (place: Place) => ReadonlyArray<Measure<S>>,
): W.Work<Descent<S>> =>
  W.repeat<Descent<S>, Descent<S>>(
    { remaining: edgesOf(system.transitions), excluded: [] },
    (sofar) => {
      const [first] = sofar.remaining
      if (first === undefined) return W.done(E.right(sofar))
      const cycles = cyclesThrough(first.from.place, sofar.remaining)
      const others = sofar.remaining.filter((edge) => !cycles.includes(edge))
      const found = W.firstOf(measuresAt(first.from.place), (measure) =>
        descent(system, invariants, cycles, measure),
      )
      return W.map(found, (next) =>
        next
          ? E.left({
              remaining: edgesOf([...next.remaining, ...others]),
              excluded: [...sofar.excluded, ...next.excluded],
            })
          : E.right({ ...sofar, remaining: cycles }),
      )
    },
  )
