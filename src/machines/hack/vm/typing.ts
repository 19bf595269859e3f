/**
 * Typed keys, for a Keyboard of the user's: each is pressed and then released. Time is counted in
 * looks at the keyboard, so no key is lost however long the program takes between two.
 */

import * as E from 'fp-ts/Either'
import * as Memory from '../../../core/state/memory'
import { KEYBOARD_ADDRESS, toWord } from '../layout'
import type { Step } from './calls'
import type { Linked } from './link'
import type { Hack } from './state'

/** A key is up for this many looks, and then down for as many. `readChar` needs a few of each. */
const LOOKS = 8

/** Whether the next step reads the keyboard's word. */
export const polls = ({ commands }: Linked, { pc, mode, pointers, stack }: Hack): boolean => {
  const command = mode === 'running' ? commands.get(pc)?.command : undefined
  if (command?.op === 'push')
    return command.segment === 'that' && pointers.that + command.index === KEYBOARD_ADDRESS
  return (
    command?.op === 'built-in' &&
    (command.name === 'Keyboard.keyPressed' ||
      (command.name === 'Memory.peek' && stack?.top === KEYBOARD_ADDRESS))
  )
}

const looksForKey = (linked: Linked, state: Hack): boolean =>
  linked.pressesKeys && state.os.devices.typed !== '' && polls(linked, state)

/** Whether the next step presses a key or releases one. */
export const movesKey = (linked: Linked, state: Hack): boolean =>
  looksForKey(linked, state) && (state.os.devices.looks + 1) % LOOKS === 0

const afterLook = ({ os, memory, ...state }: Hack): Hack => {
  const { typed } = os.devices
  const looks = (os.devices.looks + 1) % (2 * LOOKS)
  const key = looks === 0 ? 0 : toWord(typed.charCodeAt(0))
  return {
    ...state,
    memory: looks % LOOKS === 0 ? Memory.set(memory, KEYBOARD_ADDRESS, key) : memory,
    os: { ...os, devices: { ...os.devices, looks, typed: looks === 0 ? typed.slice(1) : typed } },
  }
}

export const withTyping = (linked: Linked, step: Step): Step =>
  linked.pressesKeys
    ? (state) => (looksForKey(linked, state) ? E.map(afterLook)(step(state)) : step(state))
    : step
