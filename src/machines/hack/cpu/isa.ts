/** The two kinds of instruction, as words: `0vvvvvvvvvvvvvvv` and `111 a cccccc ddd jjj`. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { KEYBOARD_ADDRESS, POINTER_NAMES, SCREEN, toWord } from '../layout'

export const ROM_SIZE = 2 ** 15

/** The bits of `dest=comp;jump`. */
// prettier-ignore
export const enum Bit {
  Compute = 0xe000, ReadM = 0x1000,
  ZeroX = 0x800, InvertX = 0x400, ZeroY = 0x200, InvertY = 0x100, Add = 0x80, Invert = 0x40,
  WriteA = 0x20, WriteD = 0x10, WriteM = 0x8,
  IfNegative = 0x4, IfZero = 0x2, IfPositive = 0x1, Jump = 0x7,
}

/** Whether a word is `@value`. Words are signed, so its first bit is its sign. */
export const isValue = (word: number): boolean => word >= 0

/** Whether a word is `dest=comp;jump` with any of some bits. */
export const has = (word: number, bits: number): boolean => !isValue(word) && (word & bits) !== 0

export const isInstruction = (word: number): boolean =>
  isValue(word) || (word & Bit.Compute) === Bit.Compute

// prettier-ignore
const ALU_BITS = {
  '0': 42, '1': 63, '-1': 58, 'D': 12, 'A': 48, '!D': 13, '!A': 49, '-D': 15, '-A': 51,
  'D+1': 31, 'A+1': 55, 'D-1': 14, 'A-1': 50, 'D+A': 2, 'D-A': 19, 'A-D': 7, 'D&A': 0, 'D|A': 21,
}

/** Each computation with its bits `a cccccc`. */
export const COMPUTATIONS = Object.entries(ALU_BITS).flatMap(([text, bits]) => [
  { text, bits },
  ...(text.includes('A') ? [{ text: text.replace('A', 'M'), bits: bits + 64 }] : []),
])

/** In the order of their bits. */
export const DESTINATIONS = ['', 'M', 'D', 'MD', 'A', 'AM', 'AD', 'AMD']
export const JUMPS = ['', 'JGT', 'JEQ', 'JGE', 'JLT', 'JNE', 'JLE', 'JMP']

export const encode = (computation: number, destination: number, jump: number): number =>
  toWord(Bit.Compute | (computation << 6) | (destination << 3) | jump)

/** The assembly for a word. The ALU can compute more than the language can say. */
export const decode = (word: number): string | undefined => {
  if (isValue(word)) return `@${word}`
  const computation = COMPUTATIONS.find(({ bits }) => bits === ((word >> 6) & 127))
  const [destination, jump] = [DESTINATIONS[(word >> 3) & 7], JUMPS[word & Bit.Jump]]
  return computation && isInstruction(word)
    ? `${destination && `${destination}=`}${computation.text}${jump && `;${jump}`}`
    : undefined
}

export const binary = (word: number): string => (word & 0xffff).toString(2).padStart(16, '0')

export const PREDEFINED: ReadonlyArray<readonly [name: string, address: number]> = [
  ...POINTER_NAMES.map((name, address) => [name, address] as const),
  ...makeBy(16, (address) => [`R${address}`, address] as const),
  ['SCREEN', SCREEN.first],
  ['KBD', KEYBOARD_ADDRESS],
]

export const isPredefined = (text: string): boolean => PREDEFINED.some(([name]) => name === text)
