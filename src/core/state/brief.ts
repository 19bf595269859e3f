/** Values, shortened to fit a message or a cell. */

import { clip } from '../errors/quoting'
import { showValue, type Value } from './value'

/** A number loses only its last digits. Its point or its exponent stays, so its size is still true. */
const clipNumber = (text: string, width: number): string => {
  const [, sign = '', whole = '', fraction = '', exponent] =
    /^(-?)(\d+)\.?(\d*)(e.+)?$/.exec(text) ?? []
  if (exponent === undefined && `${sign}${whole}.0...`.length <= width) return clip(text, width)
  const power = exponent ?? `e+${whole.length - 1}`
  const digits = `${sign}${whole.charAt(0)}.${whole.slice(1, width)}${fraction}`
  return `${digits.slice(0, width - power.length - 3)}...${power}`
}

/** A value in at most `width` characters, which must be 12 or more. */
export const clipValue = (value: Value, width: number): string => {
  const text = showValue(value)
  return text.length <= width || typeof value === 'string'
    ? clip(text, width)
    : clipNumber(text, width)
}

export const BRIEF_WIDTH = 60

/** A value, or its absence, short enough for a message. */
export const brief = (value: Value | undefined): string =>
  value === undefined ? 'nothing' : clipValue(value, BRIEF_WIDTH)
