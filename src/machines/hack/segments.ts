import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/diagnostic'
import { plural, quote } from '../../core/text'
import { FRAME_SIZE, HEAP, isIn, RAM, STACK, TEMP, THIS_ADDRESS, type Area } from './layout'
import type { Scope } from './link'
import type { Hack } from './state'
import type { Stored } from './syntax'

/** Where in RAM a segment's cells are, and which of them a program may reach. */

/** The address of a segment's first cell. */
export const baseOf = (segment: Stored, scope: Scope | undefined): ((state: Hack) => number) => {
  switch (segment) {
    case 'local':
      return (state) => state.pointers.local
    case 'argument':
      return (state) => state.pointers.argument
    case 'this':
      return (state) => state.pointers.this
    case 'that':
      return (state) => state.pointers.that
    case 'static':
      return () => scope?.statics.first ?? 0
    case 'temp':
      return () => TEMP.first
    case 'pointer':
      return () => THIS_ADDRESS
  }
}

/** How many arguments lie between ARG and the frame that their call saved. */
export const argumentCount = ({ pointers }: Hack): number =>
  Math.max(0, pointers.local - FRAME_SIZE - pointers.argument)

interface Reach {
  readonly area: Area
  readonly name: string
  readonly pointer: string
}

/** `that` reaches all of RAM, since the OS reads and writes low addresses through it. */
const REACH: Readonly<Partial<Record<Stored, Reach>>> = {
  local: { area: STACK, name: 'the stack', pointer: 'LCL' },
  argument: { area: STACK, name: 'the stack', pointer: 'ARG' },
  this: { area: HEAP, name: 'the heap', pointer: 'THIS' },
  that: { area: RAM, name: 'the RAM', pointer: 'THAT' },
}

const outOfReach = (
  cell: string,
  { area, name, pointer }: Reach,
  base: number,
  address: number,
): Result<never> =>
  fail(
    'address-range',
    `${cell} is at address ${address}, outside ${name}, which is ${area.first} to ${area.last}`,
    {
      note: `${pointer} holds ${base}`,
      culprit: pointer,
      hint: base === 0 ? `${pointer} is null: nothing has set it` : undefined,
    },
  )

const notPassed = (state: Hack, index: number, { name }: Scope): Result<never> =>
  fail(
    'address-range',
    `there is no argument ${index}: ${quote(name)} was given ${plural(argumentCount(state), 'argument')}`,
  )

/** Gives the address of a segment's cell, or the fault of one that is out of reach. */
export const addressOf = (
  segment: Stored,
  index: number,
  scope: Scope,
): ((state: Hack) => Result<number>) => {
  const base = baseOf(segment, scope)
  const reach = REACH[segment]
  if (reach === undefined) return (state) => E.right(base(state) + index)
  const isPassed = segment === 'argument' && scope.locals !== undefined
  return (state) => {
    const address = base(state) + index
    if (!isIn(reach.area, address))
      return outOfReach(`${segment} ${index}`, reach, base(state), address)
    // A script may put ARG above LCL. No call made that frame, so it has no count to check.
    return isPassed &&
      state.pointers.argument <= state.pointers.local &&
      index >= argumentCount(state)
      ? notPassed(state, index, scope)
      : E.right(address)
  }
}
