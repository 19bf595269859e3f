/** Guesses the invariants of one program from some of its runs. Induction tests each. */

import { needs, type Fixed } from '../../../core/lifted/code'
import { fixedOf } from '../../../core/proof/locations'
import type { SymbolicProgram } from '../../../core/proof/step'
import { cellOf, type SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import type { State } from '../../../core/state/location'
import type { Guess } from '../../proof/induction'
import { boundsOf } from '../../proof/invariants/bounds'
import { equationsOf } from '../../proof/invariants/equations'
import { factOn, isLinear } from '../../proof/invariants/facts'
import { visitsTo } from '../../proof/invariants/samples'
import { inputsOf } from '../inputs'
import { locationIn } from '../question'
import { allowedStarts } from '../search'
import type { Side } from '../sides'
import { constantsIn } from '../survey'
import { stateFrom } from '../trial'
import type { Claim } from './claim'
import { trackedCells } from './guesses'

/** What a register or cell holds. */
export const termAt = (at: Fixed, { registers, memory }: SymbolicState): T.Integer =>
  'cell' in at ? cellOf(memory, BigInt(at.cell)) : (registers[at.register]?.value ?? 0n)

const valueAt = ({ lifting }: SymbolicProgram, at: Fixed, state: State): bigint =>
  T.constantOf(
    'cell' in at ? lifting.memory?.get(state, at.cell) : lifting.named(state, at.register),
  ) ?? 0n

/** The registers, and the cells that are tracked. */
export const placesOf = (claim: Claim, side: Side): ReadonlyArray<Fixed> => [
  ...claim.start[side].registers.map((_, register) => ({ register })),
  ...trackedCells(claim).map((cell) => ({ cell })),
]

const STARTS_SAMPLED = 40

/** The number of equations to try grows quickly with this. */
const MOST_INPUTS = 4

/** What some runs suggest at each loop's head. */
export const guessesFor = (claim: Claim, side: Side): ReadonlyArray<Guess<SymbolicState>> => {
  const { question, programs, start } = claim
  const program = programs[side]
  const inputs = inputsOf(question, [side])
    .flatMap((one) => fixedOf(program.lifting, locationIn(question, side, one)) ?? [])
    .slice(0, MOST_INPUTS)
  const constants = constantsIn([question[side]]).filter(Number.isInteger).map(BigInt)
  const visits = allowedStarts(question, STARTS_SAMPLED).flatMap((values) => {
    const initial = stateFrom(question, side, values)
    return visitsTo(program.program, initial, program.loopHeads).map((state) => ({
      initial,
      state,
    }))
  })

  return [...program.loopHeads].flatMap((place) => {
    const here = visits.filter(({ state }) => state.pc === place)
    const changing = placesOf(claim, side).filter(
      (at) =>
        needs(program.code, place, at) &&
        here.some(
          ({ initial, state }) => valueAt(program, at, initial) !== valueAt(program, at, state),
        ),
    )
    const samples = here.map(({ initial, state }) => [
      ...inputs.map((at) => valueAt(program, at, initial)),
      ...changing.map((at) => valueAt(program, at, state)),
    ])
    const termsIn = (state: SymbolicState): ReadonlyArray<T.Integer> => [
      ...inputs.map((at) => termAt(at, start[side])),
      ...changing.map((at) => termAt(at, state)),
    ]
    const facts = [
      ...boundsOf(samples, inputs.length, constants),
      ...equationsOf(samples, inputs.length, 'polynomial'),
    ]
    return [
      ...placesOf(claim, side).map((at) => ({
        place,
        holds: (state: SymbolicState) => T.equal(termAt(at, state), termAt(at, start[side])),
      })),
      ...facts.map((fact) => ({
        place,
        holds: (state: SymbolicState) => factOn(fact, termsIn(state)),
        isHard: !isLinear(fact),
      })),
    ]
  })
}
