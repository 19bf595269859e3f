import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Machine, Program } from '../../core/machine/machine'
import type { Scripted } from '../../core/run/script'
import { integersBetween } from '../../core/state/location'
import { cell } from '../../core/state/regions'
import { accelerator } from './accelerator'
import { dataflow } from './dataflow'
import { meaning } from './instructions'
import { belongTogether, link, type Linked } from './link'
import { lexicon } from './parse'
import { scripts } from './script'
import { initialState, records, sameState, type Hack } from './state'
import { calls, regions } from './view'

const toProgram = (linked: Linked): Program<Hack> => {
  const { commands, functions, labels } = linked
  const steps = commands
    .toArray()
    .map(({ command, scope }, address) => meaning(command, scope, address))
  const entry = functions.get('Sys.init', 0)
  const isFunction = (pc: number): boolean => commands.get(pc)?.command.op === 'function'
  return {
    initial: initialState(entry, isFunction(entry)),
    step: (state) => steps[state.pc]?.(state) ?? E.right(state),
    halted: (state) => state.mode === 'halted' || state.pc >= steps.length,
    same: sameState,
    accelerator: accelerator(linked),
    records: records(isFunction),
    dataflow: () => dataflow(linked),
    spanAt: (state) => commands.get(state.pc)?.command.span,
    listing: commands.toArray().map(({ command }, pc) => ({ pc, span: command.span })),
    labels,
    pc: cell<Hack, number>('pc', integersBetween(0, steps.length), {
      get: (state) => state.pc,
      set: (state, pc) => ({ ...state, pc, mode: 'entering' }),
    }),
    wordSize: 16,
    regions: regions(linked),
    calls: calls(linked),
  }
}

/** The virtual machine of nand2tetris, by Noam Nisan and Shimon Schocken. */
export const hack: Machine<Hack> & Scripted = {
  name: 'hack',
  title: 'the Hack VM',
  extensions: ['.vm'],
  dialects: [],
  sizes: {},
  lexicon,
  linked: belongTogether,
  scripts,
  load: (sources) => pipe(link(sources), E.map(toProgram)),
}
