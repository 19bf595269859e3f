import type { Program, Settings } from '../../../core/machine/machine'
import type { State } from '../../../core/state/location'
import { anyRecord } from '../../../core/state/record'
import { handout, revised, type Dialect } from '../dialect'
import { dumpLines } from '../dump'
import type { Linked } from '../link'
import { hasHalted, stepOf } from '../run'
import { initialState, svmEq, type Svm } from '../state'
import type { Instruction } from '../syntax'
import { dataflow } from './dataflow'
import { inRecord, pcUpTo, regions } from './view'

/** The default comes first. */
export const DIALECT_NAMES = ['handout', 'revised'] as const

/** The dialect that the user chose, or the default. */
export const dialectNamed = (name: string | undefined): Dialect =>
  name === 'revised' ? revised : handout

const cellsNamedBy = (instruction: Instruction<number>): ReadonlyArray<number> =>
  ('source' in instruction ? [instruction.target, instruction.source] : []).flatMap((operand) =>
    operand.kind === 'address' ? [operand.address] : [],
  )

/** The coursework, as the tools need it. */
export const toProgram = (linked: Linked, { memory, dialect }: Settings): Program<Svm> => {
  const { instructions, labels } = linked
  return {
    initial: initialState(memory),
    step: stepOf(linked, dialectNamed(dialect)),
    halted: (state) => hasHalted(linked, state),
    same: svmEq.equals,
    records: { toRecord: anyRecord, fromRecord: (record: State) => record as Svm },
    dataflow: () => dataflow(inRecord, linked),
    spanAt: (state) => instructions.get(state.pc)?.span,
    listing: instructions.toArray().map(({ span }, pc) => ({ pc, span })),
    labels,
    pc: pcUpTo(inRecord, instructions.size),
    wordSize: 32,
    regions: regions(inRecord, memory),
    namedCells: () => instructions.toArray().flatMap(cellsNamedBy),
    dump: dumpLines,
  }
}
