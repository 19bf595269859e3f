/** A class as a tree. A span covers what of its part stands on the line where that begins. */

import type { Span } from '../../../../core/errors/span'
import type { Token } from '../../../../core/source/lexicon'

/** A variable, or with an index, an element of the array that it holds. */
export interface Cell {
  readonly kind: 'cell'
  readonly name: Token
  readonly index?: Expression
}

/** `owner` stands before the dot: a class or a variable. */
export interface Call {
  readonly kind: 'call'
  readonly owner?: Token
  readonly name: Token
  readonly arguments: ReadonlyArray<Expression>
}

export type Spanned<A> = A & { readonly span: Span }

export type Term = Spanned<
  | Cell
  | Call
  | { readonly kind: 'integer'; readonly value: number }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'constant'; readonly word: string }
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Term }
>

/** Operators have no precedence: they apply from left to right. */
export type Expression = Spanned<{
  readonly first: Term
  readonly rest: ReadonlyArray<readonly [operator: Token, operand: Term]>
}>

export type Block = ReadonlyArray<Statement>

/** The span of an `if` or a `while` ends with its condition. */
export type Statement = Spanned<
  | { readonly kind: 'let'; readonly target: Spanned<Cell>; readonly value: Expression }
  | { readonly kind: 'do'; readonly call: Spanned<Call> }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly body: Block; readonly other?: Block }
  | { readonly kind: 'while'; readonly test: Expression; readonly body: Block }
>

export interface Declaration {
  /** `static`, `field`, `argument` or `var`. */
  readonly kind: string
  readonly type: string
  readonly name: Token
}

export type Subroutine = Spanned<{
  readonly kind: string
  readonly type: string
  readonly name: Token
  /** Its arguments, and then its locals. */
  readonly declarations: ReadonlyArray<Declaration>
  readonly body: Block
}>

export interface Class {
  readonly name: Token
  readonly declarations: ReadonlyArray<Declaration>
  readonly subroutines: ReadonlyArray<Subroutine>
}

/** The blocks that a statement holds. */
export const blocksOf = (statement: Statement): ReadonlyArray<Block> => {
  if (statement.kind === 'if') return [statement.body, statement.other ?? []]
  return statement.kind === 'while' ? [statement.body] : []
}

/** Every statement at any depth, in the order in which they begin. */
export const statementsIn = (block: Block): Block =>
  block.flatMap((statement) => [statement, ...blocksOf(statement).flatMap(statementsIn)])

const alone = (term: Term): Expression => ({ first: term, rest: [], span: term.span })

export const termsOf = ({ first, rest }: Expression): ReadonlyArray<Term> => [
  first,
  ...rest.map(([, term]) => term),
]

// prettier-ignore
const partsOf = (part: Statement | Term): ReadonlyArray<Expression> => {
  switch (part.kind) {
    case 'let':    return [alone(part.target), part.value]
    case 'do':     return [alone(part.call)]
    case 'return': return part.value ? [part.value] : []
    case 'if':
    case 'while':  return [part.test]
    case 'cell':   return part.index ? [part.index] : []
    case 'call':   return part.arguments
    case 'group':  return [part.inner]
    case 'unary':  return [alone(part.operand)]
    default:       return []
  }
}

/** Every expression at any depth, but for those of the statements in a block. */
export const expressionsIn = (part: Statement | Term): ReadonlyArray<Expression> =>
  partsOf(part).flatMap((one) => [one, ...termsOf(one).flatMap(expressionsIn)])
