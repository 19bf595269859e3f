import fc from 'fast-check'
import { body, oneOf, text, weighted } from './parts'

const label = oneOf('a b')
const cell = text`${oneOf('local local static temp that')} ${fc.nat(1)}`
const value = fc.oneof(cell, text`constant ${fc.constantFrom(0, 1, 2, 32767)}`)

const piece = weighted(
  [8, text`push ${value}\npush ${value}\n${oneOf('add sub eq gt lt and or')}\npop ${cell}`],
  [2, text`push ${value}\n${oneOf('neg not')}\nif-goto ${label}`],
  [3, text`push ${value}\ncall Sys.next 1\npop ${cell}`],
  [1, text`goto ${label}`],
  [1, text`push ${value}\npop ${fc.constantFrom('pointer 1', 'this 0', 'argument 1')}`],
  [1, oneOf('add return')],
)

const labels = ['label a', 'label b']
const ending = fc.constantFrom(
  'push constant 0\nreturn',
  'goto a',
  'push static 2\npush constant 1\nadd\npop static 2\ngoto b',
)

// THAT starts in the heap or at 0, where it reaches SP and LCL.
const start = text`push constant ${oneOf('3000 3000 3000 0')}\npop pointer 1`

export const hack = {
  source: text`function Sys.init 2\n${start}\n${body(piece, labels, 6)}\n${ending}
function Sys.next 2\n${body(piece, labels, 2)}\npush argument 0\npush constant 1\nadd\nreturn`,
  options: fc.record({ engine: oneOf('auto fast') }),
  locations: ['RAM[5]', 'RAM[16]', 'RAM[256]'],
  reaches: ['halted', 'loops', 'limit', 'address-range', 'a call'],
}
