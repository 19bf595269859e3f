/** The standard mapping of the virtual machine on the Hack computer's RAM. */

export const POINTER_NAMES = ['SP', 'LCL', 'ARG', 'THIS', 'THAT'] as const

export const THIS_ADDRESS = 3
export const TEMP = { first: 5, last: 12 } as const
export const STATICS = { first: 16, last: 255 } as const
export const STACK = { first: 256, last: 2047 } as const
export const HEAP = { first: 2048, last: 16383 } as const
export const SCREEN = { first: 16384, last: 24575 } as const
export const KEYBOARD_ADDRESS = 24576
export const RAM = { first: 0, last: 24576 } as const

export interface Area {
  readonly first: number
  readonly last: number
}

export const isIn = ({ first, last }: Area, address: number): boolean =>
  address >= first && address <= last

export const sizeOf = ({ first, last }: Area): number => last - first + 1

export const WIDTH = 512
export const HEIGHT = 256

/** The word that holds a pixel, as its bit `x` mod 16. */
export const screenAddress = (x: number, y: number): number =>
  SCREEN.first + y * (WIDTH >> 4) + (x >> 4)

/** A call saves the return address, LCL, ARG, THIS and THAT. */
export const FRAME_SIZE = 5

export const MAX_WORD = 2 ** 15 - 1
export const MIN_WORD = -(2 ** 15)

/** Wraps to a signed 16-bit word. */
export const toWord = (n: number): number => (n << 16) >> 16
