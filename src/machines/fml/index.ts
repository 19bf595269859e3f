import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { pcRange } from '../../core/errors/faults'
import { invalid, type Loaded } from '../../core/errors/invalid'
import { MAX_STACK_ENTRIES } from '../../core/errors/limits'
import { hinting } from '../../core/errors/sentences'
import { plural } from '../../core/errors/wording'
import type { Machine, Program, Settings } from '../../core/machine/machine'
import { checkedText, expected, type OwnOption } from '../../core/machine/options'
import { MAX_MEMORY_CELLS } from '../../core/state/address'
import * as Memory from '../../core/state/memory'
import { revivingPc } from '../../core/state/regions'
import { assemble, type Image } from './assemble'
import { dataflow } from './dataflow'
import { disassemble } from './disassemble'
import { interrupt, stepper } from './instructions'
import { lexicon } from './parse'
import { initialState, records, sameState, type Fml } from './state'
import { calls, listing, regions, spanAt } from './view'

const doesNotFit = ({ file, end }: Image, memory: number): Loaded<never> =>
  E.left(
    invalid({
      code: 'out-of-memory',
      message: `the program needs ${plural(end, 'cell')}, and the memory has ${memory}`,
      file,
      ...(end <= MAX_MEMORY_CELLS &&
        hinting(['run it with ', { option: 'memory', value: end }, ' or more'])),
    }),
  )

/** A memory of zeros would run as one `NOP` after another, to its end. Code may still come by `--set`. */
const refusingEmpty =
  (step: Program<Fml>['step']): Program<Fml>['step'] =>
  (state) =>
    Memory.same(state.memory, Memory.make(state.memory.size))
      ? pcRange(state.pc, 0, 'HLT')
      : step(state)

const toProgram = (image: Image, { memory, stack }: Settings): Program<Fml> => ({
  initial: initialState(memory, image.base, image.words.toArray()),
  step: image.words.isEmpty() ? refusingEmpty(stepper(stack)) : stepper(stack),
  halted: (state) => state.halted,
  same: sameState,
  records,
  dataflow: () => dataflow(image),
  spanAt: (state) => spanAt(image, state, state.pc),
  listing: listing(image),
  labels: image.labels,
  pc: revivingPc(),
  wordSize: 32,
  roundsDown: true,
  regions: regions(memory),
  interrupts: { lines: 2, raise: interrupt },
  calls: calls(image),
})

/** The `.fml` format: the base address, then a word a line. */
const machineCode = ({ base, words }: Image): string => `${words.unshift(base).join('\n')}\n`

const irq: OwnOption = {
  key: 'irq',
  meaning: 'an FML interrupt once that many steps are done',
  schedule: {
    Item: checkedText('STEP:LINE', (text) =>
      /^\d{1,15}:\d{1,3}$/.test(text) ? E.right(text) : expected('STEP:LINE, such as 10:1', text),
    ),
    signal: (line) => ({ irq: line }),
  },
}

/** FML, by Henrik Sommerland, Oskar Ahlberg and Aleksander Lunqvist. */
export const fml: Machine<Fml> = {
  name: 'fml',
  title: 'FML',
  extensions: ['.asm', '.fml'],
  typical: new RegExp(`^[ \\t]*([#%:]|(${lexicon.keywords.join('|')})\\b)`, 'gim'),
  dialects: [],
  sizes: { memory: 1024, stack: MAX_STACK_ENTRIES },
  options: [irq],
  lexicon,
  assembler: {
    relocates: true,
    assemble: (source, base) => pipe(assemble(source, base), E.map(machineCode)),
    disassemble: (source) => pipe(assemble(source, 0), E.map(disassemble)),
  },
  load: ([source], settings) =>
    E.flatMap(assemble(source, 0), (image) =>
      image.end > settings.memory
        ? doesNotFit(image, settings.memory)
        : E.right(toProgram(image, settings)),
    ),
}
