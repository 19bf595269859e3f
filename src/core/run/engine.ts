/** Takes steps in one of two ways: by the definition's plain fold, or quickly. Both end alike. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { VmError } from '../errors/error'
import type { Program } from '../machine/machine'
import type { State } from '../state/location'
import { fold, type Counted } from './fold'
import type { Stop } from './stop'

export type Snapshot = Counted<State>

/** Why an engine took no further step. */
export type Ending =
  | { readonly status: 'halted' | 'paused' | 'stopped' }
  | { readonly status: 'fault'; readonly error: VmError }

/** Steps until the program halts or faults, `stop` holds, or `until` steps are done in all. */
type Engine = (program: Program, from: Snapshot, until: number, stop: Stop) => Snapshot & Ending

/** A state, and whether the step to it set the stop off. */
interface Tested {
  readonly state: State
  readonly stopped: boolean
}

const plainly: Engine = ({ step, halted }, from, until, { test }) => {
  const end = fold<Tested, VmError>(
    ({ state: before }) =>
      pipe(
        step(before),
        E.map((state) => ({ state, stopped: test(before, state) })),
      ),
    ({ steps, state: { state, stopped } }) => stopped || halted(state) || steps >= until,
  )({ steps: from.steps, state: { state: from.state, stopped: false } })
  const { steps, fault } = end
  const { state, stopped } = end.state
  if (fault) return { steps, state, status: 'fault', error: fault }
  return { steps, state, status: stopped ? 'stopped' : halted(state) ? 'halted' : 'paused' }
}

/** A bounce allocates and a call does not, so the loop recurses this deep between two bounces. */
const DEPTH = 16

/** Setting barriers takes about as long as this many steps. */
const SHORTEST_FAST_FORWARD = 4

/** A fast-forward that ends sooner than this has cost more than single steps, as at a breakpoint in a tight loop. */
const WORTHWHILE = 12

/** It varies, or in some loops every bounce would end at a place from which no fast-forward can start. */
const depthAt = (steps: number): number => DEPTH + ((steps >> 8) & 7)

/** Keeps a fast-forward's count a small integer, which V8 does not have to box. */
const LONGEST_FAST_FORWARD = 2 ** 24

/** Fast-forwards where it can, and takes a single step wherever a fast-forward ends. */
const quickly: Engine = ({ step, halted, accelerator }, from, until, { test, barriers }) => {
  type Bounce = E.Either<Snapshot, Snapshot & Ending>
  const fastForward =
    barriers && until - from.steps >= SHORTEST_FAST_FORWARD
      ? accelerator?.fastForward(barriers)
      : undefined

  /** Steps singly, `depth` steps to a bounce. */
  const go = (steps: number, state: State, depth: number): Bounce => {
    if (depth === 0) return E.left({ steps, state })
    if (halted(state)) return E.right({ steps, state, status: 'halted' })
    if (steps >= until) return E.right({ steps, state, status: 'paused' })
    const next = step(state)
    if (E.isLeft(next)) return E.right({ steps, state, status: 'fault', error: next.left })
    return test(state, next.right)
      ? E.right({ steps: steps + 1, state: next.right, status: 'stopped' })
      : go(steps + 1, next.right, depth - 1)
  }

  const first = { steps: from.steps, state: accelerator?.handOver(from.state) ?? from.state }
  if (fastForward === undefined)
    return tailRec(first, ({ steps, state }: Snapshot) => go(steps, state, DEPTH))

  const fastForwardFrom = ({ steps, state }: Snapshot): Bounce => {
    const count = Math.min(until - steps, LONGEST_FAST_FORWARD) | 0
    const { state: reached, left } = fastForward(state, count)
    const taken = count - left
    return taken > 0 && barriers?.onArrival(reached)
      ? E.right({ steps: steps + taken, state: reached, status: 'stopped' })
      : go(steps + taken, reached, taken < WORTHWHILE ? depthAt(steps) : 1)
  }
  const stepped = go(first.steps, first.state, 1)
  return E.isRight(stepped) ? stepped.right : tailRec(stepped.left, fastForwardFrom)
}

/** A run that must wait longer than this for its accelerator takes its single steps quickly. */
const LONGEST_PLAIN = 1024

/** Runs by the definition until `handOver` steps are done, and quickly from there. */
export const engine =
  (handOver: number): Engine =>
  (program, from, until, stop) => {
    if (from.steps >= handOver) return quickly(program, from, until, stop)
    const end = Math.min(until, handOver)
    const here =
      handOver > LONGEST_PLAIN && handOver < Infinity
        ? quickly({ ...program, accelerator: undefined }, from, end, stop)
        : plainly(program, from, end, stop)
    return here.status === 'paused' && here.steps === handOver
      ? quickly(program, here, until, stop)
      : here
  }
