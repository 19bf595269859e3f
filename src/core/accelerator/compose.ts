/**
 * Runs instructions on expressions in place of values. What they do together is then one parallel
 * assignment, from the state before the first of them:
 *
 *     @x  D=M  @y  M=D+M  @x     is     cell(y) := cell(x) + cell(y),  D := cell(x),  A := x
 */

import type { Condition, Expression, Lifted } from '../lifted/form'
import * as N from './nodes'
import { Kind, Sign, type Node } from './nodes'

/** What the accelerator knows of a machine. */
export interface Target {
  /** How many of 32 bits a word lacks. */
  readonly shift: number
  readonly size: number
  readonly hasFloats: boolean
  /** The addresses of the cells that are kept in the last two registers. */
  readonly promoted: ReadonlyArray<number>
}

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
  readonly tested: Node | undefined
  readonly signs: Sign
  readonly target: Node | undefined
}

export const NO_EFFECT: Effect = {
  length: 0,
  registers: N.REGISTERS,
  stores: [],
  tested: undefined,
  signs: Sign.None,
  target: undefined,
}

/** The effect of an instruction that only the definition can run. */
export const UNKNOWN: Effect = { ...NO_EFFECT, length: 1, tested: N.UNKNOWN, target: N.UNKNOWN }

/** All that has to be worked out. */
export const rootsOf = ({ registers, stores, tested, target }: Effect): ReadonlyArray<Node> =>
  registers.concat(
    ...stores.map(({ cell, value }) => [cell.left ?? cell, value]),
    tested ?? [],
    target ?? [],
  )

const isSame = (x: Node, y: Node): boolean => x.left === y.left && x.offset === y.offset

/** The register that holds a cell, or -1. */
const registerOf = ({ promoted }: Target, cell: Node): number => {
  const index = promoted.indexOf(N.addressOf(cell) ?? -1)
  return index < 0 ? -1 : index + 2
}

/** What a cell holds after some stores. That is unknown if one of them may or may not be to it. */
const load = (target: Target, { registers, stores }: Effect, cell: Node): Node => {
  const last = stores.findLast((one) => one.cell.left !== cell.left || isSame(one.cell, cell))
  const inMemory = last === undefined ? cell : isSame(last.cell, cell) ? last.value : N.UNKNOWN
  return registers[registerOf(target, cell)] ?? inMemory
}

/** Whether a node can fault by itself, so that it must be worked out even if its value is lost. */
const mayFault = ({ hasFloats, size }: Target, one: Node): boolean => {
  if (one.kind !== Kind.Cell)
    return hasFloats || ![Kind.Add, Kind.Subtract, Kind.And, Kind.Or].includes(one.kind)
  const address = N.addressOf(one) ?? -1
  return address < 0 || address >= size
}

const keepsFaults = (target: Target, roots: ReadonlyArray<Node>, one: Node | undefined): boolean =>
  one === undefined ||
  one.kind === Kind.Plain ||
  (mayFault(target, one)
    ? roots.some((root) => N.contains(root, one))
    : keepsFaults(target, roots, one.left) && keepsFaults(target, roots, one.right))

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
export const compose = (target: Target, before: Effect, lifted: Lifted): Effect | undefined => {
  const { writes = [], jump, unused, halts, fault, growth } = lifted
  const isOnSign = ({ right }: Condition): boolean => N.wordIn(nodeOf(right)) === 0
  // prettier-ignore
  const nodeOf = (part: Expression): Node => {
    switch (part.kind) {
      case 'constant': return N.constant(part.value)
      case 'register': return before.registers[part.index] ?? N.UNKNOWN
      case 'cell':     return load(target, before, N.cellAt(nodeOf(part.address)))
      case 'entry':    return N.UNKNOWN
      case 'choice':   return isOnSign(part.when)
        ? N.node(Kind.Choice, { left: nodeOf(part.when.left), signs: N.SIGNS[part.when.relation], right: nodeOf(part.yes), otherwise: nodeOf(part.no) })
        : N.UNKNOWN
      case 'operation': {
        const made = N.node(N.KINDS[part.operator], { left: nodeOf(part.left), right: nodeOf(part.right) })
        return target.hasFloats ? made : N.regrouped(made, target.shift)
      }
    }
  }
  // An instruction's one value mostly goes to several places, and should stay one node.
  const main = unused ?? writes[0]?.value
  const mainNode = main && nodeOf(main)
  const shared = (part: Expression): Node => (part === main && mainNode) || nodeOf(part)

  const written = writes.map(({ place, value }) => {
    const cell = place.kind === 'cell' ? N.cellAt(nodeOf(place.address)) : N.UNKNOWN
    const register = place.kind === 'register' ? place.index : registerOf(target, cell)
    return { register, cell, value: shared(value) }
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
    tested: jump?.when ? (isOnSign(jump.when) ? shared(jump.when.left) : N.UNKNOWN) : undefined,
    signs: jump ? (jump.when ? N.SIGNS[jump.when.relation] : Sign.Any) : Sign.None,
    target: jump && (typeof jump.to === 'number' ? N.constant(jump.to) : shared(jump.to)),
  }
  const roots = rootsOf(after)
  const fits =
    !halts &&
    !fault &&
    !growth &&
    !isWasteful(roots) &&
    !roots.some((root) => N.contains(root, N.UNKNOWN)) &&
    [...rootsOf(before), mainNode].every((old) => keepsFaults(target, roots, old))
  return fits ? after : undefined
}
