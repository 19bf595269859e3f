/** What a clause can say. It is plain data, and names a location as the machine spells it. */

import type { Comparison } from '../../../core/machine/condition'

export type Operator = '+' | '-' | '*' | '/' | '%'

/** `i in 1..n`, with what is said of each `i`. */
export interface Quantified<Body> {
  readonly variable: string
  readonly from: Expression
  readonly to: Expression
  readonly body: Body
}

/** `test ? yes : no` */
interface Choice<Branch> {
  readonly test: Predicate
  readonly yes: Branch
  readonly no: Branch
}

/** Its value is an integer. */
export type Expression =
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'location'; readonly name: string }
  /** `[n + 1]` has the prefix `''`, and `RAM[k]` the prefix `'RAM'`. */
  | { readonly kind: 'cell'; readonly prefix: string; readonly address: Expression }
  /** The variable of a quantifier. */
  | { readonly kind: 'bound'; readonly name: string }
  /** A name that `let` gave, with what it stands for. */
  | { readonly kind: 'let'; readonly name: string; readonly operand: Expression }
  | { readonly kind: 'old' | 'negate' | 'abs'; readonly operand: Expression }
  | {
      readonly kind: Operator | 'min' | 'max'
      readonly left: Expression
      readonly right: Expression
    }
  | ({ readonly kind: 'choice' } & Choice<Expression>)
  | ({ readonly kind: 'sum' | 'product' } & Quantified<Expression>)
  | ({ readonly kind: 'count' } & Quantified<Predicate>)

/** It is true or false. The chain `0 <= i < n` is two comparisons joined by `&&`. */
export type Predicate =
  | { readonly kind: 'truth'; readonly value: boolean }
  | {
      readonly kind: 'compare'
      readonly left: Expression
      readonly comparison: Comparison
      readonly right: Expression
    }
  /** `held` is `old` of a condition. */
  | { readonly kind: '!' | 'held'; readonly operand: Predicate }
  | { readonly kind: '&&' | '||' | '==>'; readonly left: Predicate; readonly right: Predicate }
  | ({ readonly kind: 'cases' } & Choice<Predicate>)
  | ({ readonly kind: 'forall' | 'exists' } & Quantified<Predicate>)

export type Tree = Expression | Predicate

const PREDICATES = ['truth', 'compare', '!', 'held', '&&', '||', '==>', 'cases', 'forall', 'exists']

export const isPredicate = (tree: Tree): tree is Predicate => PREDICATES.includes(tree.kind)

export const QUANTIFIERS = ['forall', 'exists', 'sum', 'product', 'count'] as const

export const FUNCTIONS = ['old', 'abs', 'min', 'max'] as const

/** The trees directly below one. */
export const partsOf = (tree: Tree): ReadonlyArray<Tree> => {
  if ('operand' in tree) return [tree.operand]
  if ('left' in tree) return [tree.left, tree.right]
  if ('test' in tree) return [tree.test, tree.yes, tree.no]
  if ('body' in tree) return [tree.from, tree.to, tree.body]
  return tree.kind === 'cell' ? [tree.address] : []
}

/** A tree and all those below it, from left to right. */
export const subtreesOf = (tree: Tree): ReadonlyArray<Tree> => [
  tree,
  ...partsOf(tree).flatMap(subtreesOf),
]

/** Whether a tree reads its parts in the start state. */
export const looksBack = ({ kind }: Tree): boolean =>
  kind === 'let' || kind === 'old' || kind === 'held'

/** The conditions that `&&` joins. */
export const conjunctsOf = (predicate: Predicate): ReadonlyArray<Predicate> =>
  predicate.kind === '&&' ? [predicate.left, predicate.right].flatMap(conjunctsOf) : [predicate]
