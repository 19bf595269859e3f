/** The stack. Its integers can be so large that a limit on their number would not protect the heap. */

import { fail, type Result } from '../../core/errors/error'
import { grouped } from '../../core/errors/wording'
import * as Stack from '../../core/state/stack'
import { bitsAtMost, MAX_BITS } from './integers'

export type Values = Entry | undefined

interface Entry extends Stack.Entry<bigint> {
  readonly rest: Values
  /** At most how many bits this entry and those below it take. An edit leaves it out. */
  readonly bits?: number
}

/** 256 MB: a quarter of a 1 GB heap. */
const MAX_STACK_BITS = 2 ** 31

export const pushValue = (rest: Values, top: bigint): Entry => ({
  top,
  rest,
  size: Stack.size(rest) + 1,
  bits: (rest?.bits ?? 0) + bitsAtMost(top),
})

export const hasRoom = ({ bits = 0 }: Entry): boolean => bits <= MAX_STACK_BITS

/** The fault of an entry that there is no room for. */
export const tooLarge = ({ top }: Entry): Result<never> =>
  fail(
    'too-large',
    bitsAtMost(top) > MAX_BITS
      ? `the result is over the limit of ${grouped(MAX_BITS)} bits`
      : `the integers on the stack are over the limit of ${MAX_STACK_BITS / 8 / 2 ** 20} MB`,
  )
