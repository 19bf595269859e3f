import { List, Map, OrderedSet } from 'immutable'
import { pcRange } from '../../core/errors/faults'
import { unlessProblems } from '../../core/errors/invalid'
import { MAX_STACK_ENTRIES } from '../../core/errors/limits'
import { liftedDataflow } from '../../core/machine/lifted-dataflow'
import type { Machine, Program, Settings } from '../../core/machine/machine'
import { revivingPc } from '../../core/state/regions'
import { meaning } from './instructions'
import { liftingOf } from './lifting'
import { lexicon, parse } from './parse'
import { isPython, parsePython } from './python'
import { extraBits, initialState, records, sameState, type Minila } from './state'
import type { Command } from './syntax'
import { dump, regions } from './view'

/** One division of the largest integers takes many milliseconds, so time slices shrink as integers grow. */
const timeSlice = (state: Minila): number =>
  Math.max(8, Math.min(8192, Math.floor(2 ** 24 / extraBits(state))))

const toProgram = (commands: List<Command>, settings: Settings): Program<Minila> => {
  const names = OrderedSet(
    commands.flatMap((command) => ('name' in command ? [command.name] : [])),
  ).toArray()
  const slots = Map(names.map((name, slot) => [name, slot] as const))
  const slotOf = (name: string): number => slots.get(name, 0)
  const context = { names, slotOf, stackLimit: settings.stack }
  const steps = commands.toArray().map(meaning(context))
  const lifting = liftingOf(commands.toArray(), context)
  return {
    initial: initialState(names),
    step: (state) => steps[state.pc]?.(state) ?? pcRange(state.pc, steps.length, 'quit'),
    halted: (state) => state.halted,
    same: sameState,
    records: records(names),
    lifting,
    dataflow: () => liftedDataflow(lifting),
    spanAt: ({ pc }) => (pc < 0 ? undefined : commands.get(pc)?.span),
    listing: commands.toArray().map(({ span }, pc) => ({ pc, span })),
    labels: Map(),
    pc: revivingPc(),
    roundsDown: true,
    regions: regions(names),
    dump,
    timeSlice,
    bulk: (state) => extraBits(state) / 8,
  }
}

/** The virtual machine for Minila, of the course i116 by Kazuhiro Ogata and Canh Minh Do. */
export const minila: Machine<Minila> = {
  name: 'minila',
  title: lexicon.language,
  extensions: ['.minila'],
  dialects: [],
  sizes: { stack: MAX_STACK_ENTRIES },
  lexicon,
  load: ([source], settings) => {
    const { items, problems } = isPython(source) ? parsePython(source) : parse(source)
    return unlessProblems(problems, () => toProgram(List(items), settings))
  },
}
