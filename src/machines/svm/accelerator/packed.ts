/** The accelerator's form of a state: plain fields, and a memory in pages. */

import { List, Range } from 'immutable'
import type * as Accelerator from '../../../core/accelerator'
import * as Memory from '../../../core/state/memory'
import { float, isFloat, sameValue } from '../../../core/state/value'
import { REGISTERS, type Svm, type SvmValue } from '../state'

/** A float in it may be a bare `{ float }`. */
export type Packed = Accelerator.Packed<SvmValue>

/** The field that holds each register. */
export const FIELDS = { reg1: 'a', reg2: 'b', reg3: 'c', reg4: 'd' } as const

export const isPacked = (state: Svm | Packed): state is Packed => 'a' in state

/** `blank` is the program's start state, whose memory need not be read to be known. */
export const pack = (blank: Svm, { registers, memory, pc }: Svm): Packed => ({
  a: registers.reg1,
  b: registers.reg2,
  c: registers.reg3,
  d: registers.reg4,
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
        (registers, name) => registers.set(name, convert(packed[FIELDS[name]])),
        blank.registers,
      ),
      pc: packed.pc,
    })
  }

/** The definition's state. */
export const unpack = unpackWith((value) => (isFloat(value) ? float(value.float) : value))

/** The same, to be read and not compared: its floats stay bare, and take a fifth of the room. */
export const unpackToRead = unpackWith((value) => value)

export const samePacked = (x: Packed, y: Packed): boolean =>
  x.pc === y.pc &&
  sameValue(x.a, y.a) &&
  sameValue(x.b, y.b) &&
  sameValue(x.c, y.c) &&
  sameValue(x.d, y.d) &&
  Memory.same(x.memory, y.memory)
