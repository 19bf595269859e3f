/** Of the locations that vary, those whose values can matter. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Provable, SymbolicProgram } from '../../core/proof/symbolic'
import { settingsOf, type Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import { assumedIn, type Question } from './question'

export const symbolic = (
  { prover, ...machine }: Provable,
  { sources, options }: Setup,
): SymbolicProgram | undefined =>
  pipe(
    settingsOf(machine, options),
    E.match(
      () => undefined,
      (settings) => prover?.(sources, settings),
    ),
    (loaded) => (loaded && E.isRight(loaded) ? loaded.right : undefined),
  )

/** Those that an assumption names, or that one of the programs may read before it writes them. */
export const inputsOf = (
  { a, vary, assume }: Question,
  programs: ReadonlyArray<SymbolicProgram>,
): ReadonlyArray<Location<State>> => {
  const assumed = assumedIn(assume)
  return vary.filter(
    ({ name }) =>
      assumed.some((one) => one.name === name || one.pointer) ||
      programs.some(({ needs }) => needs(a.initial.pc, name)),
  )
}
