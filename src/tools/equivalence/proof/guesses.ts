/** What might hold whenever two programs are at the heads of their loops. Induction tests each. */

import { Set } from 'immutable'
import {
  addressesApart,
  asArray,
  cellOf,
  withCell,
  type SymbolicState,
} from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import { both, SIDES, type Both, type Side } from '../sides'
import { cellsNamedBy, constantsIn } from '../survey'
import type { Claim } from './claim'

type States = Both<SymbolicState>

/** Something that may be true of a state of each program. */
export type Relation = (states: States) => T.Truth

type Quantity = (states: States) => T.Integer

/** The number of guesses grows with the square of this. */
const CELLS_TRACKED = 12

/** The cells that have guesses of their own, as the registers do. */
const trackedCells = ({ question: { a, b }, programs }: Claim): ReadonlyArray<number> =>
  cellsNamedBy([a, b])
    .filter((address) => address >= 0 && address < (programs.a.lifting.memory?.size ?? 0))
    .slice(0, CELLS_TRACKED)

/** That the memories agree in every cell that is not tracked. */
const sameOtherCells = (claim: Claim): Relation => {
  const tracked = trackedCells(claim)
  const blanked = ({ memory }: SymbolicState): T.Cells =>
    asArray(tracked.reduce((cells, at) => withCell(cells, BigInt(at), 0n), memory))
  return ({ a, b }) =>
    a.memory.others === b.memory.others
      ? T.all(
          addressesApart(a.memory, b.memory)
            .filter((at) => !tracked.includes(at))
            .map((at) => T.equal(cellOf(a.memory, BigInt(at)), cellOf(b.memory, BigInt(at)))),
        )
      : T.equalCells(blanked(a), blanked(b))
}

const registersIn = ({ start }: Claim, side: Side): ReadonlyArray<Quantity> =>
  start[side].registers.map((_, index) => (states) => states[side].registers[index]?.value ?? 0n)

const valuesIn = (claim: Claim, side: Side): ReadonlyArray<Quantity> => {
  const cells = trackedCells(claim).map(
    (at): Quantity =>
      (states) =>
        cellOf(states[side].memory, BigInt(at)),
  )
  const stack: ReadonlyArray<Quantity> = [
    (states) => states[side].height,
    (states) => cellOf(states[side].stack, 0n),
  ]
  return [...registersIn(claim, side), ...cells, ...(claim.programs.a.lifting.stack ? stack : [])]
}

const related = (
  relation: (x: T.Integer, y: T.Integer) => T.Truth,
  xs: ReadonlyArray<Quantity>,
  ys: ReadonlyArray<Quantity>,
): ReadonlyArray<Relation> =>
  xs.flatMap((x) =>
    ys.map(
      (y): Relation =>
        (states) =>
          relation(x(states), y(states)),
    ),
  )

/** That a variable which both programs have is set in both or in neither. */
const setAlike = ({ programs }: Claim): ReadonlyArray<Relation> =>
  programs.a.lifting.names.map((name) => (states) => {
    const { a, b } = both(
      (side) => states[side].registers[programs[side].lifting.names.indexOf(name)]?.exists ?? false,
    )
    return T.ifElseTruth(a, b, T.not(b))
  })

/** That a value of one program is a value of the other, or is still what it was at the start. */
export const equalities = (claim: Claim): ReadonlyArray<Relation> => {
  const { a, b } = both((side) => valuesIn(claim, side))
  return [
    sameOtherCells(claim),
    ...setAlike(claim),
    ...related(T.equal, a, b),
    ...[...a, ...b].flatMap((value) => related(T.equal, [value], [() => value(claim.start)])),
  ]
}

const CONSTANTS_TRIED = 6

const always =
  (term: T.Integer): Quantity =>
  () =>
    term

/** The equalities, with bounds, orders, and counters that are one apart or run opposite ways. */
export const relations = (claim: Claim): ReadonlyArray<Relation> => {
  const { question, programs, start } = claim
  const { a, b } = both((side) => registersIn(claim, side))
  const sum = (x: T.Integer, y: T.Integer): T.Integer =>
    T.wrap(programs.a.lifting.wordSize, T.add(x, y))
  const constants = Set([0, 1, ...constantsIn([question.a, question.b])])
    .filter((n) => Object.is(n, n | 0))
    .toArray()
    .slice(0, CONSTANTS_TRIED)
    .map((n) => always(BigInt(n)))
  const sums = a.flatMap((x) =>
    b.map(
      (y): Quantity =>
        (states) =>
          sum(x(states), y(states)),
    ),
  )
  const starts = start.a.registers.map(({ value }) => always(value))
  return [
    ...equalities(claim),
    ...related(
      T.equal,
      SIDES.flatMap((side) => valuesIn(claim, side)),
      starts,
    ),
    ...[a, b].flatMap((own) => [
      ...related(T.atMost, own, [...own, ...constants]),
      ...related(T.atMost, constants, own),
      ...related(T.less, own, [...own, ...constants]),
      ...related((x, y) => T.not(T.equal(x, y)), own, [...own, always(0n)]),
    ]),
    ...[1n, -1n].flatMap((offset) => related((x, y) => T.equal(x, sum(y, offset)), a, b)),
    ...related(T.equal, sums, [...starts, ...constants]),
  ]
}
