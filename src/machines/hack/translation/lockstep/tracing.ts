/**
 * Tells the CPU's stores from its other writes. A cell of the stack is a variable at one time, and
 * holds operands at another. A write to it is a store if its address was computed from a segment's
 * pointer, and not from SP. So what comes from those pointers is tainted, and the taint is followed.
 */

import { List, OrderedMap, Set } from 'immutable'
import type { Counted } from '../../../../core/run/fold'
import * as Memory from '../../../../core/state/memory'
import { cellWrittenBy } from '../../cpu/instructions'
import { Bit, has, isValue } from '../../cpu/isa'
import { wordAt, type Cpu } from '../../cpu/state'
import { isIn, POINTER_NAMES, STACK, STATICS, TEMP } from '../../layout'
import { nextState } from './agreement'

/** Which registers and cells hold what was computed from LCL, ARG, THIS or THAT. */
interface Taint {
  readonly a: boolean
  readonly d: boolean
  readonly cells: Set<number>
}

const taintAfter = ({ a, d, cells }: Taint, { rom, pc, a: address }: Cpu): Taint => {
  const word = wordAt(rom, pc)
  if (isValue(word)) return { a: false, d, cells }
  const m = address < POINTER_NAMES.length ? address > 0 : cells.has(address)
  const y = has(word, Bit.ReadM) ? m : a
  const result = (!has(word, Bit.ZeroX) && d) || (!has(word, Bit.ZeroY) && y)
  const written = (): Set<number> => (result ? cells.add(address) : cells.delete(address))
  return {
    a: has(word, Bit.WriteA) ? result : a,
    d: has(word, Bit.WriteD) ? result : d,
    cells: has(word, Bit.WriteM) && result !== m ? written() : cells,
  }
}

/** A store of the CPU's. `step` is how many were done before it. */
export interface Made {
  readonly value: number
  readonly step: number
  readonly pc: number
}

/** What the writes so far add up to. */
interface Log {
  readonly stores: OrderedMap<number, List<Made>>
  /** The cell of the latest write, if that was a store. */
  readonly latest: number | undefined
  /** LCL after the latest call. */
  readonly frame: number
  /** The cells of the stack that have been written since that call. */
  readonly written: Set<number>
}

const localOf = ({ memory }: Cpu): number => Memory.get(memory, POINTER_NAMES.indexOf('LCL'))

const logWrite = (
  log: Log,
  { steps, state }: Counted<Cpu>,
  after: Cpu,
  isTainted: boolean,
): Log => {
  const { stores, latest, frame, written } = log
  const [cell, local] = [state.a, localOf(after)]
  if (local > localOf(state)) return { stores, latest: undefined, frame: local, written: Set() }
  const made = { value: Memory.get(after.memory, cell), step: steps, pc: state.pc }
  // A `function` may zero its locals through LCL.
  const isZeroing = made.value === 0 && local === frame && cell >= frame && !written.has(cell)
  const isStore = isIn(STACK, cell)
    ? isTainted && !isZeroing
    : isIn(TEMP, cell) || cell >= STATICS.first
  // Writes in a row are one store, as when `M=M+1` twice adds 2.
  const added = (all: List<Made>): List<Made> => (cell === latest ? all.pop() : all).push(made)
  return {
    stores: isStore ? stores.update(cell, List(), added) : stores,
    latest: isStore ? cell : undefined,
    frame,
    written: isIn(STACK, cell) ? written.add(cell) : written,
  }
}

/** The CPU, and what is known of its run so far. */
export interface Tracing {
  readonly cpu: Counted<Cpu>
  readonly taint: Taint
  readonly log: Log
}

/** Nothing is stored or tainted yet. */
export const startTracing = (cpu: Counted<Cpu>): Tracing => ({
  cpu,
  taint: { a: false, d: false, cells: Set() },
  log: { stores: OrderedMap(), latest: undefined, frame: localOf(cpu.state), written: Set() },
})

/** One step, up to `until`. After a return from the first frame the CPU may be anywhere, so that ends it too. */
export const traceStep =
  (first: Cpu, until: number) =>
  ({ cpu, taint, log }: Tracing): Tracing | undefined => {
    const next = nextState(cpu, until)
    if (next === undefined || localOf(next.state) < localOf(first)) return undefined
    return {
      cpu: next,
      taint: taintAfter(taint, cpu.state),
      log: cellWrittenBy(cpu.state) === undefined ? log : logWrite(log, cpu, next.state, taint.a),
    }
  }
