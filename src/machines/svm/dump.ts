import { List, Range, Seq } from 'immutable'
import { REGISTERS, type Svm, type SvmValue } from './state'
import { showValue } from './values'

const CELLS_PER_ROW = 10
const RULE = '============'

const row = (values: List<SvmValue>): string => values.map(showValue).join('\t')

/** The lines of the handout's figure. They are made as they are asked for. */
export const dumpLines = ({ memory, registers, pc }: Svm): Seq.Indexed<string> =>
  Seq.Indexed.of('MEMORY:').concat(
    Range(0, memory.size, CELLS_PER_ROW).map((at) => row(memory.slice(at, at + CELLS_PER_ROW))),
    List.of('', RULE, 'REGISTERS:', row(REGISTERS.map((register) => registers.get(register)))),
    List.of('', RULE, '', 'PROGRAM COUNTER:', String(pc)),
  )

export const dump = (state: Svm): string => `${dumpLines(state).join('\n')}\n`
