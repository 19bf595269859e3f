import * as E from 'fp-ts/Either'
import { OrderedSet } from 'immutable'
import { targetOf } from '../../core/machine/assignment'
import { locatedAll, pinned } from '../../core/machine/locate'
import { applyEvent, type Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'

/** The locations that do not vary, since `--set` gives them a value. `[reg1]=5` fixes the cell that `reg1` names at that moment. */
export const fixedBy = (setup: Setup): ReadonlyArray<Location<State>> => {
  const { program, options } = setup
  const { found } = (options.set ?? []).reduce(
    ({ state, found: earlier }, set) => ({
      state: E.getOrElse(() => state)(applyEvent(program, state, { step: 0, set })),
      found: earlier.union(
        locatedAll(program, targetOf(set)).map((one) => pinned(one, state).name),
      ),
    }),
    { state: program.initial, found: OrderedSet<string>() },
  )
  return found.toArray().flatMap((name) => locatedAll(program, name))
}
