/** What a word does once more, as effects on words. A law holds it to the definition. */

import * as L from '../../../core/lifted/form'
import * as Memory from '../../../core/state/memory'
import { RAM, sizeOf } from '../layout'
import type { Image } from './assemble'
import { isEnding } from './instructions'
import { Bit, isInstruction, isValue } from './isa'
import type { Cpu } from './state'

const [A, D] = [L.register(0), L.register(1)]
const M = L.cell(A)

const invert = (value: L.Expression): L.Expression => L.operate('subtract', -1, value)

const invertIf = (bit: number, value: L.Expression): L.Expression => (bit ? invert(value) : value)

/** The ALU bit by bit, which also serves the words that the language has no way to write. */
const alu = (word: number, y: L.Expression): L.Expression => {
  // Zeroed or not, `M` is fetched, and so may fault.
  const zeroed = y === M ? L.operate('and', M, 0) : L.constant(0)
  const left = invertIf(word & Bit.InvertX, word & Bit.ZeroX ? L.constant(0) : D)
  const right = invertIf(word & Bit.InvertY, word & Bit.ZeroY ? zeroed : y)
  return invertIf(word & Bit.Invert, L.operate(word & Bit.Add ? 'add' : 'and', left, right))
}

/** The usual computations as arithmetic, which is quicker to run and to reason about. */
// prettier-ignore
const computation = (word: number): L.Expression => {
  const y = word & Bit.ReadM ? M : A
  if (y === M && word & Bit.ZeroY) return alu(word, y)
  switch ((word >> 6) & 63) {
    case 0b101010: return L.constant(0)
    case 0b111111: return L.constant(1)
    case 0b111010: return L.constant(-1)
    case 0b001100: return D
    case 0b110000: return y
    case 0b001101: return invert(D)
    case 0b110001: return invert(y)
    case 0b001111: return L.operate('subtract', 0, D)
    case 0b110011: return L.operate('subtract', 0, y)
    case 0b011111: return L.operate('add', D, 1)
    case 0b110111: return L.operate('add', y, 1)
    case 0b001110: return L.operate('subtract', D, 1)
    case 0b110010: return L.operate('subtract', y, 1)
    case 0b010011: return L.operate('subtract', D, y)
    case 0b000111: return L.operate('add', L.operate('subtract', 0, D), y)
    case 0b010101: return L.operate('or', D, y)
    default:       return alu(word, y)
  }
}

/** In the order of the jump's bits. The first never jumps, and the last always does. */
const RELATIONS = [undefined, '>', '=', '>=', '<', '!=', '<=', undefined] as const

export const lift = (word: number): L.Lifted => {
  if (isValue(word)) return { writes: [L.assign(A, word)] }
  if (!isInstruction(word)) return { fault: 'invalid-instruction' }
  const [result, relation] = [computation(word), RELATIONS[word & Bit.Jump]]
  const to = (bit: Bit, place: L.Place): ReadonlyArray<L.Assignment> =>
    word & bit ? [L.assign(place, result)] : []
  const writes = [...to(Bit.WriteM, M), ...to(Bit.WriteD, D), ...to(Bit.WriteA, A)]
  const jump = { to: word & Bit.WriteA ? result : A, when: relation && L.is(result, relation, 0) }
  return {
    writes,
    jump: word & Bit.Jump ? jump : undefined,
    unused: writes.length > 0 || relation ? undefined : result,
  }
}

export const liftingOf = ({ rom, labels }: Image): L.Lifting<Cpu> => ({
  length: rom.length,
  at: (pc) => {
    const word = rom[pc]
    if (word === undefined) return undefined
    return isEnding(rom, pc - 1) ? { ...lift(word), halts: L.is(A, '=', pc - 1) } : lift(word)
  },
  wordSize: 16,
  names: ['A', 'D'],
  named: ({ a, d }, index) => (index === A.index ? a : d),
  memory: { size: sizeOf(RAM), get: ({ memory }, address) => Memory.get(memory, address) },
  pointer: { register: A.index, labels: [...labels.values()] },
})
