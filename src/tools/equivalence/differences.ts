/** How the endings of two runs differ. */

import { Seq } from 'immutable'
import { changes } from '../../core/machine/inspect'
import type { Outcome } from '../../core/run/run'
import { brief } from '../../core/state/brief'
import type { Change } from '../../core/state/location'
import { sameValue } from '../../core/state/value'
import { withCode } from '../report/ending'
import type { Difference } from './finding'
import { locationIn, namesIn, type Question } from './question'
import { both, type Both } from './sides'

const DIFFERENCES_SHOWN = 10

/** What each observed location holds. Registers and variables are matched by name. */
const observedIn = (
  question: Question,
  ends: Both<Outcome>,
): Seq.Indexed<Omit<Change, 'region'>> => {
  const { a, b } = both((side) => ends[side].state)
  if (question.observe)
    return Seq(question.observe).map((one) => ({
      location: one.name,
      from: one.read(a),
      to: locationIn(question, 'b', one).read(b),
    }))
  const named = namesIn(question).map((location) => {
    const held = both((side) => {
      const { lifting } = question[side].program
      const index = lifting?.names.indexOf(location) ?? -1
      return index < 0 ? undefined : lifting?.named(ends[side].state, index)
    })
    return { location, from: held.a, to: held.b }
  })
  const unnamed = changes(question.a.program, a, b).filter(
    ({ address, height }) => (address ?? height) !== undefined,
  )
  return Seq(named).concat(unnamed)
}

/** None if either ran out of steps. */
export const differencesOf = (
  question: Question,
  ends: Both<Outcome>,
): ReadonlyArray<Difference> => {
  if (ends.a.status === 'limit' || ends.b.status === 'limit') return []
  const endings = both((side) => withCode(ends[side].status, ends[side]))
  if (endings.a !== endings.b) return [endings]
  // A program that never halts has no final state to compare.
  if (ends.a.status === 'loops') return []
  return observedIn(question, ends)
    .filter(({ from, to }) => !sameValue(from, to))
    .take(question.observe?.length ?? DIFFERENCES_SHOWN)
    .map(({ location, from, to }) => ({ location, a: brief(from), b: brief(to) }))
    .toArray()
}
