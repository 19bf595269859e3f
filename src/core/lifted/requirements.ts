/** When a lifted instruction faults. That follows from what it uses, so no machine states it. */

import type { FaultCode } from '../errors/error'
import { choose, is, type Condition, type Expression, type Lifted, type Lifting } from './form'
import { controlsOf, expressionsOf, operandsOf, placesIn } from './parts'

/** A step faults with this code unless the condition holds. */
export interface Requirement {
  readonly holds: Condition
  readonly code: FaultCode
}

/** What is known of a state whatever its values are. */
export interface Shape {
  readonly height: number
  readonly isSet: (register: number) => boolean
}

/** The fault that an instruction has in every state of a shape. It comes before any other. */
export const faultIn = <S>(
  { stack }: Lifting<S>,
  lifted: Lifted,
  { height, isSet }: Shape,
): FaultCode | undefined => {
  const read = placesIn(expressionsOf(lifted))
  if (read.some((one) => one.kind === 'entry' && one.depth >= height)) return 'stack-underflow'
  if (read.some((one) => one.kind === 'register' && !isSet(one.index))) return 'undefined-variable'
  const { growth = 0, fault } = lifted
  return growth > 0 && height + growth > (stack?.limit ?? 0) ? 'stack-overflow' : fault
}

const DIVISIONS = ['quotient', 'remainder', 'divide', 'modulo']

/** What an instruction needs of the values. The first that fails gives the fault. */
export const requirementsOf = <S>(
  { memory }: Lifting<S>,
  lifted: Lifted,
): ReadonlyArray<Requirement> => {
  const own = (part: Expression): ReadonlyArray<Requirement> => {
    if (part.kind === 'cell') {
      const bounds = [is(part.address, '>=', 0), is(part.address, '<', memory?.size ?? 0)]
      return bounds.map((holds) => ({ holds, code: 'address-range' }))
    }
    return part.kind === 'operation' && DIVISIONS.includes(part.operator)
      ? [{ holds: is(part.right, '!=', 0), code: 'division-by-zero' }]
      : []
  }
  const within = (part: Expression): ReadonlyArray<Requirement> => [
    ...operandsOf(part).flatMap(within),
    ...own(part),
  ]
  const { writes = [], jump } = lifted
  const computed = typeof jump?.to === 'object' ? [jump.to] : []
  return [
    ...[...writes.flatMap(({ place, value }) => [value, place]), ...controlsOf(lifted)].flatMap(
      within,
    ),
    ...computed.map((to): Requirement => ({
      holds: is(jump?.when ? choose(jump.when, to, 0) : to, '>=', 0),
      code: 'pc-range',
    })),
  ]
}
