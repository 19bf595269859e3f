import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Machine, Program } from '../../../core/machine/machine'
import type { Scripted } from '../../../core/run/script'
import { integersBetween } from '../../../core/state/location'
import { cell } from '../../../core/state/regions'
import * as Stack from '../../../core/state/stack'
import { scripts } from '../script'
import { accelerator } from './accelerator'
import { belongTogether } from './callees'
import { dataflow } from './dataflow'
import { drawsWithBuiltIns, keyboard, screen } from './devices'
import { stepOf } from './instructions'
import { link, type Linked } from './link'
import { lexicon } from './parse'
import { initialState, records, sameState, type Hack } from './state'
import { calls, regions } from './view'

/** One step can fill the whole screen, which takes about a millisecond. */
const STINT_WHEN_DRAWING = 2 ** 12

const toProgram = (linked: Linked): Program<Hack> => {
  const { commands, labels, start } = linked
  const step = stepOf(linked)
  const { size } = commands
  const isFunction = (pc: number): boolean => commands.get(pc)?.command.op === 'function'
  const isInHalt = (pc: number): boolean => pc >= 0 && commands.get(pc)?.scope.name === 'Sys.halt'
  const draws = drawsWithBuiltIns(linked)
  return {
    initial: initialState(start.pc, start.mode, isFunction(start.pc)),
    step,
    halted: ({ mode, pc }) => mode === 'halted' || (pc >= size && mode !== 'on-label'),
    isHalting:
      typeof linked.callees.get('Sys.halt') === 'number'
        ? (state) => [state.pc, ...Stack.toArray(state.calls)].some(isInHalt)
        : undefined,
    isEarly: ({ mode }) => mode === 'on-label' || mode === 'booting',
    same: sameState,
    accelerator: accelerator(linked, step),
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
    // What such a program has printed is its result, and a table of its screen's words would bury that.
    dump: draws ? () => [] : undefined,
    stint: draws ? () => STINT_WHEN_DRAWING : undefined,
  }
}

/** The virtual machine of nand2tetris, by Noam Nisan and Shimon Schocken. */
export const hack: Machine<Hack> & Scripted = {
  name: 'hack',
  title: 'the Hack VM',
  extensions: ['.vm'],
  dialects: ['emulator', 'bare'],
  sizes: {},
  lexicon,
  linked: belongTogether,
  compiledFrom: { extension: '.jack', compiler: "the course's Jack compiler, or your own" },
  scripts,
  load: (sources, { dialect }) => pipe(link(sources, dialect === 'bare'), E.map(toProgram)),
  dialectOfFirstFormat: (sources) =>
    E.exists(({ differsFromBare }: Linked) => !differsFromBare)(link(sources, false))
      ? undefined
      : 'bare',
}
