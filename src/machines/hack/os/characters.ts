/** Jack's character set: ASCII from the space to the tilde, and some codes of its own. */

import { toWord } from '../layout'

export const NEW_LINE = 128
export const BACKSPACE = 129

export const isPrintable = (code: number): boolean => code >= 32 && code <= 126

export const digitsOf = (number: number): ReadonlyArray<number> =>
  [...String(number)].map((character) => character.charCodeAt(0))

export const MINUS = 45

const ZERO = 48

export const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9

/** An optional minus, and the digits up to the first other character. */
export const numberIn = (codes: ReadonlyArray<number>): number => {
  const unsigned = codes[0] === MINUS ? codes.slice(1) : codes
  const end = unsigned.findIndex((code) => !isDigit(code))
  const size = unsigned
    .slice(0, end < 0 ? undefined : end)
    .reduce((sum, code) => toWord(sum * 10 + code - ZERO), 0)
  return unsigned === codes ? size : -size
}
