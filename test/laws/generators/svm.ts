import fc from 'fast-check'
import { MEMORY, program, textOf } from '../../machines/svm/generate'
import { oneOf, text } from './parts'

export const svm = {
  source: text`#start\n${program.map(textOf)}\n${fc.constantFrom('', 'add reg4 1\njmp start')}`,
  options: fc.record({
    memory: fc.constant(MEMORY),
    dialect: oneOf('handout revised'),
    engine: oneOf('auto fast'),
  }),
  locations: ['reg1', 'reg3', '[0]', '[17]'],
  reaches: ['halted', 'loops', 'limit', 'type-mismatch', 'address-range', 'division-by-zero'],
}
