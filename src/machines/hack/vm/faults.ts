import { fail, type Result } from '../../../core/errors/error'
import { STACK } from '../layout'

/** The fault of an SP that would leave the stack. */
export const leavesStack = (sp: number): Result<never> => {
  const message = `SP would be ${sp}, outside the stack, which is ${STACK.first} to ${STACK.last}`
  return sp < STACK.first
    ? fail('stack-underflow', message)
    : fail('stack-overflow', message, {
        hint: 'look for endless recursion, or a loop that pushes more than it pops',
      })
}
