/** What might hold whenever two programs are at the heads of their loops. Induction tests each. */

import { Set } from 'immutable'
import { cellOf, type SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import { cellsNamedBy, constantsIn } from '../survey'
import { memoriesDiffer, type Both, type Claim } from './claim'

export type Guess = (states: Both<SymbolicState>) => T.Truth

type Reader = (states: Both<SymbolicState>) => T.Integer

/** The number of guesses grows with the square of this. */
const CELLS_TRACKED = 12

/** The cells that have guesses of their own, as the registers do. */
export const trackedCells = ({ question: { a, b }, programs }: Claim): ReadonlyArray<number> =>
  cellsNamedBy([a, b])
    .filter((address) => address >= 0 && address < programs.a.size)
    .slice(0, CELLS_TRACKED)

type Side = (states: Both<SymbolicState>) => SymbolicState

const registersIn = ({ start }: Claim, side: Side): ReadonlyArray<Reader> =>
  [...start.registers.keys()].map((name) => (states) => side(states).registers.get(name, 0n))

const valuesIn = (claim: Claim, side: Side): ReadonlyArray<Reader> => [
  ...registersIn(claim, side),
  ...trackedCells(claim).map(
    (at): Reader =>
      (states) =>
        cellOf(side(states).memory, BigInt(at)),
  ),
]

const inA: Side = ({ a }) => a
const inB: Side = ({ b }) => b

const related = (
  relation: (x: T.Integer, y: T.Integer) => T.Truth,
  xs: ReadonlyArray<Reader>,
  ys: ReadonlyArray<Reader>,
): ReadonlyArray<Guess> =>
  xs.flatMap((x) =>
    ys.map(
      (y): Guess =>
        (states) =>
          relation(x(states), y(states)),
    ),
  )

/** That the memories agree in every cell that is not tracked. */
export const sameOtherCells = (claim: Claim): Guess => {
  const tracked = trackedCells(claim)
  return ({ a, b }) =>
    T.not(memoriesDiffer(claim.programs.a.size, { a: a.memory, b: b.memory }, tracked))
}

/** That a value of one program is a value of the other, or is still what it was at the start. */
export const equalities = (claim: Claim): ReadonlyArray<Guess> => {
  const [as, bs] = [valuesIn(claim, inA), valuesIn(claim, inB)]
  const atStart = { a: claim.start, b: claim.start }
  return [
    ...related(T.equal, as, bs),
    ...[...as, ...bs].map(
      (value): Guess =>
        (states) =>
          T.equal(value(states), value(atStart)),
    ),
  ]
}

const CONSTANTS_TRIED = 6

/** The equalities, with bounds, orders, and counters that are one apart or run opposite ways. */
export const relations = (claim: Claim): ReadonlyArray<Guess> => {
  const { a, b } = claim.question
  const [as, bs] = [registersIn(claim, inA), registersIn(claim, inB)]
  const constants = Set([0, 1, ...constantsIn([a, b])])
    .filter((n) => Object.is(n, n | 0))
    .toArray()
    .slice(0, CONSTANTS_TRIED)
    .map(
      (n): Reader =>
        () =>
          BigInt(n),
    )
  const sums = as.flatMap((x) =>
    bs.map(
      (y): Reader =>
        (states) =>
          T.wrap(32, T.add(x(states), y(states))),
    ),
  )
  const starts = [...claim.start.registers.values()].map(
    (word): Reader =>
      () =>
        word,
  )
  const differs = (x: T.Integer, y: T.Integer): T.Truth => T.not(T.equal(x, y))
  return [
    ...equalities(claim),
    ...related(T.equal, [...valuesIn(claim, inA), ...valuesIn(claim, inB)], starts),
    ...[as, bs].flatMap((own) => [
      ...related(T.atMost, own, [...own, ...constants]),
      ...related(T.atMost, constants, own),
      ...related(T.less, own, [...own, ...constants]),
      ...related(differs, own, [...own, () => 0n]),
    ]),
    ...[1n, -1n].flatMap((offset) =>
      related((x, y) => T.equal(x, T.wrap(32, T.add(y, offset))), as, bs),
    ),
    ...related(T.equal, sums, [...starts, ...constants]),
  ]
}
