import { constFalse } from 'fp-ts/function'
import type { Barriers } from '../machine/accelerator'
import type { State } from '../state/location'

/** A condition that ends a run early: a breakpoint, a watchpoint, or a state that comes again. */
export interface Stop {
  /** Whether to stop after a step. */
  readonly test: (before: State, after: State) => boolean
  /** Present if few steps can pass the test, so that an accelerator can fast-forward over the others. */
  readonly barriers?: Barriers<State> & {
    /** The test of a step that does not start at a barrier. It can only hold on arriving at one. */
    readonly onArrival: (state: State) => boolean
  }
}

/** Stops after a step that passes a test. Given `addresses`, such a step starts at one, or writes one of `cells`. */
export const stopOnStep = (
  test: Stop['test'],
  addresses?: ReadonlyArray<number>,
  cells?: ReadonlyArray<number>,
): Stop => ({
  test,
  barriers: addresses && { addresses, cells, saved: undefined, onArrival: constFalse },
})

/** Stops on arriving in a state that passes a test, which can only be at one of some barriers. */
export const stopOnArrival = (
  onArrival: (state: State) => boolean,
  { addresses, cells, saved }: Barriers<State>,
): Stop => ({
  test: (_, after) => onArrival(after),
  barriers: { addresses, cells, saved, holds: onArrival, onArrival },
})

/** Stops after a step from a state that passes a test, which can only be at one of some addresses. */
export const stopOnLeaving = (
  holds: (state: State) => boolean,
  addresses: ReadonlyArray<number>,
): Stop => ({
  test: holds,
  barriers: { addresses, holds, saved: undefined, onArrival: constFalse },
})

/** Lets a run go on to its end. */
export const neverStop = stopOnStep(constFalse, [])

/** Stops when either does. Only one of them may have saved states. */
export const either = (a: Stop, b: Stop): Stop => {
  if (a === neverStop || b === neverStop) return a === neverStop ? b : a
  const [first, second] = [a.barriers, b.barriers]
  return {
    test: (before, after) => a.test(before, after) || b.test(before, after),
    barriers: first &&
      second && {
        addresses: [...first.addresses, ...second.addresses],
        holds:
          first.addresses.length === 0
            ? second.holds
            : second.addresses.length === 0
              ? first.holds
              : undefined,
        cells: [...(first.cells ?? []), ...(second.cells ?? [])],
        saved: first.saved ?? second.saved,
        onArrival: (state) => first.onArrival(state) || second.onArrival(state),
      },
  }
}
