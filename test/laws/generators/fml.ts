import fc from 'fast-check'
import { body, oneOf, small, text, weighted } from './parts'

const label = oneOf('a b')
const place = oneOf('x y $v')
const value = fc.oneof(place, small)

const piece = weighted(
  [3, text`MOV ${value} ${place}`],
  [3, text`${oneOf('INC DEC')} ${place}`],
  [
    4,
    text`${oneOf('ADD SUB MUL DIV MOD EQL GRT LES AND ORR XOR')} ${place} ${value}\nMOV s ${place}`,
  ],
  [1, text`${oneOf('BRL BRR NOT')} ${oneOf('x s $x $y')}`],
  [2, text`${oneOf('BEQ BLE BGR')} ${place} ${value}\nJMP ${label}`],
  [2, text`JSR handler`],
  // These rewrite the word at a label, to NOP, INC x, HLT or no instruction.
  [3, text`MOV ${oneOf('0 100 100000 99 -1')} $${label}`],
  [1, oneOf('NOP SEM POP RET')],
)

const main = body(piece, ['#a\nNOP', '#b\nNOP'], 6)
const ending = fc.constantFrom('HLT', 'JMP a', 'INC y\nJMP b')

export const fml = {
  source: text`MOV handler q1\nMOV handler q2\n${main}\n${ending}\n#handler\nDEC $v\nRET\n@v`,
  options: fc.record({
    memory: fc.constant(80),
    irq: fc.array(text`${fc.oneof(fc.nat(12), fc.nat(300))}:${oneOf('1 2')}`, { maxLength: 3 }),
  }),
  locations: ['x', 'y', '[5]'],
  // prettier-ignore
  reaches: ['halted', 'loops', 'limit', 'stack-underflow', 'invalid-instruction', 'a call', 'an interrupt', 'rewritten code'],
}
