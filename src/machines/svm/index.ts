import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Machine, Program, Settings } from '../../core/machine'
import { pcBetween } from '../../core/regions'
import { DIALECT_NAMES, dialectNamed } from './dialect'
import { meaning } from './instructions'
import { link, type Linked } from './link'
import { lexicon, parse } from './parse'
import { initialState, sameState, type Svm } from './state'
import type { Instruction } from './syntax'
import { dump, regions } from './view'

const cellsNamedBy = (instruction: Instruction<number>): ReadonlyArray<number> =>
  ('source' in instruction ? [instruction.target, instruction.source] : []).flatMap((operand) =>
    operand.kind === 'address' ? [operand.address] : [],
  )

const toProgram =
  ({ memory, dialect }: Settings) =>
  ({ instructions, labels }: Linked): Program<Svm> => {
    const steps = instructions.toArray().map(meaning(dialectNamed(dialect)))
    return {
      initial: initialState(memory),
      // Past the last instruction, the machine has halted and stays as it is.
      step: (state) => steps[state.pc]?.(state) ?? E.right(state),
      halted: (state) => state.pc >= steps.length,
      same: sameState,
      spanAt: (state) => instructions.get(state.pc)?.span,
      listing: instructions.toArray().map(({ span }, pc) => ({ pc, span })),
      labels,
      pc: pcBetween(0, steps.length),
      regions: regions(memory),
      namedCells: () => instructions.toArray().flatMap(cellsNamedBy),
      dump,
    }
  }

/** Assembly SVM, of the course INFSEN02-1 at Hogeschool Rotterdam. */
export const svm: Machine<Svm> = {
  name: 'svm',
  title: lexicon.language,
  extensions: ['.svm'],
  dialects: DIALECT_NAMES,
  sizes: { memory: 100 },
  lexicon,
  load: ([source], settings) => pipe(parse(source), link, E.map(toProgram(settings))),
}
