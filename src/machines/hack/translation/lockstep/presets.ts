/** What the CPU's RAM holds before its first step: what the user set, by the VM's names. */

import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../../../core/errors/error'
import { targetOf } from '../../../../core/machine/assignment'
import { locatedAll } from '../../../../core/machine/locate'
import type { Setup } from '../../../../core/run/setup'
import * as Memory from '../../../../core/state/memory'
import { isIn, POINTER_NAMES, STATICS } from '../../layout'
import { peek, wholeRam } from '../../vm/ram'
import type { Hack } from '../../vm/state'

type Ram = Memory.Memory<number>

/** A pointer that nobody set is as in `defaults`, or else 0. */
export const presetRam = ({ program, initial, options }: Setup, defaults?: Hack): Result<Ram> => {
  const named = (options.set ?? []).flatMap((text) => locatedAll(program, targetOf(text)))
  const isSet = (address: number): boolean =>
    named.some(({ name }) => name === POINTER_NAMES[address] || name === `RAM[${address}]`)
  const ram = POINTER_NAMES.reduce(
    (memory, _, address) =>
      isSet(address) ? memory : Memory.set(memory, address, defaults ? peek(defaults, address) : 0),
    wholeRam(initial as Hack),
  )
  const taken = Memory.used(ram).find((address) => isIn(STATICS, address))
  return taken === undefined
    ? E.right(ram)
    : fail(
        'usage',
        `cannot set RAM[${taken}] in lockstep: the translator chooses where each static is`,
      )
}

/** The `set` options that give such a RAM, with neighbours as one range. */
export const setOptionsOf = (ram: Ram): ReadonlyArray<string> => {
  const used = Memory.used(ram).toArray()
  const lasts = used.filter((address, at) => used[at + 1] !== address + 1)
  return used
    .filter((address, at) => used[at - 1] !== address - 1)
    .map((first, at) => {
      const last = lasts[at] ?? first
      const values = Memory.slice(ram, first, last - first + 1).join(' ')
      return `RAM[${first === last ? first : `${first}..${last}`}]=${values}`
    })
}
