/** The screen and the keyboard, as the tools see them. */

import type { Keyboard, Screen } from '../../../core/machine/devices'
import { KEYS, PIXELS } from '../devices'
import { KEYBOARD_ADDRESS, SCREEN } from '../layout'
import type { Linked } from './link'
import { NEW_LINE } from '../os/characters'
import { openText } from '../os/devices'
import { stalled } from '../os/watching'
import type { Hack } from './state'
import type { Command } from './syntax'
import { polls } from './typing'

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
  ...PIXELS,
  isUsed: mentions(linked, /^(Screen|Output|Keyboard)\./, (value) => value === SCREEN.first),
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

export const keyboard = (linked: Linked): Keyboard<Hack> => ({
  ...KEYS,
  isPolled: mentions(linked, /^Keyboard\.keyPressed$/, (value) => value === KEYBOARD_ADDRESS),
  polls: (state) => polls(linked, state),
  takesText:
    linked.pressesKeys ||
    linked.commands.some(
      ({ command }) => command.op === 'built-in' && command.name.startsWith('Keyboard.read'),
    ),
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
