import * as E from 'fp-ts/Either'
import { Range, Seq } from 'immutable'
import { int32Value, type Accept, type Region } from '../../core/location'
import * as Memory from '../../core/memory'
import { cell, memoryRegion, registerRegion } from '../../core/regions'
import { isFloat, showValue } from '../../core/value'
import { REGISTERS, withRegister, type Svm, type SvmValue } from './state'

const accept: Accept<SvmValue> = (value) =>
  typeof value === 'string' || isFloat(value) ? E.right(value) : int32Value(value)

/** The locations that tools can read and set. */
export const regions = (memorySize: number): ReadonlyArray<Region<Svm>> => [
  registerRegion(
    REGISTERS.map((register) =>
      cell<Svm, SvmValue>(register, accept, {
        get: (state) => state.registers[register],
        set: (state, value) => ({
          ...state,
          registers: withRegister(state.registers, register, value),
        }),
      }),
    ),
  ),
  memoryRegion<Svm, SvmValue>(memorySize, accept, {
    get: (state) => state.memory,
    set: (state, memory) => ({ ...state, memory }),
  }),
]

const CELLS_PER_ROW = 10
const RULE = '============'

const row = (values: ReadonlyArray<SvmValue>): string => values.map(showValue).join('\t')

/** The dump of the handout's figure. Its rows are made lazily, so a large memory streams. */
export const dump = ({ memory, registers, pc }: Svm): Iterable<string> =>
  Seq(['MEMORY:']).concat(
    Range(0, memory.size, CELLS_PER_ROW).map((first) =>
      row(Memory.slice(memory, first, CELLS_PER_ROW)),
    ),
    [
      '',
      RULE,
      'REGISTERS:',
      row(REGISTERS.map((register) => registers[register])),
      '',
      RULE,
      '',
      'PROGRAM COUNTER:',
      String(pc),
    ],
  )
