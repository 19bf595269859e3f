/** The states from which invariants are guessed. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, type Set } from 'immutable'
import type { Program } from '../../../core/machine/machine'
import type { State } from '../../../core/state/location'

/** Enough for a dozen rounds of an outer loop. */
const STEPS_SAMPLED = 2000

/** Many starts tell more than many rounds from one. */
const VISITS_KEPT = 8

/** Some of the states in which a run comes to each of some addresses. The first and last are among them. */
export const visitsTo = (
  program: Program,
  initial: State,
  heads: Set<number>,
  most = STEPS_SAMPLED,
): ReadonlyArray<State> => {
  const all = tailRec(
    { state: initial, steps: 0, visits: List<State>() },
    ({ state, steps, visits: earlier }) => {
      const visits = heads.has(state.pc) ? earlier.push(state) : earlier
      const goesOn =
        steps < most &&
        !program.halted(state) &&
        (program.timeSlice?.(state) ?? Infinity) >= STEPS_SAMPLED
      const next = goesOn ? program.step(state) : undefined
      return next && E.isRight(next)
        ? E.left({ state: next.right, steps: steps + 1, visits })
        : E.right(visits)
    },
  )
  return [...heads].flatMap((pc) => {
    const here = all.filter((state) => state.pc === pc)
    const interval = Math.ceil(here.size / VISITS_KEPT)
    return here.filter((_, index) => index % interval === 0 || index === here.size - 1).toArray()
  })
}
