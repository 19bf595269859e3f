/** The accelerator's form of a state: plain fields, and a memory in pages. */

import { List, Range } from 'immutable'
import * as Memory from '../../../core/state/memory'
import { float, isFloat, sameValue } from '../../../core/state/value'
import { REGISTERS, type Svm, type SvmValue } from '../state'

/** A float in it may be a bare `{ float }`, which is far quicker to make than `float()`'s. */
export interface Packed {
  readonly reg1: SvmValue
  readonly reg2: SvmValue
  readonly reg3: SvmValue
  readonly reg4: SvmValue
  readonly memory: Memory.Memory<SvmValue>
  readonly pc: number
}

export const isPacked = (state: Svm | Packed): state is Packed => 'reg1' in state

/** `blank` is the program's start state, whose memory need not be read to be known. */
export const pack = (blank: Svm, { registers, memory, pc }: Svm): Packed => ({
  reg1: registers.reg1,
  reg2: registers.reg2,
  reg3: registers.reg3,
  reg4: registers.reg4,
  memory: Memory.setAll(
    Memory.make<SvmValue>(memory.size),
    0,
    memory === blank.memory ? [] : memory.toArray(),
  ),
  pc,
})

/** Setting a cell of a `List` takes about this many times as long as filling one in order. */
const COST_OF_SETTING = 4

const unpackWith =
  (convert: (value: SvmValue) => SvmValue) =>
  (blank: Svm, packed: Packed): Svm => {
    const { size, extent, used } = Memory.cells(packed.memory)
    const valueAt = (address: number): SvmValue => convert(Memory.get(packed.memory, address))
    return blank.merge({
      memory:
        size === blank.memory.size && extent * COST_OF_SETTING < size
          ? used().reduce((cells, at) => cells.set(at, valueAt(at)), blank.memory)
          : List(Range(0, size).map(valueAt)),
      registers: REGISTERS.reduce(
        (registers, name) => registers.set(name, convert(packed[name])),
        blank.registers,
      ),
      pc: packed.pc,
    })
  }

/** The definition's state. */
export const unpack = unpackWith((value) => (isFloat(value) ? float(value.float) : value))

/** The same, to be read and not compared: its floats stay bare, and take a fifth of the room. */
export const unpackToRead = unpackWith((value) => value)

export const samePacked = (a: Packed, b: Packed): boolean =>
  a.pc === b.pc &&
  sameValue(a.reg1, b.reg1) &&
  sameValue(a.reg2, b.reg2) &&
  sameValue(a.reg3, b.reg3) &&
  sameValue(a.reg4, b.reg4) &&
  Memory.same(a.memory, b.memory)
