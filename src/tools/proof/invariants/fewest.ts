/**
 * Picks a few invariants that make the same proof as many. While the solver has an example against
 * the chosen ones, the plainest that the example breaks is added, as Sorcar does (Neider, Saha,
 * Garg and Madhusudan, 2019). Then each is taken away again, if the rest will do.
 */

import * as E from 'fp-ts/Either'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { holdAt, rulesOut, taking, type Guess, type System, type Way } from '../induction'

/**
 * `given` and `found` together must be invariants that rule out the ways. So are `given` and the
 * result. `found` has its plainest first, and so has the result.
 */
export const fewest = <S, G extends Guess<S>>(
  system: System<S>,
  excluded: ReadonlyArray<Way<S>>,
  given: ReadonlyArray<Guess<S>>,
  found: ReadonlyArray<G>,
): W.Work<ReadonlyArray<G>> => {
  const waysAgainst = (chosen: ReadonlyArray<G>): ReadonlyArray<Way<S>> =>
    [
      ...excluded,
      ...system.transitions.map(({ from, when, to }) => ({
        from,
        when: T.and(when, T.not(holdAt([...given, ...chosen], to))),
      })),
    ].filter(({ from }) => from !== undefined)

  const missingOn = (
    chosen: ReadonlyArray<G>,
    way: Way<S>,
  ): W.Work<ReadonlyArray<G> | undefined> => {
    const others = found.filter((one) => one.place === way.from?.place && !chosen.includes(one))
    if (others.length === 0) return W.done(undefined)
    const truths = others.map((one) => holdAt([one], way.from))
    return W.map(system.ask(taking([...given, ...chosen], way), truths), (answer) => {
      if (answer.kind === 'impossible') return undefined
      const broken = answer.kind === 'example' ? answer.values.indexOf(0n) : -1
      return broken < 0 ? others.slice(-1) : others.slice(broken, broken + 1)
    })
  }

  const grown = W.repeat<ReadonlyArray<G>, ReadonlyArray<G>>([], (chosen) =>
    W.map(
      W.firstOf(waysAgainst(chosen), (way) => missingOn(chosen, way)),
      (missing) =>
        missing
          ? E.left(found.filter((one) => chosen.includes(one) || missing.includes(one)))
          : E.right(chosen),
    ),
  )

  const without = (chosen: ReadonlyArray<G>, one: G): W.Work<ReadonlyArray<G>> => {
    const rest = chosen.filter((other) => other !== one)
    const ways = waysAgainst(rest).filter(({ from }) => from?.place === one.place)
    const open = W.firstOf(ways, (way) =>
      W.map(rulesOut(system, [...given, ...rest], way), (isOut) => (isOut ? undefined : way)),
    )
    return W.map(open, (way) => (way ? chosen : rest))
  }

  return W.andThen(grown, (chosen) => W.reduce(chosen.toReversed(), chosen, without))
}
