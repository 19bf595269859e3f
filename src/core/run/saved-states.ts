import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Eq } from 'fp-ts/Eq'
import { fold, type Counted, type Folded } from './fold'

/**
 * Loop detection by Brent's method: compare each state with a saved one, and save anew at
 * doubling intervals. A step is a function, so a state that comes again comes again for ever.
 */

export interface SavedStates<S> {
  /** The step at which watching began. */
  readonly origin: number
  /** Moves at doubling intervals, and so finds a loop of any length. */
  readonly far: Counted<S>
  /** Also moves at least every `NEAR_INTERVAL` steps, and so finds a short loop at once. */
  readonly near: Counted<S>
}

/** A short loop is noticed within this many steps, and saving this seldom costs nothing. */
const NEAR_INTERVAL = 2 ** 16

export const savedAt = <S>(here: Counted<S>): SavedStates<S> => ({
  origin: here.steps,
  far: here,
  near: here,
})

/** The step at which a state is next saved. */
export const nextSave = <S>({ origin, near }: SavedStates<S>): number =>
  near.steps + Math.min(Math.max(1, near.steps - origin), NEAR_INTERVAL)

/** The saved states for a run that has come to `here`. */
export const saveIfDue = <S>(saved: SavedStates<S>, here: Counted<S>): SavedStates<S> => {
  if (here.steps < nextSave(saved)) return saved
  const { origin, far } = saved
  return { origin, near: here, far: here.steps - origin >= 2 * (far.steps - origin) ? here : far }
}

/** `fold` from step 0, which also ends at a state that has come again. */
export const foldFindingLoops =
  <S, Fault>(
    step: (state: S) => E.Either<Fault, S>,
    isDone: (here: Counted<S>) => boolean,
    { equals }: Eq<S>,
  ) =>
  (start: S): Folded<S, Fault> & { readonly loops: boolean } =>
    tailRec(savedAt({ steps: 0, state: start }), (saved: SavedStates<S>) => {
      const { near, far } = saved
      const repeats = ({ steps, state }: Counted<S>): boolean =>
        steps > near.steps && (equals(state, near.state) || equals(state, far.state))
      const ends = (here: Counted<S>): boolean => repeats(here) || isDone(here)
      const here = fold(step, (next) => ends(next) || next.steps === nextSave(saved))(near)
      return here.fault || ends(here)
        ? E.right({ ...here, loops: repeats(here) })
        : E.left(saveIfDue(saved, here))
    })
