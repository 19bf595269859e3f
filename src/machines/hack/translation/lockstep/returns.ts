/**
 * The two machines have different return addresses, so these are held to rules of their own:
 * a `call` saves the address after its jump, and a `return` goes to the address that was saved.
 */

import * as Memory from '../../../../core/state/memory'
import { Bit, has } from '../../cpu/isa'
import { wordAt, type Cpu } from '../../cpu/state'
import { FRAME_SIZE, isIn, RAM, STACK } from '../../layout'
import type { Hack } from '../../vm/state'
import { differsAt, statesFrom } from './agreement'
import { allowance, PATIENCE, type Turn } from './moves'

/** Whether the next instruction may jump. */
export const isAtJump = ({ rom, pc }: Cpu): boolean => has(wordAt(rom, pc), Bit.Jump)

/** The CPU's return address in the VM's innermost frame, if there is a frame, and a jump can go there. */
export const returnAddressOf = ({ pointers }: Hack, { memory }: Cpu): number | undefined => {
  const cell = pointers.local - FRAME_SIZE
  const address = pointers.local > STACK.first && isIn(RAM, cell) ? Memory.get(memory, cell) : -1
  return address < 0 ? undefined : address
}

/** A command that had its effect on the RAM, and what is wrong with its jump. */
export interface WrongJump {
  readonly turn: Turn
  readonly finding: string
}

const READ_LATE =
  'return reads the return address after the result overwrote it: with no arguments they share a cell, so save the address first'

const ofReturn = (turn: Turn, address: number): WrongJump | undefined => {
  const { move, cpu } = turn
  const { stack, pointers } = move.before.state
  const returned = statesFrom(cpu, allowance(move) + PATIENCE)
    .map(({ state }) => state)
    .filter((state) => !move.touched.some((cell) => differsAt(move, state, cell)))
  if (returned.some(({ pc }) => pc === address)) return undefined
  const target = returned.find(isAtJump)?.a
  const sharesCell = pointers.argument === pointers.local - FRAME_SIZE
  if (sharesCell && target === stack?.top) return { turn, finding: READ_LATE }
  const instead = target === undefined || target === address ? '' : `, not to ${target}`
  return { turn, finding: `return must jump to its return address, ${address}${instead}` }
}

const ofCall = (turn: Turn): WrongJump | undefined => {
  const { move, cpu } = turn
  const cell = move.vm.state.pointers.local - FRAME_SIZE
  const states = statesFrom(cpu, allowance(move)).map(({ state }) => state)
  const called = states.find((state) => !move.touched.some((one) => differsAt(move, state, one)))
  if (called === undefined) return undefined
  const saved = Memory.get(called.memory, cell)
  return states.some((state) => isAtJump(state) && state.pc + 1 === saved)
    ? undefined
    : {
        turn,
        finding: `call saves ${saved} as the return address, in RAM[${cell}]: it must be the address of a label just after the call's jump`,
      }
}

/** Why a `return` does not go back to just after its `call`, if it does not. */
export const wrongReturn = (turn: Turn): WrongJump | undefined => {
  if (turn.move.command.op !== 'return') return undefined
  const address = returnAddressOf(turn.move.before.state, turn.cpu.state)
  return (
    (turn.call && ofCall(turn.call)) ??
    (address === undefined ? undefined : ofReturn(turn, address))
  )
}
