/** The two ways to write a term in SMT-LIB: about integers, or about bit vectors. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import * as R from '../../core/proof/ranges'
import * as T from '../../core/proof/terms'

/** How the solver is to think of an integer. */
export interface Theory {
  readonly sort: string
  readonly constant: (value: bigint) => string
  /** A node, given the text of its operands. It gives nothing if its operator needs no other name. */
  readonly operation: (node: T.Node, ...operands: ReadonlyArray<string>) => string | undefined
}

const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : String(value))

/** That a value lies in a range. */
export const inRange = ([low, high]: R.Range, value: string): string =>
  `(<= ${numeral(low)} ${value} ${numeral(high)})`

/** The solver is slow on `mod`, and a sum or a difference is at most one turn out. */
const wrapped = ({ bits = 0, operands: [whole = 0n] }: T.Node, a: string): string => {
  const [low, high] = R.ofWord(bits)
  const turn = high - low + 1n
  return R.isWithin(T.rangeOf(whole), [low - turn, high + turn])
    ? `(ite (> ${a} ${high}) (- ${a} ${turn}) (ite (< ${a} ${numeral(low)}) (+ ${a} ${turn}) ${a}))`
    : `(ite ${inRange([low, high], a)} ${a} (- (mod (+ ${a} ${-low}) ${turn}) ${-low}))`
}

/** The sum of the weights of the bits that two words share. That of the sign is negative. */
const sharedBits = ({ bits = 0 }: T.Node, a: string, b: string): string => {
  const weights = makeBy(bits, (bit) => {
    const weight = 1n << BigInt(bit)
    const isSet = (word: string): string => `(>= (mod ${word} ${2n * weight}) ${weight})`
    return `(ite (and ${isSet(a)} ${isSet(b)}) ${numeral(BigInt.asIntN(bits, weight))} 0)`
  })
  return `(+ ${weights.join(' ')})`
}

/** SMT-LIB's own `div` and `mod` leave a remainder that is never negative. */
// prettier-ignore
const onIntegers: Theory['operation'] = (node, a = '', b = '') => {
  const dividing = (result: string): string => `(ite (= ${b} 0) 0 ${result})`
  switch (node.operator) {
    case 'quotient':       return dividing(`(ite (>= ${a} 0) (div ${a} ${b}) (- (div (- ${a}) ${b})))`)
    case 'remainder':      return dividing(`(ite (>= ${a} 0) (mod ${a} ${b}) (- (mod (- ${a}) ${b})))`)
    case 'floorQuotient':  return dividing(`(ite (> ${b} 0) (div ${a} ${b}) (div (- ${a}) (- ${b})))`)
    case 'floorRemainder': return dividing(`(ite (> ${b} 0) (mod ${a} ${b}) (- (mod (- ${a}) (- ${b}))))`)
    case 'wrap':           return wrapped(node, a)
    case 'bitAnd':         return sharedBits(node, a, b)
    case 'bitOr':          return `(- (+ ${a} ${b}) ${sharedBits(node, a, b)})`
    default:               return undefined
  }
}

/** Any formula can be written so. */
export const INTEGERS: Theory = { sort: 'Int', constant: numeral, operation: onIntegers }

// prettier-ignore
const ON_BITS: Partial<Record<T.Operator, string>> = {
  '+': 'bvadd', '-': 'bvsub', '*': 'bvmul', quotient: 'bvsdiv', remainder: 'bvsrem',
  bitAnd: 'bvand', bitOr: 'bvor', '<': 'bvslt', '<=': 'bvsle',
}

/** Each integer stands for its lowest bits, so wrapping does nothing. */
export const bitVectors = (bits: number): Theory => ({
  sort: `(_ BitVec ${bits})`,
  constant: (value) => `(_ bv${BigInt.asUintN(bits, value)} ${bits})`,
  operation: ({ operator }, a, b) =>
    operator === 'wrap' ? a : ON_BITS[operator] && `(${ON_BITS[operator]} ${a} ${b})`,
})

/** The lowest bits of their result depend only on the lowest bits of their operands. */
const MODULAR = Set<T.Operator>(['+', '-', '*', 'wrap', 'ite'])

const ONLY_ON_INTEGERS = Set<T.Operator>(['floorQuotient', 'floorRemainder'])

/** The size of the bit vectors that lose nothing of a formula and its wanted values, if there is one. */
export const wordSizeOf = (
  nodes: ReadonlyArray<T.Node>,
  wanted: ReadonlyArray<T.Integer>,
): number | undefined => {
  const size = nodes.find(({ bits }) => bits)?.bits
  if (size === undefined) return undefined
  const word = R.ofWord(size)
  const fits = (term: T.Term): boolean => T.isTruth(term) || R.isWithin(T.rangeOf(term), word)
  const isExact = (node: T.Node): boolean =>
    (node.bits ?? size) === size &&
    !ONLY_ON_INTEGERS.has(node.operator) &&
    (node.operator !== 'variable' || fits(node)) &&
    (MODULAR.has(node.operator) || node.operands.every(fits))
  return nodes.every(isExact) && wanted.every(fits) ? size : undefined
}
