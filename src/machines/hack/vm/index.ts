import { constFalse } from 'fp-ts/function'
import type { Program } from '../../../core/machine/machine'
import { integersBetween } from '../../../core/state/location'
import { cell } from '../../../core/state/regions'
import * as Stack from '../../../core/state/stack'
import { accelerator } from './accelerator'
import { checking } from './checking'
import { dataflow } from './dataflow'
import { draws, drawsWithBuiltIns, keyboard, screen } from './devices'
import { stepOf } from './instructions'
import type { Linked } from './link'
import { initialState, records, sameState, type Hack } from './state'
import { withTyping } from './typing'
import { calls, regions } from './view'

/** One step can fill the whole screen, which takes about a millisecond. */
const TIME_SLICE_WHEN_DRAWING = 2 ** 12

/** A program keeps its commands, for scripts and for translation. */
interface HackProgram extends Program<Hack> {
  readonly linked: Linked
}

/** The commands of a program of this machine. */
export const linkedIn = (program: Program): Linked => (program as HackProgram).linked

/** `isArrayLast` is present if the use of the heap is to be checked. */
export const toProgram = (linked: Linked, isArrayLast?: (pc: number) => boolean): HackProgram => {
  const { commands, labels, start } = linked
  const unchecked = withTyping(linked, stepOf(linked))
  const { step, isChecked } = isArrayLast
    ? checking(linked, unchecked, isArrayLast)
    : { step: unchecked, isChecked: constFalse }
  const { size } = commands
  const isFunction = (pc: number): boolean => commands.get(pc)?.command.op === 'function'
  const isInHalt = (pc: number): boolean => pc >= 0 && commands.get(pc)?.scope.name === 'Sys.halt'
  return {
    linked,
    initial: initialState(start.pc, start.mode, isFunction(start.pc)),
    step,
    halted: ({ mode, pc }) => mode === 'halted' || (pc >= size && mode !== 'on-label'),
    isHalting:
      typeof linked.callees.get('Sys.halt') === 'number'
        ? (state) => [state.pc, ...Stack.toArray(state.calls)].some(isInHalt)
        : undefined,
    isEarly: ({ mode }) => mode === 'on-label' || mode === 'booting',
    same: sameState,
    accelerator: accelerator(linked, step, isChecked),
    records: records(isFunction),
    dataflow: () => dataflow(linked, step),
    spanAt: ({ mode, pc }) =>
      mode === 'on-label' ? linked.lastLabels.get(pc) : commands.get(pc)?.command.span,
    listing: commands.toArray().map(({ command }, pc) => ({ pc, span: command.span })),
    labels,
    pc: cell<Hack, number>('pc', integersBetween(0, size), {
      get: (state) => state.pc,
      set: (state, pc) => ({ ...state, pc, mode: 'entering' }),
    }),
    wordSize: 16,
    regions: regions(linked),
    calls: calls(linked),
    screen: screen(linked),
    keyboard: keyboard(linked),
    warnings: commands
      .toArray()
      .flatMap(({ command }) =>
        command.op === 'bad-call' ? [{ ...command.problem, level: 'fault' }] : [],
      ),
    // What such a program has printed is its result, and a table of its screen's words would bury that.
    dump: draws(linked) ? () => [] : undefined,
    withFuel: (state, fuel) => ({ ...state, os: { ...state.os, fuel } }),
    timeSlice: drawsWithBuiltIns(linked) ? () => TIME_SLICE_WHEN_DRAWING : undefined,
  }
}
