import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { integersBetween, type Location } from '../../../core/state/location'
import { word } from '../devices'
import { isIn, RAM, STACK } from '../layout'
import type { Linked, Scope } from './link'
import { peek, poke } from './ram'
import { baseOf } from './segments'
import type { Hack } from './state'
import type { Stored } from './syntax'

const stackPointerValue = integersBetween(STACK.first, STACK.last)

/** A run that has returned out of the program is in no function, but still shows its statics. */
const scopePastTheEnd = (commands: Linked['commands'], pc: number): Scope | undefined => {
  const last = commands.last()
  const hasReturned = pc > commands.size || last?.command.op === 'return'
  return last && hasReturned
    ? { ...last.scope, name: 'the program', locals: undefined, lines: [] }
    : last?.scope
}

/** The scope of the next command. A run that has gone off the end of a scope is still in it. */
export const scopeOf = ({ commands }: Linked, { pc, mode }: Hack): Scope | undefined => {
  const next = commands.get(pc)
  if (next === undefined) return scopePastTheEnd(commands, pc)
  const ranIntoIt = next.command.op === 'function' && mode === 'running' && pc > 0
  return ranIntoIt ? commands.get(pc - 1)?.scope : next.scope
}

/** The cell at an address within the RAM. */
export const ramCell = (address: number, name = `RAM[${address}]`): Location<Hack> => ({
  name,
  read: (state) => peek(state, address),
  write: (state, value) =>
    pipe(
      address === 0 ? stackPointerValue(value) : word(value),
      E.map((accepted) => ({
        ...poke(state, state.stack, address, accepted, state.pc),
        mode: state.mode,
      })),
    ),
})

export const addressIn = (linked: Linked, segment: Stored, index: number, state: Hack): number =>
  baseOf(segment, scopeOf(linked, state), state) + index

/** A segment's cell, which moves with its pointer or, for a static, with the current file. */
export const segmentCell = (linked: Linked, segment: Stored, index: number): Location<Hack> => {
  const name = `${segment}[${index}]`
  const cellIn = (state: Hack): Location<Hack> | undefined => {
    const address = addressIn(linked, segment, index, state)
    return isIn(RAM, address) ? ramCell(address) : undefined
  }
  const moving: Location<Hack> = {
    name,
    read: (state) => cellIn(state)?.read(state),
    write: (state, value) =>
      cellIn(state)?.write(state, value) ?? E.left(`${name} is outside the RAM`),
  }
  return segment === 'temp' ? moving : { ...moving, pin: (state) => cellIn(state) ?? moving }
}
