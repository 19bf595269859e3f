import { unfold } from 'fp-ts/ReadonlyArray'
import * as O from 'fp-ts/Option'
import { Map } from 'immutable'
import { isOneOf } from '../../core/source/lexicon'

/** The opcodes that the course's assembler emits. */
// prettier-ignore
export const OPCODES = {
  IHALT: 257,
  IPUSH: 273, IPOP: 274, ISWAP: 275, ILOAD: 276, ISTORE: 277,
  IADD: 289, ISUB: 290, IMUL: 291, IDIV: 292, IMOD: 293,
  IEQ: 305, ILT: 306,
  IJMP: 321, IJMPIF: 322, ICALL: 323, IRETN: 324,
  IALLOC: 337, IGET: 338, ISET: 339,
  IWRITE: 353, IREAD: 354,
} as const

export type Mnemonic = keyof typeof OPCODES

export const MNEMONICS = Object.keys(OPCODES) as ReadonlyArray<Mnemonic>

export const takesInteger = isOneOf(['IPUSH', 'ILOAD', 'ISTORE'] as const)
export const takesLabel = isOneOf(['IJMP', 'IJMPIF', 'ICALL'] as const)

export interface Instruction {
  readonly op: Mnemonic
  /** 0 if it takes none. */
  readonly operand: number
  readonly address: number
  /** The address that follows it. */
  readonly next: number
}

const BY_OPCODE = Map<number, Mnemonic>(MNEMONICS.map((op) => [OPCODES[op], op]))

export const mnemonicOf = (word: number): Mnemonic | undefined => BY_OPCODE.get(word)

/** The instruction that starts at an address, if a whole one does. */
export const decode = (words: ReadonlyArray<number>, address: number): Instruction | undefined => {
  const op = mnemonicOf(words[address] ?? 0)
  if (op === undefined) return undefined
  if (!takesInteger(op) && !takesLabel(op)) return { op, operand: 0, address, next: address + 1 }
  const operand = words[address + 1]
  return operand === undefined ? undefined : { op, operand, address, next: address + 2 }
}

/** The addresses at which instructions start, when the code is read from its first word. */
export const starts = (words: ReadonlyArray<number>): ReadonlyArray<number> =>
  unfold(0, (address) =>
    address < words.length
      ? O.some([address, decode(words, address)?.next ?? address + 1] as const)
      : O.none,
  )
