/**
 * Tells a loop's next round from a new entry into it, after which `decreases` starts afresh. An entry
 * comes from an instruction that a run can reach without passing the loop's head.
 */

import { identity } from 'fp-ts/function'
import { Map } from 'immutable'
import type { Setup } from '../../../core/run/setup'
import { reach } from '../../causes/graph'
import type { Check } from '../contract'

const entriesInto = ({ program, initial }: Setup, head: number): ReadonlyArray<number> => {
  const { flowAt } = program.dataflow()
  const flows = Map(program.listing.map(({ pc }) => [pc, flowAt(pc)]))
  const onward = (pc: number): ReadonlyArray<number> => {
    const { next = [], calls } = (pc !== head && flows.get(pc)) || {}
    return calls === undefined ? next : [...next, calls]
  }
  return reach([initial.pc], identity, onward).filter((pc) => onward(pc).includes(head))
}

/** By address, each `decreases` whose loop is entered from there. */
export const entriesOf = (
  setup: Setup,
  checks: ReadonlyArray<Check>,
): Map<number, ReadonlyArray<Check>> =>
  checks
    .filter(({ kind }) => kind === 'decreases')
    .flatMap((check) => entriesInto(setup, check.pc).map((pc) => [pc, check] as const))
    .reduce(
      (all, [pc, check]) => all.set(pc, [...all.get(pc, []), check]),
      Map<number, ReadonlyArray<Check>>(),
    )
