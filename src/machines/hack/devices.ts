/** The screen and the keyboard, which are a part of the RAM to the VM and to the CPU alike. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Keyboard, Screen } from '../../core/machine/devices'
import { integersBetween, type Location, type Region } from '../../core/state/location'
import * as Memory from '../../core/state/memory'
import {
  HEIGHT,
  isIn,
  KEYBOARD_ADDRESS,
  MAX_WORD,
  MIN_WORD,
  RAM,
  SCREEN,
  screenAddress,
  sizeOf,
  toWord,
  WIDTH,
} from './layout'
import { isPrintable, NEW_LINE } from './os/characters'

interface WithRam {
  readonly memory: Memory.Memory<number>
}

export const word = integersBetween(MIN_WORD, MAX_WORD)

export const withWord = <S extends WithRam>(state: S, address: number, value: number): S => ({
  ...state,
  memory: Memory.set(state.memory, address, toWord(value)),
})

const pixelAt = (x: number, y: number): string => `pixel(${x},${y})`

/** The x and the y of a name such as `pixel(3,4)`. */
export const parsePixel = (name: string): readonly [number, number] | undefined => {
  const [, x, y] = /^pixel\((-?\d+),(-?\d+)\)$/i.exec(name) ?? []
  return x === undefined ? undefined : [Number(x), Number(y)]
}

const pixel = <S extends WithRam>(x: number, y: number): E.Either<string, Location<S>> => {
  if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) {
    return E.left(
      `that pixel is off the screen: x is 0 to ${WIDTH - 1}, and y is 0 to ${HEIGHT - 1}`,
    )
  }
  const [address, bit] = [screenAddress(x, y), x & 15]
  return E.right({
    name: pixelAt(x, y),
    read: ({ memory }) => (Memory.get(memory, address) >> bit) & 1,
    write: (state, value) =>
      pipe(
        integersBetween(0, 1)(value),
        E.map((colour) => (Memory.get(state.memory, address) & ~(1 << bit)) | (colour << bit)),
        E.map((bits) => withWord(state, address, bits)),
      ),
  })
}

/** Finds `RAM[256]`, `[256]` or a pixel. */
export const locateInRam =
  <S extends WithRam>(cellAt: (address: number) => Location<S>): Region<S>['locate'] =>
  ({ name, index }) => {
    const point = index === undefined ? parsePixel(name) : undefined
    if (point) return pixel(...point)
    if (index === undefined || !['', 'ram'].includes(name.toLowerCase())) return undefined
    return isIn(RAM, index)
      ? E.right(cellAt(index))
      : E.left(`address ${index} is outside the RAM, which is 0 to ${RAM.last}`)
  }

export const PIXELS: Pick<Screen<WithRam>, 'width' | 'height' | 'words' | 'pixelAt'> = {
  width: WIDTH,
  height: HEIGHT,
  words: ({ memory }) => Memory.slice(memory, SCREEN.first, sizeOf(SCREEN)),
  pixelAt,
}

/** In order of code, from that of Enter. */
const SPECIAL_KEYS =
  'Enter Backspace ArrowLeft ArrowUp ArrowRight ArrowDown Home End PageUp PageDown Insert Delete Escape F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12'

/** A letter is a capital, as in the course's emulator. */
const codeOf: Keyboard<unknown>['codeOf'] = (key) => {
  if (key.length === 1)
    return isPrintable(key.charCodeAt(0)) ? key.toUpperCase().charCodeAt(0) : undefined
  const index = SPECIAL_KEYS.split(' ').indexOf(key)
  return index < 0 ? undefined : NEW_LINE + index
}

export const KEYS = {
  location: `RAM[${KEYBOARD_ADDRESS}]`,
  codeOf,
  press: <S extends WithRam>(state: S, code: number): S => withWord(state, KEYBOARD_ADDRESS, code),
}
