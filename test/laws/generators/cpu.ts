import fc from 'fast-check'
import { body, oneOf, text, weighted } from './parts'

const label = oneOf('a b')
const cell = oneOf('x x y R0 R1')
const computation = oneOf('0 1 -1 D M !D -M D+1 M+1 M-1 D+M D-M M-D D&M D|M D+A A-D')

const piece = weighted(
  [8, text`@${cell}\n${oneOf('M D MD')}=${computation}`],
  [2, text`@${oneOf('0 1 2 17 32767')}\nD=A`],
  [3, text`@${label}\nD;${oneOf('JGT JEQ JGE JLT JNE JLE')}`],
  [2, text`@${cell}\n${oneOf('A AM')}=${oneOf('M M+1 M-1')}\n${oneOf('D=M M=D')}`],
)

const ending = fc.constantFrom('', '(end)\n@end\n0;JMP', '@a\n0;JMP', '@n\nM=M+1\n@b\n0;JMP')

export const cpu = {
  source: text`@x\nM=1\n@y\n${body(piece, ['(a)', '(b)'], 6)}\n${ending}`,
  options: fc.constant({}),
  locations: ['D', 'x', 'RAM[0]'],
  reaches: ['halted', 'loops', 'limit', 'address-range'],
}

const word = weighted(
  [6, fc.oneof(fc.nat(12), fc.constantFrom(16384, 24576, 24577, 32767))],
  [8, fc.nat(2 ** 10 - 1).map((bits) => 0xe000 | (bits << 3))],
  [4, fc.nat(2 ** 13 - 1).map((bits) => 0xe000 | bits)],
  [1, fc.nat(2 ** 16 - 1)],
)

/** Machine code, with the words that assembly has no way to write. */
export const cpuWords = {
  source: fc
    .array(word, { minLength: 1, maxLength: 14, size: 'max' })
    .map((words) => words.map((one) => one.toString(2).padStart(16, '0')))
    .map((lines) => ({ 'p.hack': lines.join('\n') })),
  options: fc.record({ set: fc.constantFrom([], ['D=-7', 'RAM[1]=32767', 'RAM[2]=-32768']) }),
  reaches: ['halted', 'loops', 'address-range', 'pc-range', 'invalid-instruction'],
}
