import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed } from '../../core/errors/problems'
import { within } from '../../core/errors/span'
import type { Token } from '../../core/source/lexicon'
import {
  FLOAT_LITERAL,
  int32,
  INTEGER_LITERAL,
  STRING_LITERAL,
  syntaxError,
  unexpected,
  type OperandKind,
} from '../../core/source/parsing'
import { float } from '../../core/state/value'
import { REGISTERS, type Register, type SvmValue } from './state'
import type { InRegister, Operand, Writable } from './syntax'

const registerNamed = (text: string): Register | undefined =>
  REGISTERS.find((register) => register === text.toLowerCase())

// prettier-ignore
const HINTS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(r(eg)?\d+|[er]?[a-d]x)$/i, 'the registers are reg1, reg2, reg3 and reg4'],
  [/^-?(\.\d+|\d+\.)$/,          'a float has digits on both sides of its point'],
  [/^(-$|\+\d|-?0[xb])/i,        'a number is decimal digits, with a minus directly before them if it is negative'],
  [/^reg[1-4]\s*[-+*]/i,         'an operand holds no arithmetic; compute the value in a register first'],
  [/^'/,                         'a string stands between double quotes'],
  [/^[({]/,                      'an address stands between square brackets'],
  [/^\[$/,                       "an address is one integer or register, closed by ']'"],
]

const notAnOperand = (token: Token, expected: string): Parsed<never> =>
  pipe(
    unexpected(token, expected, HINTS.find(([pattern]) => pattern.test(token.text))?.[1]),
    E.mapLeft((problem) => ({ ...problem, misspelt: [token.text, REGISTERS] })),
  )

const parseLiteral = (token: Token, expected: string): Parsed<SvmValue> => {
  const { text, span } = token
  if (INTEGER_LITERAL.test(text)) return int32.parse(token, expected)
  if (STRING_LITERAL.test(text)) return E.right(text.slice(1, -1))
  if (text.startsWith('"'))
    return syntaxError(span, 'expected a " to close this string on its line')
  if (!FLOAT_LITERAL.test(text)) return notAnOperand(token, expected)
  return Number.isFinite(Number(text))
    ? E.right(float(Number(text)))
    : unexpected(token, 'a float between -1.8e308 and 1.8e308')
}

const parseBrackets = ({ text, span }: Token): Parsed<Operand> => {
  const inner = text.slice(1, -1).trim()
  const register = registerNamed(inner)
  if (register !== undefined) return E.right({ kind: 'reference', register, span })
  const inside = { text: inner, span: within(span, text.indexOf(inner), inner.length) }
  const expected = 'an integer or a register between the brackets'
  return pipe(
    INTEGER_LITERAL.test(inner)
      ? int32.parse(inside, expected)
      : notAnOperand(inner === '' ? { text, span } : inside, expected),
    E.map((address) => ({ kind: 'address', address, span })),
  )
}

const parseOperand = (token: Token, expected: string): Parsed<Operand> => {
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
  (token: Token, expected: string): Parsed<A> =>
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
