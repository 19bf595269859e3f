import { Range, Seq } from 'immutable'
import { showValue } from '../../core/state/value'
import { REGISTERS, type Svm, type SvmValue } from './state'

const CELLS_PER_ROW = 10
const RULE = '============'

const row = (values: Iterable<SvmValue>): string => Array.from(values, showValue).join('\t')

/** The lines of the handout's figure. They are made as they are asked for. */
export const dumpLines = ({ memory, registers, pc }: Svm): Seq.Indexed<string> =>
  Seq(['MEMORY:']).concat(
    Range(0, memory.size, CELLS_PER_ROW).map((at) => row(memory.slice(at, at + CELLS_PER_ROW))),
    ['', RULE, 'REGISTERS:', row(REGISTERS.map((register) => registers.get(register)))],
    ['', RULE, '', 'PROGRAM COUNTER:', String(pc)],
  )

export const dump = (state: Svm): string => `${dumpLines(state).join('\n')}\n`
