import { toJson } from '../../core/errors/quoting'
import { isFloat, showFloat } from '../../core/state/float'
import type { SvmValue } from './state'

/** A value as the dump prints it. The text always tells the type. */
export const showValue = (value: SvmValue): string => {
  if (typeof value === 'string') return toJson(value)
  return isFloat(value) ? showFloat(value.float) : String(value)
}

/** `an integer`, `a float` or `a string`. */
export const typeName = (value: SvmValue): string => {
  if (typeof value === 'string') return 'a string'
  return isFloat(value) ? 'a float' : 'an integer'
}
