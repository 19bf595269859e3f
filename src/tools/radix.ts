import { showValue, type Value } from '../core/state/value'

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
