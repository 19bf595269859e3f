import fc from 'fast-check'
import { body, oneOf, small, text, weighted } from './parts'

const label = oneOf('"a" "b"')

const piece = weighted(
  [6, text`IPUSH (${small})\n${oneOf('IADD ISUB IMUL IDIV IMOD IEQ ILT')}`],
  [2, text`IREAD\nIADD`],
  [2, text`ILOAD 0\nIWRITE`],
  [2, text`ICALL "next"`],
  [2, text`ILOAD 0\nIJMPIF ${label}`],
  [2, text`IPUSH ${fc.nat(3)}\nILOAD 1\nISET`],
  [1, text`IJMP ${label}`],
  [1, text`${oneOf('ILOAD ISTORE')} ${fc.nat(2)}`],
  [2, oneOf('IPOP ISWAP IALLOC IGET IRETN')],
)

const main = body(piece, ['ILAB "a"', 'ILAB "b"'], 6)
const ending = fc.constantFrom('IHALT', 'IJMP "a"', 'ICALL "next"\nIJMP "b"')

export const stack = {
  source: text`IPUSH 3\nIPUSH 1\n${main}\n${ending}\nILAB "next"\nISWAP\nIPUSH 1\nIADD\nISWAP\nIRETN`,
  options: fc.record({
    stack: fc.constant(12),
    dialect: oneOf('handout dll'),
    input: fc.array(small, { maxLength: 6 }),
  }),
  locations: ['stack[0]', '[1]'],
  // prettier-ignore
  reaches: ['halted', 'loops', 'limit', 'stack-underflow', 'stack-overflow', 'input', 'a read', 'a write', 'a call'],
}
