/** The screen and the keyboard, as the tools see them. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Keyboard, Screen } from '../../../core/machine/devices'
import { integersBetween, type Location } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { HEIGHT, KEYBOARD_ADDRESS, SCREEN, screenAddress, sizeOf, toWord, WIDTH } from '../layout'
import type { Linked } from './link'
import { isPrintable, NEW_LINE } from '../os/characters'
import { openText } from '../os/devices'
import { stalled } from '../os/watching'
import type { Hack } from './state'
import type { Command } from './syntax'
import { polls } from './typing'

const withWord = (state: Hack, address: number, word: number): Hack => ({
  ...state,
  memory: Memory.set(state.memory, address, toWord(word)),
})

const pixelAt = (x: number, y: number): string => `pixel(${x},${y})`

/** The x and the y of a name such as `pixel(3,4)`. */
export const parsePixel = (name: string): readonly [number, number] | undefined => {
  const [, x, y] = /^pixel\((-?\d+),(-?\d+)\)$/i.exec(name) ?? []
  return x === undefined ? undefined : [Number(x), Number(y)]
}

export const pixel = (x: number, y: number): E.Either<string, Location<Hack>> => {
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
        E.map((word) => withWord(state, address, word)),
      ),
  })
}

const calleeOf = ({ commands }: Linked, command: Command<number>): string => {
  if (command.op === 'built-in') return command.name
  return command.op === 'call' ? (commands.get(command.to)?.scope.name ?? '') : ''
}

/** Whether any command calls a function with such a name, or pushes such a constant. */
const mentions = (
  linked: Linked,
  name: RegExp,
  isConstant: (value: number) => boolean = () => false,
): boolean =>
  linked.commands.some(({ command }) =>
    command.op === 'push'
      ? command.segment === 'constant' && isConstant(command.index)
      : name.test(calleeOf(linked, command)),
  )

const isWait = (command: Command<number> | undefined): boolean =>
  command?.op === 'built-in' && command.name === 'Sys.wait'

export const screen = (linked: Linked): Screen<Hack> => ({
  width: WIDTH,
  height: HEIGHT,
  isUsed: mentions(linked, /^(Screen|Output|Keyboard)\./, (value) => value === SCREEN.first),
  words: ({ memory }) => Memory.slice(memory, SCREEN.first, sizeOf(SCREEN)),
  pixelAt,
  lines: ({ os }) => os.devices.lines,
  openLine: ({ os }) => openText(os.devices),
  pauses: linked.commands
    .toArray()
    .flatMap(({ command }, pc) => (calleeOf(linked, command) === 'Sys.wait' ? [pc] : [])),
  pauseAt: ({ pc, mode, stack }) =>
    mode === 'running' && isWait(linked.commands.get(pc)?.command)
      ? Math.max(0, stack?.top ?? 0)
      : 0,
})

/** In order of code, from that of Enter. */
const SPECIAL_KEYS =
  'Enter Backspace ArrowLeft ArrowUp ArrowRight ArrowDown Home End PageUp PageDown Insert Delete Escape F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12'

/** A letter is a capital, as in the course's emulator. */
const codeOf = (key: string): number | undefined => {
  if (key.length === 1)
    return isPrintable(key.charCodeAt(0)) ? key.toUpperCase().charCodeAt(0) : undefined
  const index = SPECIAL_KEYS.split(' ').indexOf(key)
  return index < 0 ? undefined : NEW_LINE + index
}

export const keyboard = (linked: Linked): Keyboard<Hack> => ({
  location: `RAM[${KEYBOARD_ADDRESS}]`,
  isPolled: mentions(linked, /^Keyboard\.keyPressed$/, (value) => value === KEYBOARD_ADDRESS),
  polls: (state) => polls(linked, state),
  takesText:
    linked.pressesKeys ||
    linked.commands.some(
      ({ command }) => command.op === 'built-in' && command.name.startsWith('Keyboard.read'),
    ),
  codeOf,
  press: (state, code) => withWord(state, KEYBOARD_ADDRESS, code),
  type: ({ os, ...state }, text) => {
    const typed = os.devices.typed + text.replaceAll('\n', String.fromCharCode(NEW_LINE))
    return { ...state, os: { ...os, devices: { ...os.devices, typed } } }
  },
  stalled: (state) => stalled(linked, state),
})

/** Whether a program leaves its result on the screen, through the built-in OS or its own. */
export const draws = (linked: Linked): boolean =>
  mentions(linked, /^(Screen\.(draw|clear)|Output\.print)/) || drawsWithBuiltIns(linked)

export const drawsWithBuiltIns = ({ commands }: Linked): boolean =>
  commands.some(
    ({ command }) =>
      command.op === 'built-in' && /^(Screen|Output|Keyboard\.read)/.test(command.name),
  )
