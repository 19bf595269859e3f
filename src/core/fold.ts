import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { VmError } from './diagnostic'
import type { Fields, Program, State } from './machine'

/** A state, and the number of steps that led to it. */
export interface Snapshot<S extends Fields = Fields> {
  readonly steps: number
  readonly state: State<S>
}

/** Looks at each step, and says whether to stop after it. */
export type Stop<S extends Fields = Fields> = (before: S, after: S) => boolean

/** Lets a run go on to its end. */
export const neverStop: Stop = () => false

/** Why a fold ended. */
export type Ending =
  | { readonly status: 'halted' | 'paused' | 'stopped' }
  | { readonly status: 'fault'; readonly error: VmError }

interface Position<S> {
  readonly steps: number
  readonly fields: S
}

/** A bounce allocates and a call does not, so the loop recurses this deep between two bounces. */
const STRIDE = 16

/**
 * The run loop: folds the program's step over a state until it halts, faults, is told to stop or
 * has done `until` steps in all. `tailRec` trampolines it, so stack and memory stay constant.
 * Updating a `Record` is slow, so the loop threads its bare fields and makes one again at the end.
 */
export const fold = <S extends Fields>(
  { step, halted }: Program<S>,
  start: Snapshot<S>,
  until: number,
  stop: Stop<S>,
): Snapshot<S> & Ending => {
  type Bounce = E.Either<Position<S>, Snapshot<S> & Ending>

  const end = (steps: number, fields: S, ending: Ending): Bounce =>
    E.right({ steps, state: start.state.merge(fields), ...ending })

  const go = (steps: number, fields: S, stride: number): Bounce => {
    if (stride === 0) return E.left({ steps, fields })
    if (halted(fields)) return end(steps, fields, { status: 'halted' })
    if (steps >= until) return end(steps, fields, { status: 'paused' })
    const next = step(fields)
    if (E.isLeft(next)) return end(steps, fields, { status: 'fault', error: next.left })
    if (stop(fields, next.right)) return end(steps + 1, next.right, { status: 'stopped' })
    return go(steps + 1, next.right, stride - 1)
  }

  const first: Position<S> = { steps: start.steps, fields: start.state.toObject() }
  return tailRec(first, ({ steps, fields }: Position<S>) => go(steps, fields, STRIDE))
}
