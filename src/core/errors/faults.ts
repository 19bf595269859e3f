/** The faults that several machines share, so that each is worded once. */

import { fail, type Details, type Result } from './error'
import { MAX_STACK_ENTRIES } from './limits'
import { hinting } from './sentences'
import { plural } from './wording'

export const divisionByZero = (dividend: string, details?: Details): Result<never> =>
  fail('division-by-zero', `cannot divide ${dividend} by zero`, details)

export const stackUnderflow = (needed: number, held: number, name = 'stack'): Result<never> =>
  fail(
    'stack-underflow',
    `this instruction needs ${plural(needed, 'value')} on the ${name}, which ${held === 0 ? 'is empty' : `holds ${held}`}`,
  )

export const stackOverflow = (limit: number, name = 'stack'): Result<never> =>
  fail(
    'stack-overflow',
    `the ${name} is full, at ${plural(limit, 'entry', 'entries')}`,
    limit < MAX_STACK_ENTRIES
      ? hinting([
          'look for endless recursion, or raise the limit with ',
          { option: 'stack', value: 'N' },
        ])
      : { hint: 'look for endless recursion, or a loop that pushes more than it pops' },
  )

/** `halt` is the instruction that a program needs at its end. */
export const pcRange = (pc: number, size: number, halt: string): Result<never> =>
  fail(
    'pc-range',
    `there is no instruction at ${pc}: the program ${size === 0 ? 'is empty' : `runs from 0 to ${size - 1}`}`,
    pc === size ? { hint: `end the program with ${halt}` } : { culprit: 'pc' },
  )
