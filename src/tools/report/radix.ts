import { plural } from '../../core/errors/wording'
import { clip } from '../../core/errors/quoting'
import { BRIEF_WIDTH, clipValue } from '../../core/state/brief'
import { showValue, type Value } from '../../core/state/value'

/** gdb's letters for decimal, hexadecimal and binary. */
export const RADIXES = ['d', 'x', 't'] as const

export type Radix = (typeof RADIXES)[number]

/** A negative integer shows the bits of its word, if it has one. Other types have no radix. */
export const showIn = (radix: Radix, wordSize: number | undefined, value: Value): string => {
  if (radix === 'd' || (typeof value !== 'number' && typeof value !== 'bigint'))
    return showValue(value)
  const bits = wordSize ? BigInt.asUintN(wordSize, BigInt(value)) : BigInt(value)
  return radix === 't' ? bits.toString(2) : bits.toString(16).replace(/^-?/, '$&0x')
}

/** Shows a value, or its absence, among others. `width` limits a string or a decimal number. */
export type Brief = (value: Value | undefined, width?: number) => string

/** Binary gets a prefix too, since nothing else tells it from decimal. A word is never cut. */
export const briefIn =
  (radix: Radix, wordSize: number | undefined): Brief =>
  (value, width = BRIEF_WIDTH) => {
    if (value === undefined) return 'nothing'
    if (radix === 'd' || (typeof value !== 'number' && typeof value !== 'bigint'))
      return clipValue(value, width)
    const text = showIn(radix, wordSize, value).replace(/^-?/, radix === 't' ? '$&0b' : '$&')
    const digits = text.replace(/^-?0./, '').length
    return digits <= 64 ? text : `${clip(text, 40)} (${plural(digits, 'digit')})`
  }
