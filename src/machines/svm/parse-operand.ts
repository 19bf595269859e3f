import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { within } from '../../core/errors/span'
import { float } from '../../core/state/float'
import * as Int32 from '../../core/state/int32'
import { fail, unexpected, type Result } from './errors'
import { REGISTERS, type Register, type SvmValue } from './state'
import type { InRegister, Operand, Token, Writable } from './syntax'

/** One kind of operand: what to call it, and how to read it. */
export interface OperandKind<A> {
  readonly expected: string
  readonly parse: (token: Token, expected: string) => Result<A>
}

const INTEGER = /^-?\d+$/
const FLOAT = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i
const STRING = /^"[^"]*"$/

const registerNamed = (text: string): Register | undefined =>
  REGISTERS.find((register) => register === text.toLowerCase())

/** A literal fits if wrapping it to 32 bits changes nothing. */
const parseInteger = (token: Token): Result<number> => {
  const wrapped = Number(token.text) | 0
  return wrapped === Number(token.text)
    ? E.right(wrapped)
    : unexpected(token, `an integer from ${Int32.MIN} to ${Int32.MAX}`)
}

const parseLiteral = (token: Token, expected: string): Result<SvmValue> => {
  const { text, span } = token
  if (INTEGER.test(text)) return parseInteger(token)
  if (STRING.test(text)) return E.right(text.slice(1, -1))
  if (text.startsWith('"'))
    return fail('syntax', 'expected a " to close this string on its line', { span })
  if (!FLOAT.test(text)) return unexpected(token, expected)
  return Number.isFinite(Number(text))
    ? E.right(float(Number(text)))
    : unexpected(token, 'a float between -1.8e308 and 1.8e308')
}

const parseBrackets = ({ text, span }: Token): Result<Operand> => {
  const inner = text.slice(1, -1).trim()
  const register = registerNamed(inner)
  if (register !== undefined) return E.right({ kind: 'reference', register, span })
  const inside = { text: inner, span: within(span, text.indexOf(inner), inner.length) }
  const expected = 'an integer or a register between the brackets'
  return pipe(
    INTEGER.test(inner)
      ? parseInteger(inside)
      : unexpected(inner === '' ? { text, span } : inside, expected),
    E.map((address) => ({ kind: 'address', address, span })),
  )
}

const parseOperand = (token: Token, expected: string): Result<Operand> => {
  const { text, span } = token
  const register = registerNamed(text)
  if (register !== undefined) return E.right({ kind: 'register', register, span })
  if (text.startsWith('[') && text.endsWith(']')) return parseBrackets(token)
  return pipe(
    parseLiteral(token, expected),
    E.map((value) => ({ kind: 'constant', value, span })),
  )
}

const only =
  <A extends Operand>(allowed: (operand: Operand) => operand is A, hint: string) =>
  (token: Token, expected: string): Result<A> =>
    pipe(
      parseOperand(token, expected),
      E.flatMap((operand) =>
        allowed(operand) ? E.right(operand) : unexpected(token, expected, hint),
      ),
    )

/** An operand that is read. */
export const anyOperand: OperandKind<Operand> = {
  expected: 'a register, an address or a constant',
  parse: parseOperand,
}

/** The target of `mov`. */
export const writable: OperandKind<Writable> = {
  expected: 'a register or an address',
  parse: only((operand) => operand.kind !== 'constant', 'the target comes first: mov TO FROM'),
}

/** The target of an operator, or what a jump tests. */
export const register: OperandKind<InRegister> = {
  expected: 'a register',
  parse: only((operand) => operand.kind === 'register', 'mov the value into a register first'),
}

/** The name after `#`, or in a jump. */
export const labelName: OperandKind<Token> = {
  expected: "a label's name",
  parse: (token, expected) => {
    if (/^[a-z]\w*$/i.test(token.text)) return E.right(token)
    return token.text === '#'
      ? unexpected(token, expected, "write the name without '#'")
      : unexpected(token, expected, 'a name is a letter, then letters, digits or _')
  },
}
