/** A comparison of two programs, as trials and proofs take it. */

import type { Map } from 'immutable'
import type { Condition } from '../../core/machine/condition'
import type { Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import type { Side } from './sides'

export const VALUE_TYPES = ['integer', 'float', 'string'] as const
export type ValueType = (typeof VALUE_TYPES)[number]

/** A random start often makes a loop very long. This keeps the whole search to a few seconds. */
export const DEFAULT_TRIAL_STEPS = 100_000

/** Whether two programs differ, with every default filled in. */
export interface Question {
  readonly a: Setup
  readonly b: Setup
  readonly vary: ReadonlyArray<Location<State>>
  /** A proof covers every location that is not fixed, and `vary` is only what trials draw. */
  readonly variesAll: boolean
  /** The locations to which `--set` gives a value. */
  readonly fixed: ReadonlyArray<Location<State>>
  readonly assume: ReadonlyArray<Condition>
  /** Absent if every register and cell counts. */
  readonly observe: ReadonlyArray<Location<State>> | undefined
  /** What each name above means in the second program, which may keep a variable elsewhere. */
  readonly counterparts: Map<string, Location<State>>
  readonly types: ReadonlyArray<ValueType>
  readonly runs: number
  readonly runsBeforeProof: number
  readonly seed: number
  readonly prove: boolean
  readonly timeout: number
  /** The first program is a model answer, and wherever it ends, so must the second. A mark depends on it. */
  readonly mustEnd: boolean
}

/** A location of the question, as one of the two programs has it. */
export const locationIn = (
  { counterparts }: Question,
  side: Side,
  location: Location<State>,
): Location<State> => (side === 'a' ? location : counterparts.get(location.name, location))

/** Whether a name means another cell in the second program. */
export const isMoved = (question: Question, location: Location<State>): boolean =>
  locationIn(question, 'b', location).address !== location.address

/** The registers or variables of either program. */
export const namesIn = ({ a, b }: Question): ReadonlyArray<string> => {
  const [first = [], second = []] = [a, b].map(({ program }) => program.lifting?.names)
  return [...first, ...second.filter((name) => !first.includes(name))]
}

/** The locations that some conditions name. */
export const assumedIn = (assume: ReadonlyArray<Condition>): ReadonlyArray<Location<State>> =>
  assume
    .flatMap(({ left, right }) => [left, right])
    .flatMap((side) => ('location' in side ? [side.location] : []))
