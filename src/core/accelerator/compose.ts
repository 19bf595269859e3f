/**
 * Runs instructions on expressions in place of values. What they do together is then one parallel
 * assignment, from the state before the first of them:
 *
 *     @x  D=M  @y  M=D+M  @x     is     cell(y) := cell(x) + cell(y),  D := cell(x),  A := x
 */

import type { Expression, Lifted, Operator, Relation } from '../lifted/form'
import { wordIn } from '../lifted/parts'
import * as N from './nodes'
import { Kind, type Node } from './nodes'

/** What the accelerator knows of a machine. */
export interface Layout {
  /** How many of 32 bits a word lacks. */
  readonly shift: number
  readonly size: number
  /** The addresses of the cells that are kept in the last two registers. */
  readonly promoted: ReadonlyArray<number>
}

/** A comparison with 0, as the signs for which it holds. */
// prettier-ignore
export const enum Sign { None = 0, Positive = 1, Zero = 2, Negative = 4, Any = 7 }

export interface Store {
  readonly cell: Node
  readonly value: Node
}

export interface Effect {
  /** In steps. */
  readonly length: number
  readonly registers: ReadonlyArray<Node>
  readonly stores: ReadonlyArray<Store>
  /** If `tested` has one of the signs, the run goes on at `target`. */
  readonly tested?: Node
  readonly signs: Sign
  readonly target?: Node
}

export const NO_EFFECT: Effect = { length: 0, registers: N.REGISTERS, stores: [], signs: Sign.None }

/** All that has to be worked out. */
export const rootsOf = ({ registers, stores, tested, target }: Effect): ReadonlyArray<Node> =>
  registers.concat(
    ...stores.map(({ cell, value }) => [cell.left ?? cell, value]),
    tested ?? [],
    target ?? [],
  )

// prettier-ignore
const KINDS: Partial<Record<Operator, Kind>> = {
  add: Kind.Add, subtract: Kind.Subtract, and: Kind.And, or: Kind.Or,
}

// prettier-ignore
const SIGNS: Readonly<Record<Relation, Sign>> = {
  '>': Sign.Positive, '>=': Sign.Positive | Sign.Zero, '=': Sign.Zero,
  '<': Sign.Negative, '<=': Sign.Negative | Sign.Zero, '!=': Sign.Negative | Sign.Positive,
}

const isSame = (x: Node, y: Node): boolean => x.left === y.left && x.literal === y.literal

/** The register that holds a cell, or -1. */
const registerOf = ({ promoted }: Layout, cell: Node): number => {
  const index = promoted.indexOf(N.addressOf(cell))
  return index < 0 ? -1 : index + 2
}

/** What a cell holds after an effect. That is unknown if a store may or may not have been to it. */
const load = (layout: Layout, { registers, stores }: Effect, cell: Node): Node => {
  const register = registerOf(layout, cell)
  if (register >= 0) return registers[register] ?? N.UNKNOWN
  const last = stores.findLast((one) => one.cell.left !== cell.left || isSame(one.cell, cell))
  if (last === undefined) return cell
  return isSame(last.cell, cell) ? last.value : N.UNKNOWN
}

/** The value of an expression after an effect. */
const nodeOf = (layout: Layout, before: Effect, part: Expression): Node => {
  const inner = (operand: Expression): Node => nodeOf(layout, before, operand)
  if (part.kind === 'register') return before.registers[part.index] ?? N.UNKNOWN
  if (part.kind === 'cell') return load(layout, before, N.cellAt(inner(part.address)))
  if (part.kind === 'operation') {
    const kind = KINDS[part.operator]
    return kind ? N.operation(layout.shift, kind, inner(part.left), inner(part.right)) : N.UNKNOWN
  }
  const word = wordIn(part)
  return word === undefined ? N.UNKNOWN : N.constant(word)
}

/** Whether all that can fault in a value is still worked out, even if the value itself is lost. */
const keepsFaults = (layout: Layout, roots: ReadonlyArray<Node>, one?: Node): boolean => {
  if (one === undefined || one.kind === Kind.Plain) return true
  if (one.right)
    return keepsFaults(layout, roots, one.left) && keepsFaults(layout, roots, one.right)
  const address = N.addressOf(one)
  return (address >= 0 && address < layout.size) || roots.some((root) => N.contains(root, one))
}

/** Doubling a value again and again would double its expression. */
const MOST_COST = 12

/** Whether a costly value is also a part of another, and so would be worked out twice. */
const isWasteful = (roots: ReadonlyArray<Node>): boolean =>
  roots.some(
    (one) =>
      one.cost > MOST_COST ||
      (one.cost > 1 && roots.some((other) => other !== one && N.contains(other, one))),
  )

/** An effect and then an instruction, if one parallel assignment can do both. */
export const compose = (layout: Layout, before: Effect, lifted: Lifted): Effect | undefined => {
  const { writes = [], jump, unused, halts, fault, growth } = lifted
  if (halts || fault || growth || (jump?.when && wordIn(jump.when.right) !== 0)) return undefined
  // An instruction's one value mostly goes to several places, and should stay one node.
  const main = unused ?? writes[0]?.value
  const mainNode = main && nodeOf(layout, before, main)
  const valueOf = (part: Expression): Node =>
    (part === main && mainNode) || nodeOf(layout, before, part)

  const written = writes.map(({ place, value }) => {
    const cell = place.kind === 'cell' ? N.cellAt(valueOf(place.address)) : N.UNKNOWN
    const register = place.kind === 'register' ? place.index : registerOf(layout, cell)
    return { register, cell, value: valueOf(value) }
  })
  const stores = written.filter(({ register }) => register < 0)
  const after: Effect = {
    length: before.length + 1,
    registers: before.registers.map(
      (old, index) => written.find(({ register }) => register === index)?.value ?? old,
    ),
    stores: before.stores
      .filter((old) => !stores.some(({ cell }) => isSame(cell, old.cell)))
      .concat(stores),
    tested: jump?.when && valueOf(jump.when.left),
    signs: jump ? (jump.when ? SIGNS[jump.when.relation] : Sign.Any) : Sign.None,
    target: jump && (typeof jump.to === 'number' ? N.constant(jump.to) : valueOf(jump.to)),
  }
  const roots = rootsOf(after)
  const fits =
    !isWasteful(roots) &&
    !roots.some((root) => N.contains(root, N.UNKNOWN)) &&
    [...rootsOf(before), mainNode].every((old) => keepsFaults(layout, roots, old))
  return fits ? after : undefined
}
