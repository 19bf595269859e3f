/**
 * Finds what a loop leaves alone. In the state at its head, a location keeps a term that is made of
 * the start alone, if every way there gives it that very term. Any other has a variable of its own.
 */

import { Map, Set } from 'immutable'
import { nodesOf } from '../../core/proof/nodes'
import {
  addressesApart,
  cellOf,
  memoryOf,
  UNSET,
  type SymbolicMemory,
  type SymbolicState,
} from '../../core/proof/symbolic'
import * as T from '../../core/proof/terms'
import type { Point } from './induction'

/** All that a state holds. */
export const termsOf = ({
  registers,
  memory,
  stack,
  height,
}: SymbolicState): ReadonlyArray<T.Term> => [
  height,
  ...registers.flatMap(({ exists, value }) => [exists, value]),
  ...[memory, stack].flatMap(({ cells, others }) => [
    others,
    ...cells.sortBy((_, at) => at).values(),
  ]),
]

/** Whether a term is made of the start alone, and so has one value throughout a run. */
export const isFixedBy = (start: SymbolicState): ((term: T.Term) => boolean) => {
  const ofStart = Set(nodesOf(termsOf(start)))
  return (term) =>
    nodesOf([term]).every((node) => node.operator !== 'variable' || ofStart.has(node))
}

/** The state at a head, once it also stands for another arrival. It is the same object if it did already. */
export const widening =
  (start: SymbolicState, wordSize: number | undefined) =>
  ({ state: arriving }: Point<SymbolicState>, head?: SymbolicState): SymbolicState => {
    const isFixed = isFixedBy(start)
    const old = head ?? arriving
    const term = <A extends T.Term>(a: A, b: A, variable: A): A => {
      if (isFixed(a)) return a === b ? a : variable
      return head ? a : variable
    }
    const word = (a: T.Integer, b: T.Integer): T.Integer => term(a, b, T.fresh('integer', wordSize))
    const memory = (a: SymbolicMemory, b: SymbolicMemory): SymbolicMemory => {
      const others = term(a.others, b.others, T.fresh('array', wordSize))
      const cell = (at: number): readonly [number, T.Integer] => [
        at,
        word(cellOf(a, BigInt(at)), cellOf(b, BigInt(at))),
      ]
      return isFixed(others)
        ? { others, cells: Map(addressesApart(a, b).map(cell)) }
        : memoryOf(others)
    }
    const wider = {
      registers: old.registers.map(({ exists, value }, index) => {
        const other = arriving.registers[index] ?? UNSET
        return {
          exists: term(exists, other.exists, T.fresh('truth')),
          value: word(value, other.value),
        }
      }),
      memory: memory(old.memory, arriving.memory),
      stack: memory(old.stack, arriving.stack),
      height: term(old.height, arriving.height, T.fresh('integer')),
    }
    const [before, after] = [termsOf(old), termsOf(wider)]
    return head && before.length === after.length && before.every((one, at) => one === after[at])
      ? head
      : wider
  }
