/** Puts a formula to the solver, as SMT-LIB. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Map, Stack } from 'immutable'
import type { Answer } from '../../../core/proof/solver'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import * as Int32 from '../../../core/state/int32'

const isNode = (term: T.Term): term is T.Node => typeof term === 'object'

/** The solver decides next to nothing that is larger, and its parser would run out of room. */
const MOST_NODES = 150_000

/** Each part of a formula once, after its own parts. A formula can be too deep for recursion. */
export const nodesOf = (formula: T.Term): ReadonlyArray<T.Node> =>
  tailRec(
    { todo: Stack([formula].filter(isNode)), found: List<T.Node>(), seen: Map<T.Node, true>() },
    ({ todo, found, seen }) => {
      const node = todo.peek()
      if (node === undefined || found.size > MOST_NODES) return E.right(found.toArray())
      if (seen.has(node)) return E.left({ todo: todo.pop(), found, seen })
      const parts = (node.operands ?? []).filter(isNode).filter((part) => !seen.has(part))
      return parts.length > 0
        ? E.left({ todo: todo.pushAll(parts), found, seen })
        : E.left({ todo: todo.pop(), found: found.push(node), seen: seen.set(node, true) })
    },
  )

/** Subtracting one unknown from another is a student's way to compare them. */
const isArithmetic = ({ name, operands = [] }: T.Node): boolean =>
  ['bvadd', 'bvmul', 'bvsdiv', 'bvsrem'].includes(name) ||
  (name === 'bvsub' && !operands.every(isNode))

/** How words are written. */
interface Notation {
  readonly sort: string
  readonly constant: (value: number) => string
  /** The operators that have another name than in a term. */
  readonly names: Readonly<Record<string, string>>
  readonly definitions: ReadonlyArray<string>
}

const BITS: Notation = {
  sort: '(_ BitVec 32)',
  constant: (value) => `#x${(value >>> 0).toString(16).padStart(8, '0')}`,
  names: {},
  definitions: [],
}

/** For a formula that only compares. The solver orders integers far faster than their bits. */
const INTEGERS: Notation = {
  sort: 'Int',
  constant: (value) => (value < 0 ? `(- ${-value})` : String(value)),
  names: { bvslt: '<', bvsle: '<=', bvsub: 'minus', [T.ZEROS.name]: '(as const (Array Int Int))' },
  definitions: [
    `(define-fun minus ((a Int) (b Int)) Int (let ((d (- a b)))
      (ite (> d ${Int32.MAX}) (- d ${2 ** 32}) (ite (< d (- ${-Int32.MIN})) (+ d ${2 ** 32}) d))))`,
  ],
}

/** What the solver may choose must still fit in a word. */
const inRange = (nodes: ReadonlyArray<T.Node>): ReadonlyArray<T.Truth> =>
  nodes
    .filter(({ sort, name, operands }) => sort === 'word' && (!operands || name === 'select'))
    .map((word) => T.between(Int32.MIN, word as T.Word, Int32.MAX))

/** One assertion, in which a `let` names each shared part. */
const scriptOf = (formula: T.Truth, nodes: ReadonlyArray<T.Node>, notation: Notation): string => {
  const { sort: word, constant } = notation
  const sorts = { word, truth: 'Bool', array: `(Array ${word} ${word})` }
  const names = Map(nodes.map((node, at) => [node, node.operands ? `t${at}` : `|${node.name}|`]))
  const show = (term: T.Term): string => {
    if (typeof term === 'number') return constant(term)
    return isNode(term) ? names.get(term, '') : String(term)
  }
  const declarations = List(nodes)
    .filter(({ operands }) => operands === undefined)
    .map((node) => `(declare-const ${show(node)} ${sorts[node.sort]})`)
    .toOrderedSet()
  const bindings = nodes.flatMap((node) =>
    node.operands
      ? [
          `(let ((${show(node)} (${notation.names[node.name] ?? node.name} ${node.operands.map(show).join(' ')})))`,
        ]
      : [],
  )
  return [
    ...notation.definitions,
    ...declarations,
    '(assert',
    ...bindings,
    show(formula) + ')'.repeat(bindings.length + 1),
  ].join('\n')
}

/** Asks whether a formula can hold, and if so, for the values that some words then have. */
export const ask = (formula: T.Truth, wanted: ReadonlyArray<T.Word> = []): W.Work<Answer> => {
  if (formula === false) return W.done({ kind: 'impossible' })
  if (formula === true && wanted.length === 0) return W.done({ kind: 'example', values: [] })
  const nameOf = (index: number): string => `wanted.${index}`
  const whole = T.all([
    formula,
    ...wanted.map((word, index) => T.equal(T.variable('word', nameOf(index)), word)),
  ])
  const nodes = nodesOf(whole)
  const asIntegers = !nodes.some(isArithmetic)
  const stated = asIntegers ? T.all([whole, ...inRange(nodes)]) : whole
  const parts = asIntegers ? nodesOf(stated) : nodes
  return parts.length > MOST_NODES
    ? W.done({ kind: 'unsure', reason: 'the formula is too large' })
    : W.solving({
        script: scriptOf(stated, parts, asIntegers ? INTEGERS : BITS),
        wanted: wanted.map((_, index) => nameOf(index)),
        asIntegers,
      })
}
