import { List, Map } from 'immutable'
import * as Memory from '../../../core/state/memory'
import { recordsBy, type Records } from '../../../core/state/record'
import { RAM, sizeOf } from '../layout'

export interface Cpu {
  readonly a: number
  readonly d: number
  readonly pc: number
  readonly memory: Memory.Memory<number>
  /** The words that are in use. No instruction changes them, but a script may. */
  readonly rom: ReadonlyArray<number>
  readonly halted: boolean
}

export const initialState = (rom: ReadonlyArray<number>): Cpu => ({
  a: 0,
  d: 0,
  pc: 0,
  memory: Memory.make(sizeOf(RAM)),
  rom,
  halted: false,
})

/** A word after the last of `rom` is 0, which is `@0`. */
export const wordAt = (rom: Cpu['rom'], address: number): number => rom[address] ?? 0

export const sameState = (x: Cpu, y: Cpu): boolean =>
  x.pc === y.pc &&
  x.a === y.a &&
  x.d === y.d &&
  x.halted === y.halted &&
  Memory.same(x.memory, y.memory) &&
  (x.rom === y.rom || List(x.rom).equals(List(y.rom)))

export const records: Records<Cpu> = recordsBy('Cpu', ({ a, d, memory, rom, halted }) =>
  Map<string, unknown>({ a, d, memory: Memory.toMap(memory), rom: List(rom), halted }),
)
