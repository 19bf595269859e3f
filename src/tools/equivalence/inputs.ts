/** Of the locations that vary, those whose values can matter. */

import { codeOf, needs } from '../../core/lifted/code'
import { fixedOf } from '../../core/proof/locations'
import type { Location, State } from '../../core/state/location'
import { assumedIn, isMoved, locationIn, type Question } from './question'
import { SIDES, type Side } from './sides'

/** Whether one of the programs may read a location before it writes it. In doubt, it may. */
export const isNeededBy = (
  question: Question,
  side: Side,
): ((location: Location<State>) => boolean) => {
  const {
    program: { lifting },
    initial,
  } = question[side]
  const code = lifting && codeOf(lifting)
  return (location) => {
    const fixed = lifting && fixedOf(lifting, locationIn(question, side, location))
    return !code || !fixed || needs(code, initial.pc, fixed)
  }
}

/** Those that an assumption names, that a program needs, or that are another cell in each. */
export const inputsOf = (
  question: Question,
  sides: ReadonlyArray<Side> = SIDES,
): ReadonlyArray<Location<State>> => {
  const assumed = assumedIn(question.assume)
  const tests = sides.map((side) => isNeededBy(question, side))
  return question.vary.filter(
    (location) =>
      assumed.some(({ name, pointer }) => name === location.name || pointer) ||
      isMoved(question, location) ||
      tests.some((isNeeded) => isNeeded(location)),
  )
}
