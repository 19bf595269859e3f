/** Guesses the invariants of one program from some of its runs. Induction tests each. */

import { Set } from 'immutable'
import { needs, type Fixed } from '../../../core/lifted/code'
import { fixedOf } from '../../../core/proof/locations'
import type { SymbolicProgram } from '../../../core/proof/step'
import { cellOf, type SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import type { State } from '../../../core/state/location'
import type { Guess, Point } from '../../proof/induction'
import { boundsOf } from '../../proof/invariants/bounds'
import { equationsOf } from '../../proof/invariants/equations'
import { factOn, isLinear } from '../../proof/invariants/facts'
import { visitsTo } from '../../proof/invariants/samples'
import { isFixedBy } from '../../proof/widening'
import { inputsOf } from '../inputs'
import { locationIn } from '../question'
import { allowedStarts } from '../search'
import type { Side } from '../sides'
import { constantsIn } from '../survey'
import { stateFrom } from '../trial'
import type { Claim } from './claim'

/** What a register or cell holds. */
const termAt =
  (at: Fixed) =>
  ({ registers, memory }: SymbolicState): T.Integer =>
    'cell' in at ? cellOf(memory, BigInt(at.cell)) : (registers[at.register]?.value ?? 0n)

const valueAt = ({ lifting }: SymbolicProgram, at: Fixed, state: State): bigint =>
  T.constantOf(
    'cell' in at ? lifting.memory?.get(state, at.cell) : lifting.named(state, at.register),
  ) ?? 0n

/** The number of equations to try grows quickly with these. */
const [MOST_INPUTS, MOST_CHANGING] = [4, 8]

/** The registers and cells that a loop changes, and that it may read. */
const changingAt = (
  { programs, start }: Claim,
  side: Side,
  { place, state }: Point<SymbolicState>,
): ReadonlyArray<Fixed> => {
  const isFixed = isFixedBy(start[side])
  return [
    ...state.registers.map((_, register) => ({ register })),
    ...state.memory.cells
      .keySeq()
      .sort()
      .map((cell) => ({ cell })),
  ]
    .filter((at) => !isFixed(termAt(at)(state)) && needs(programs[side].code, Number(place), at))
    .slice(0, MOST_CHANGING)
}

const inputsFor = ({ question, programs }: Claim, side: Side): ReadonlyArray<Fixed> =>
  inputsOf(question, [side])
    .flatMap((one) => fixedOf(programs[side].lifting, locationIn(question, side, one)) ?? [])
    .slice(0, MOST_INPUTS)

/** What an invariant or a measure may be made of: the inputs as they started, and then what changes. */
export const quantitiesAt = (
  claim: Claim,
  side: Side,
  head: Point<SymbolicState>,
): ReadonlyArray<(state: SymbolicState) => T.Integer> => [
  ...inputsFor(claim, side).map((at) => () => termAt(at)(claim.start[side])),
  ...changingAt(claim, side, head).map(termAt),
]

const STARTS_SAMPLED = 40

/** What some runs suggest at each loop's head. */
export const guessesFor = (
  claim: Claim,
  side: Side,
  heads: ReadonlyArray<Point<SymbolicState>>,
): ReadonlyArray<Guess<SymbolicState>> => {
  const { question, programs } = claim
  const program = programs[side]
  const inputs = inputsFor(claim, side)
  const constants = constantsIn([question[side]]).filter(Number.isInteger).map(BigInt)
  const initials = allowedStarts(question, STARTS_SAMPLED).map((one) =>
    stateFrom(question, side, one),
  )

  return heads.flatMap((head) => {
    const changing = changingAt(claim, side, head)
    const samples = initials.flatMap((initial) =>
      visitsTo(program.program, initial, Set([Number(head.place)])).map((state) => [
        ...inputs.map((at) => valueAt(program, at, initial)),
        ...changing.map((at) => valueAt(program, at, state)),
      ]),
    )
    const quantities = quantitiesAt(claim, side, head)
    const facts = [
      ...boundsOf(samples, inputs.length, constants),
      ...equationsOf(samples, inputs.length, 'polynomial'),
    ]
    return facts.map((fact) => ({
      place: head.place,
      holds: (state) =>
        factOn(
          fact,
          quantities.map((one) => one(state)),
        ),
      isHard: !isLinear(fact),
    }))
  })
}
