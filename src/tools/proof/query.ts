/** Puts a formula to the solver, as SMT-LIB. */

import { Map, OrderedSet, Set } from 'immutable'
import { MOST_NODES, nodesOf } from '../../core/proof/nodes'
import type { Answer } from '../../core/proof/solver'
import * as T from '../../core/proof/terms'
import { solving } from '../../core/run/effort'
import * as W from '../../core/run/work'
import { bitVectors, inRange, INTEGERS, wordSizeOf, type Theory } from './theories'

const wantedName = (index: number): string => `wanted.${index}`

const isChosen = ({ sort, operator }: T.Node): boolean =>
  sort === 'integer' && (operator === 'variable' || operator === 'select')

/** One assertion, in which a `let` names each shared part. */
const scriptOf = (
  formula: T.Truth,
  wanted: ReadonlyArray<T.Integer>,
  nodes: ReadonlyArray<T.Node>,
  theory: Theory,
): string => {
  const { sort: integer } = theory
  const sorts = { integer, truth: 'Bool', array: `(Array ${integer} ${integer})` }
  // A name may come from the user's text, so the script has only its number.
  const numbers = Map(nodes.map((node, at) => [node.name ?? node, at]))
  const show = (term: T.Term): string => {
    if (T.isNode(term)) return `t${numbers.get(term.name ?? term)}`
    return typeof term === 'bigint' ? theory.constant(term) : String(term)
  }
  const written = (node: T.Node): string => {
    const operands = node.operands.map(show)
    return node === T.ZEROS
      ? `((as const ${sorts.array}) ${show(0n)})`
      : (theory.operation(node, ...operands) ?? `(${node.operator} ${operands.join(' ')})`)
  }
  const declarations = nodes
    .filter(({ operator }) => operator === 'variable')
    .map((node) => `(declare-const ${show(node)} ${sorts[node.sort]})`)
  const bindings = nodes
    .filter(({ operator }) => operator !== 'variable')
    .map((node) => `(let ((${show(node)} ${written(node)}))`)
  // What the solver may choose must still fit in its word.
  const ranges = nodes.flatMap((node) =>
    theory === INTEGERS && isChosen(node) && node.range ? [inRange(node.range, show(node))] : [],
  )
  const values = wanted.map((term, index) => `(= ${wantedName(index)} ${show(term)})`)
  return [
    ...OrderedSet(declarations),
    ...wanted.map((_, index) => `(declare-const ${wantedName(index)} ${integer})`),
    '(assert',
    ...bindings,
    `(and ${[show(formula), ...values, ...ranges].join(' ')})${')'.repeat(bindings.length + 1)}`,
  ].join('\n')
}

// prettier-ignore
const COMPARING = Set<T.Operator>([
  'variable', 'not', 'and', 'or', 'ite', '=', '<', '<=', 'wrap', 'zeros', 'select', 'store',
])

/** Subtracting one unknown from another is a student's way to compare them. */
const compares = ({ operator, operands }: T.Node): boolean =>
  COMPARING.has(operator) || (operator === '-' && operands.every(T.isNode))

const asking =
  (mayUseBits: boolean) =>
  (formula: T.Truth, asked: ReadonlyArray<T.Integer | T.Truth> = []): W.Work<Answer> => {
    const wanted = asked.map((one) => (T.isTruth(one) ? T.ifElse(one, 1n, 0n) : one))
    if (formula === false) return W.done({ kind: 'impossible' })
    if (formula === true && wanted.length === 0) return W.done({ kind: 'example', values: [] })
    const nodes = nodesOf([formula, ...wanted])
    if (nodes.length > MOST_NODES)
      return W.done({ kind: 'unsure', reason: 'the formula is too large' })
    // The solver orders integers far faster than their bits.
    const onlyCompares = nodes.every(compares)
    const bits = mayUseBits && !onlyCompares ? wordSizeOf(nodes, wanted) : undefined
    return solving({
      script: scriptOf(formula, wanted, nodes, bits ? bitVectors(bits) : INTEGERS),
      wanted: wanted.map((_, index) => wantedName(index)),
      bits,
      onlyCompares,
    })
  }

/** Asks whether a formula can hold, and if so, for the values that some terms then have. True is 1. */
export const ask = asking(true)

/** The same, but never in bit vectors, in which the solver sees little of the laws of products. */
export const askInIntegers = asking(false)
