/**
 * SVM for long runs. It adds a second form of state to a program, and changes none of its results.
 * SVM's blocks are short, so the general method of `core/accelerator` would gain less than it costs.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { liftedDataflow } from '../../../core/machine/lifted-dataflow'
import type { Program } from '../../../core/machine/machine'
import { arm, trampolined } from '../../../core/run/threading'
import { inPages } from '../../../core/state/regions'
import { sameValue } from '../../../core/state/value'
import type { Dialect } from '../dialect'
import type { Linked } from '../link'
import { liftingOf } from '../machine/lifting'
import { inRecord, pcUpTo, regions, type Access } from '../machine/view'
import { REGISTERS, type Svm, type SvmValue } from '../state'
import { isPacked, pack, samePacked, unpack, unpackToRead, type Packed } from './packed'
import { superinstructionsOf } from './superinstructions'
import { afterWhole, afterStep, bounce } from './run'

type AnyForm = Svm | Packed

/** A millisecond or so of the definition. */
const SHORT_RUN = 1024

/** The tools read all of a `List` to compare it, so a large memory is handed over sooner. */
const CELLS_READ = 2 ** 20

const paged = inPages<Packed, SvmValue>({
  get: (state) => state.memory,
  set: (state, memory) => ({ ...state, memory }),
})

/** Spelling out the four is far quicker than a computed key. */
const READERS = {
  reg1: (state: Packed) => state.reg1,
  reg2: (state: Packed) => state.reg2,
  reg3: (state: Packed) => state.reg3,
  reg4: (state: Packed) => state.reg4,
}

const inAnyForm = (packed: (state: AnyForm) => Packed): Access<AnyForm> => ({
  register: (name) => {
    const [{ get, set }, read] = [inRecord.register(name), READERS[name]]
    return {
      get: (state) => (isPacked(state) ? read(state) : get(state)),
      set: (state, value) => (isPacked(state) ? { ...state, [name]: value } : set(state, value)),
    }
  },
  memory: {
    get: (state, at) => (isPacked(state) ? paged.get(state, at) : inRecord.memory.get(state, at)),
    set: (state, at, value) =>
      isPacked(state) ? paged.set(state, at, value) : inRecord.memory.set(state, at, value),
    cells: (state) => (isPacked(state) ? paged.cells(state) : inRecord.memory.cells(state)),
    differences: (a, b) =>
      isPacked(a) || isPacked(b)
        ? paged.differences(packed(a), packed(b))
        : inRecord.memory.differences(a, b),
  },
  setPc: (state, pc) => (isPacked(state) ? { ...state, pc } : inRecord.setPc(state, pc)),
})

export const accelerate = (
  definition: Program<Svm>,
  linked: Linked,
  dialect: Dialect,
): Program<AnyForm> => {
  const { instructions } = linked
  const blank = definition.initial
  const packed = (state: AnyForm): Packed => (isPacked(state) ? state : pack(blank, state))
  const readable = (state: AnyForm): Svm => (isPacked(state) ? unpackToRead(blank, state) : state)
  const access = inAnyForm(packed)
  const registers = REGISTERS.toArray().map((name) => access.register(name).get)
  const lifting = liftingOf(access, linked, dialect, blank.memory.size)
  const length = instructions.size
  const code = superinstructionsOf(instructions.toArray(), dialect)

  /** A superinstruction that faults is never run, so then the saved state stays as it is. */
  const advanced = (earlier: AnyForm): Packed =>
    afterWhole(code[earlier.pc], packed(earlier)) ?? packed(earlier)

  return {
    ...definition,
    step: (state) => {
      if (!isPacked(state)) return definition.step(state)
      const next = afterStep(code[state.pc], state)
      // Only a fault keeps a superinstruction from its step, and the definition says which.
      return next ? E.right(next) : pipe(definition.step(readable(state)), E.map(packed))
    },
    halted: (state) => state.pc >= length,
    same: (a, b) => {
      if (isPacked(a) && isPacked(b)) return samePacked(a, b)
      if (!isPacked(a) && !isPacked(b)) return definition.same(a, b)
      return registers.every((get) => sameValue(get(a), get(b))) && samePacked(packed(a), packed(b))
    },
    records: {
      ...definition.records,
      toRecord: (state) =>
        definition.records.toRecord(isPacked(state) ? unpack(blank, state) : state),
    },
    lifting,
    dataflow: () => liftedDataflow(lifting),
    spanAt: (state) => instructions.get(state.pc)?.span,
    pc: pcUpTo(access, length),
    regions: regions(access, blank.memory.size),
    dump: (state) => definition.dump?.(readable(state)),
    accelerator: {
      after: Math.min(SHORT_RUN, Math.floor(CELLS_READ / blank.memory.size)),
      handOver: packed,
      fastForward: (barriers) => {
        const course = { code, barriers: arm(barriers, advanced) }
        const fastForward = trampolined<Packed>((state, count) => bounce(course, state, count))
        return (state, count) => fastForward(packed(state), count)
      },
    },
  }
}
