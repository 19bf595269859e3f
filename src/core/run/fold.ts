import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'

/** More than any exercise needs. A run that is still going by then is given up. */
export const DEFAULT_MAX_STEPS = 100_000_000

/** A state, and the number of steps that led to it. */
export interface Counted<S> {
  readonly steps: number
  readonly state: S
}

/** A fault changes nothing, so it comes with the state that the failing step was given. */
export type Folded<S, Fault> = Counted<S> & { readonly fault?: Fault }

/** Applies a step again and again, until it faults or the run is done. `tailRec` trampolines it. */
export const fold =
  <S, Fault>(step: (state: S) => E.Either<Fault, S>, isDone: (here: Counted<S>) => boolean) =>
  (start: Counted<S>): Folded<S, Fault> =>
    tailRec(start, (here): E.Either<Counted<S>, Folded<S, Fault>> =>
      isDone(here)
        ? E.right(here)
        : pipe(
            step(here.state),
            E.matchW(
              (fault) => E.right({ ...here, fault }),
              (state) => E.left({ steps: here.steps + 1, state }),
            ),
          ),
    )
