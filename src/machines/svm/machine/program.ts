import * as E from 'fp-ts/Either'
import { flow } from 'fp-ts/function'
import { codeOf, namedCellsOf } from '../../../core/lifted/code'
import { liftedDataflow } from '../../../core/machine/lifted-dataflow'
import type { Program, Settings } from '../../../core/machine/machine'
import type { State } from '../../../core/state/location'
import { anyRecord } from '../../../core/state/record'
import { handout, revised, type Dialect } from '../dialect'
import { dumpLines } from '../dump'
import type { Linked } from '../link'
import { hasHalted, stepOf } from '../run'
import { initialState, svmEq, type Svm } from '../state'
import { explainFault } from './errors'
import { liftingOf } from './lifting'
import { inRecord, pcUpTo, regions } from './view'

/** The default comes first. */
export const DIALECT_NAMES = ['handout', 'revised'] as const

/** The dialect that the user chose, or the default. */
export const dialectNamed = (name: string | undefined): Dialect =>
  name === 'revised' ? revised : handout

/** The coursework, as the tools need it. */
export const toProgram = (linked: Linked, { memory, dialect }: Settings): Program<Svm> => {
  const { instructions, labels } = linked
  const lifting = liftingOf(inRecord, linked, dialectNamed(dialect), memory)
  return {
    initial: initialState(memory),
    step: flow(stepOf(linked, dialectNamed(dialect)), E.mapLeft(explainFault)),
    halted: (state) => hasHalted(linked, state),
    same: svmEq.equals,
    records: { toRecord: anyRecord, fromRecord: (record: State) => record as Svm },
    lifting,
    dataflow: () => liftedDataflow(lifting),
    spanAt: (state) => instructions.get(state.pc)?.span,
    listing: instructions.toArray().map(({ span }, pc) => ({ pc, span })),
    labels,
    pc: pcUpTo(inRecord, instructions.size),
    wordSize: 32,
    isUninitialised: true,
    regions: regions(inRecord, memory),
    namedCells: () => namedCellsOf(codeOf(lifting)),
    dump: dumpLines,
  }
}
