/** The expressions of the lifted form, as terms. */

import type { Condition, Expression, Operator, Relation } from '../lifted/form'
import { operandsOf } from '../lifted/parts'
import { cellOf, entryAddress, type SymbolicState } from './symbolic'
import * as T from './terms'

/** How results are kept. */
export interface Arithmetic {
  /** Absent if integers have no fixed size. */
  readonly wordSize: number | undefined
  /** No result wraps. That is right only for a step in which none overflows. */
  readonly isExact: boolean
}

/** That two integers stand in a relation. */
// prettier-ignore
export const related = (a: T.Integer, relation: Relation, b: T.Integer): T.Truth => {
  switch (relation) {
    case '<':  return T.less(a, b)
    case '<=': return T.atMost(a, b)
    case '=':  return T.equal(a, b)
    case '!=': return T.not(T.equal(a, b))
    case '>=': return T.atMost(b, a)
    case '>':  return T.less(b, a)
  }
}

// prettier-ignore
const operate = (operator: Operator, a: T.Integer, b: T.Integer, bits = 0): T.Integer => {
  switch (operator) {
    case 'add':       return T.add(a, b)
    case 'subtract':  return T.sub(a, b)
    case 'multiply':  return T.mul(a, b)
    case 'quotient':  return T.quotient(a, b)
    case 'remainder': return T.remainder(a, b)
    case 'divide':    return T.floorQuotient(a, b)
    case 'modulo':    return T.floorRemainder(a, b)
    case 'compare':   return T.ifElse(T.less(a, b), -1n, T.ifElse(T.less(b, a), 1n, 0n))
    case 'and':       return T.bitAnd(bits, a, b)
    case 'or':        return T.bitOr(bits, a, b)
  }
}

/** It is enough to wrap a sum or a product as a whole, and not each of its parts. */
const isModular = (part: Expression): boolean =>
  part.kind === 'operation' && ['add', 'subtract', 'multiply'].includes(part.operator)

/** The meaning of expressions in one state. */
export interface Evaluator {
  readonly valueOf: (expression: Expression) => T.Integer
  readonly truthOf: (condition: Condition) => T.Truth
  /** The results in an expression that a machine would wrap, before it does. */
  readonly resultsIn: (expression: Expression) => ReadonlyArray<T.Integer>
}

/** Each constant must be an integer. */
export const evaluatorIn = ({ wordSize, isExact }: Arithmetic, state: SymbolicState): Evaluator => {
  const unwrapped = (part: Expression): T.Integer => {
    const operand = isModular(part) ? unwrapped : valueOf
    // prettier-ignore
    switch (part.kind) {
      case 'constant':  return T.constantOf(part.value) ?? 0n
      case 'register':  return state.registers[part.index]?.value ?? 0n
      case 'cell':      return cellOf(state.memory, valueOf(part.address))
      case 'entry':     return cellOf(state.stack, entryAddress(state, part.depth))
      case 'choice':    return T.ifElse(truthOf(part.when), valueOf(part.yes), valueOf(part.no))
      case 'operation': return operate(part.operator, operand(part.left), operand(part.right), wordSize)
    }
  }
  const valueOf = (part: Expression): T.Integer =>
    isExact ? unwrapped(part) : T.wrap(wordSize, unwrapped(part))
  const truthOf = ({ left, relation, right }: Condition): T.Truth =>
    related(valueOf(left), relation, valueOf(right))
  const resultsWithin = (part: Expression): ReadonlyArray<T.Integer> =>
    operandsOf(part).flatMap(isModular(part) ? resultsWithin : resultsIn)
  const resultsIn = (part: Expression): ReadonlyArray<T.Integer> => [
    ...resultsWithin(part),
    ...(part.kind === 'operation' ? [unwrapped(part)] : []),
  ]
  return { valueOf, truthOf, resultsIn }
}
