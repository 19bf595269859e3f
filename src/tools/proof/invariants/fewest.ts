/**
 * Picks a few invariants that make the same proof as many. While the solver has an example against
 * the chosen ones, the plainest that the example breaks is added, as Sorcar does (Neider, Saha,
 * Garg and Madhusudan, 2019). Then each is taken away again, if the rest will do.
 */

import * as E from 'fp-ts/Either'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { holdAt, rulesOut, taking, type Guess, type System, type Way } from '../induction'

/** A way that must be ruled out, for as long as the invariant is chosen that it would break. */
interface Duty<S, G> extends Way<S> {
  readonly breaks?: G
}

/**
 * `given` and `found` together must be invariants that rule out the ways. So are `given` and the
 * result, even if the work is cut short. `found` has its plainest first, and so has the result.
 */
export const fewest = <S, G extends Guess<S>>(
  system: System<S>,
  excluded: ReadonlyArray<Way<S>>,
  given: ReadonlyArray<Guess<S>>,
  found: ReadonlyArray<G>,
): W.Work<ReadonlyArray<G>> => {
  const breaking = (one: Guess<S>): ReadonlyArray<Way<S>> =>
    system.transitions
      .filter(({ from, to }) => from && to.place === one.place)
      .map(({ from, when, to }) => ({ from, when: T.and(when, T.not(one.holds(to.state))) }))

  /** The solver's word on a hard guess cannot be trusted. One is added where no other is broken. */
  const missingOn = (chosen: ReadonlyArray<G>, way: Way<S>): W.Work<ReadonlyArray<G>> => {
    const others = found.filter((one) => one.place === way.from?.place && !chosen.includes(one))
    if (others.length === 0) return W.done([])
    const plain = others.filter(({ isHard }) => !isHard)
    const truths = plain.map((one) => holdAt([one], way.from))
    return W.map(system.ask(taking([...given, ...chosen], way), truths), (answer) => {
      if (answer.kind === 'impossible') return []
      const broken = answer.kind === 'example' ? plain[answer.values.indexOf(0n)] : undefined
      if (broken) return [broken]
      const hard = others.find(({ isHard }) => isHard)
      return hard ? [hard] : others
    })
  }

  interface Choice {
    readonly chosen: ReadonlyArray<G>
    readonly duties: ReadonlyArray<Duty<S, G>>
  }

  const first: Choice = { chosen: [], duties: [...excluded, ...given.flatMap(breaking)] }
  const grown = W.repeat<readonly [Choice, number], Choice>([first, 0], ([choice, done]) => {
    const { chosen, duties } = choice
    const duty = duties[done]
    if (duty === undefined) return W.done(E.right(choice))
    return W.map(missingOn(chosen, duty), (missing) => {
      const more = missing.flatMap((breaks) => breaking(breaks).map((way) => ({ ...way, breaks })))
      const wider = { chosen: [...chosen, ...missing], duties: [...duties, ...more] }
      return E.left([wider, missing.length > 0 ? done : done + 1])
    })
  })

  const without = (choice: Choice, one: G): W.Work<Choice> => {
    const chosen = choice.chosen.filter((other) => other !== one)
    const duties = choice.duties.filter(({ breaks }) => breaks !== one)
    const open = W.firstOf(
      duties.filter(({ from }) => from?.place === one.place),
      (way) =>
        W.map(rulesOut(system, [...given, ...chosen], way), (isOut) => (isOut ? undefined : way)),
    )
    return W.map(open, (way) => (way ? choice : { chosen, duties }))
  }

  const among = ({ chosen }: Choice): ReadonlyArray<G> =>
    found.filter((one) => chosen.includes(one))
  const shrunk = (choice: Choice): W.Work<ReadonlyArray<G>> =>
    W.orSoFar(W.map(W.reduce(among(choice).toReversed(), choice, without), among), among(choice))
  return W.andThen(W.orSoFar<Choice | undefined>(grown, undefined), (choice) =>
    choice ? shrunk(choice) : W.done(found),
  )
}
