/** Where in RAM a segment's cells are, and which of them a program may reach. */

import { fail, type Result } from '../../../core/errors/error'
import { plural } from '../../../core/errors/wording'
import { quote } from '../../../core/errors/quoting'
import { FRAME_SIZE, HEAP, isIn, RAM, STACK, TEMP, THIS_ADDRESS, type Area } from '../layout'
import type { Scope } from './link'
import type { Hack } from './state'
import type { Stored } from './syntax'

/** The address of a segment's first cell. */
// prettier-ignore
export const baseOf = (segment: Stored, scope: Scope | undefined, { pointers }: Hack): number => {
  switch (segment) {
    case 'local':    return pointers.local
    case 'argument': return pointers.argument
    case 'this':     return pointers.this
    case 'that':     return pointers.that
    case 'static':   return scope?.statics.first ?? 0
    case 'temp':     return TEMP.first
    case 'pointer':  return THIS_ADDRESS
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
const ANYWHERE: Reach = { area: RAM, name: 'the RAM', pointer: 'THAT' }

/** The other segments have their indexes checked at load. */
const REACH: Readonly<Partial<Record<Stored, Reach>>> = {
  local: { area: STACK, name: 'the stack', pointer: 'LCL' },
  argument: { area: STACK, name: 'the stack', pointer: 'ARG' },
  this: { area: HEAP, name: 'the heap', pointer: 'THIS' },
}

/** Among built-ins, a write below the heap comes from a null array, and would ruin a static or the stack. */
const ABOVE_THE_STACK: Reach = {
  area: { first: HEAP.first, last: RAM.last },
  name: 'the heap, the screen and the keyboard',
  pointer: 'THAT',
}

/** Whether THAT holds what a null array and an index above 0 add up to. */
export const isIndexAlone = (that: number): boolean => that > 0 && that < HEAP.first

const IS_IT_NULL = 'is the array null? Then only its index is left as the address'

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
      hint:
        base === 0
          ? `${pointer} is null: nothing has set it`
          : area === ABOVE_THE_STACK.area && isIndexAlone(base)
            ? IS_IT_NULL
            : undefined,
    },
  )

const throughNull = (base: number): Result<never> =>
  fail('address-range', `THAT holds ${base}, which is below the heap`, {
    culprit: 'THAT',
    hint: IS_IT_NULL,
  })

const notPassed = (state: Hack, index: number, { name }: Scope): Result<never> =>
  fail(
    'address-range',
    `there is no argument ${index}: ${quote(name)} was given ${plural(argumentCount(state), 'argument')}`,
  )

/** A cell of a segment, as one command names it. */
export interface Cell {
  /** Its address in a state, or `undefined` if it is out of reach. */
  readonly address: (state: Hack) => number | undefined
  /** Why it is out of reach. */
  readonly fault: (state: Hack) => Result<never>
}

export const cellOf = (op: 'push' | 'pop', segment: Stored, index: number, scope: Scope): Cell => {
  const isGuarded = op === 'pop' && segment === 'that' && scope.guardsLowRam
  const isNull = ({ pointers }: Hack): boolean =>
    segment === 'that' && scope.guardsNull && isIndexAlone(pointers.that)
  const reach = isGuarded ? ABOVE_THE_STACK : (REACH[segment] ?? ANYWHERE)
  const isPassed = segment === 'argument' && scope.locals !== undefined
  // A script may put ARG above LCL. No call made that frame, so it has no count to check.
  const isBeyondCall = (state: Hack): boolean =>
    isPassed && state.pointers.argument <= state.pointers.local && index >= argumentCount(state)
  return {
    address: (state) => {
      const address = baseOf(segment, scope, state) + index
      return isIn(reach.area, address) && !isBeyondCall(state) && !isNull(state)
        ? address
        : undefined
    },
    fault: (state) => {
      const base = baseOf(segment, scope, state)
      if (!isIn(reach.area, base + index))
        return outOfReach(`${segment} ${index}`, reach, base, base + index)
      return isNull(state) ? throughNull(base) : notPassed(state, index, scope)
    },
  }
}
