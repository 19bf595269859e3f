/** What a word does. As in the hardware, each of its bits switches one thing. */

import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../../core/errors/error'
import * as Memory from '../../../core/state/memory'
import { isIn, RAM, toWord } from '../layout'
import { binary, Bit, has, isInstruction, isValue } from './isa'
import { wordAt, type Cpu } from './state'

/** Runs the instruction at `pc`. */
export const step = (state: Cpu): Result<Cpu> => {
  const { d, pc, memory, rom } = state
  const word = wordAt(rom, pc)
  return isValue(word)
    ? E.right({ a: word, d, pc: pc + 1, memory, rom, halted: false })
    : compute(word, state)
}

/** `M` is the cell of the old `A`, and a jump goes to the new one, as in the course's emulator. */
const compute = (word: number, { a, d, pc, memory, rom }: Cpu): Result<Cpu> => {
  if (!isInstruction(word)) return noInstruction(word)
  if (word & (Bit.ReadM | Bit.WriteM) && !isIn(RAM, a)) return outsideRam(a)
  const result = alu(word, d, word & Bit.ReadM ? Memory.get(memory, a) : a)
  const newA = word & Bit.WriteA ? result : a
  const next = word & conditionMetBy(result) ? newA : pc + 1
  if (next < 0) return outsideRom(next)
  return E.right({
    a: newA,
    d: word & Bit.WriteD ? result : d,
    pc: next,
    memory: word & Bit.WriteM ? Memory.set(memory, a, result) : memory,
    rom,
    halted: false,
  })
}

const alu = (word: number, x: number, y: number): number => {
  const left = invertIf(word & Bit.InvertX, word & Bit.ZeroX ? 0 : x)
  const right = invertIf(word & Bit.InvertY, word & Bit.ZeroY ? 0 : y)
  return invertIf(word & Bit.Invert, word & Bit.Add ? toWord(left + right) : left & right)
}

const invertIf = (bit: number, value: number): number => (bit ? ~value : value)

const conditionMetBy = (result: number): Bit =>
  result < 0 ? Bit.IfNegative : result === 0 ? Bit.IfZero : Bit.IfPositive

/** Whether `(END) @END 0;JMP` stands at an address. The CPU has no other way to stop. */
export const isEnding = (rom: Cpu['rom'], address: number): boolean =>
  rom[address] === address && isPlainJump(wordAt(rom, address + 1))

const isPlainJump = (word: number): boolean =>
  !isValue(word) && (word & (Bit.WriteA | Bit.WriteD | Bit.WriteM | Bit.Jump)) === Bit.Jump

/** `step`, but the jump of such an ending halts. */
export const stepOrHalt = (state: Cpu): Result<Cpu> =>
  state.a === state.pc - 1 && isEnding(state.rom, state.a)
    ? E.as(step(state), { ...state, halted: true })
    : step(state)

export const hasHalted = ({ halted, pc, rom }: Cpu): boolean => halted || pc >= rom.length

/** The address of the cell that the next instruction writes, if it writes one. */
export const cellWrittenBy = ({ a, pc, rom }: Cpu): number | undefined =>
  has(wordAt(rom, pc), Bit.WriteM) ? a : undefined

const noInstruction = (word: number): Result<never> =>
  fail('invalid-instruction', `${binary(word)} is no instruction: one starts with 0 or with 111`)

const outsideRam = (address: number): Result<never> =>
  fail('address-range', `M is at address ${address}, outside the RAM, which is 0 to ${RAM.last}`, {
    note: `A holds ${address}`,
    culprit: 'A',
  })

const outsideRom = (address: number): Result<never> =>
  fail('pc-range', `cannot jump to ${address}: the ROM starts at 0`, { culprit: 'A' })
