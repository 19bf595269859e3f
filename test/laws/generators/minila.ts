import fc from 'fast-check'
import { body, oneOf, small, text, weighted } from './parts'

const variable = oneOf('x y')
const operator = oneOf('add sub quo rem eq neq lt gt and or')
const offset = fc.integer({ min: -8, max: 4 })

const piece = weighted(
  [8, text`load(${variable})\npush(${small})\n${operator}\nstore(${variable})`],
  [2, text`load(${variable})\npush(${small})\nmul\nmone\nstore(${variable})`],
  [2, text`load(${variable})\ncjmp(${offset})`],
  [1, fc.oneof(operator, text`jmp(${offset})`, oneOf('push(1) load(z) store(z)'))],
)

/** Ends with a halt, with nothing, or with a jump back that may count the rounds. */
const ended = (code, ending) => {
  if (!ending.endsWith('jmp')) return `${code}\n${ending}`
  const whole = `${code}\n${ending}`.trim()
  return `${whole}(${1 - whole.split('\n').length})`
}

const ending = fc.constantFrom('quit', '', 'jmp', 'load(n)\npush(1)\nadd\nstore(n)\njmp')
const code = fc.tuple(body(piece, [], 6), ending).map((parts) => ended(...parts))

export const minila = {
  source: text`push(${small})\nstore(x)\npush(${small})\nstore(y)\npush(0)\nstore(n)\n${code}`,
  options: fc.constant({}),
  locations: ['x', 'y', 'stack[0]'],
  // prettier-ignore
  reaches: ['halted', 'loops', 'limit', 'stack-underflow', 'division-by-zero', 'undefined-variable', 'pc-range'],
}
