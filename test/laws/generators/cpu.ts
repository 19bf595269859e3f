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

const push = '@SP\nAM=M+1\nA=A-1\nM=D'
const pop = '@SP\nAM=M-1\nD=M'
const pointer = oneOf('SP LCL THAT x')

/** As a translator writes it, but its pointers may lead to each other, or out of the RAM. */
const idiom = weighted(
  [4, text`@${fc.nat(3)}\nD=A\n${fc.constant(push)}`],
  [4, text`@${fc.nat(2)}\nD=A\n@${pointer}\nA=D+M\nD=M\n${fc.constant(push)}`],
  [4, text`${fc.constant(pop)}\nA=A-1\nM=${oneOf('D+M M-D D&M D|M !M -M')}`],
  [4, text`${fc.constant(pop)}\n@${pointer}\n${oneOf('M=D A=M A=M+1')}\nM=D`],
  [2, text`${fc.constant(pop)}\n@${label}\nD;JNE`],
  [2, text`@${pointer}\nA=M\nD=M\nD=${oneOf('0 1 D+A D+1')}`],
  [1, text`@32767\nD=D+A\nD=D+1\nA=D\n${oneOf('D=M D=D+A')}`],
  [1, text`@${label}\nD=A\n@R13\nM=D\n@R13\nA=${oneOf('M M+1')}\n0;JMP`],
  [4, piece],
)

export const cpuIdioms = {
  source: text`${body(idiom, ['(a)', '(b)'], 8)}\n${ending}`,
  options: fc.record({
    set: fc.tuple(
      ...['SP', 'LCL', 'THAT'].map(
        (name) => text`${fc.constant(name)}=${oneOf('0 2 6 7 8 9 10 24576')}`,
      ),
    ),
    dialect: oneOf('halting halting halting emulator'),
  }),
  reaches: ['halted', 'loops', 'limit', 'address-range'],
}
