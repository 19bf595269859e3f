import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import type { Span } from '../errors/span'
import type { Program } from '../machine/machine'
import type { Snapshot } from './engine'
import { runUntil } from './events'
import type { Setup } from './setup'
import { stopOnArrival, stopOnStep, type Stop } from './stop'

/**
 * Loop detection by Brent's method: compare each state with a marked one, and move the mark at
 * doubling intervals. A step is a function, so a state that comes again comes again for ever.
 */
export interface Marks {
  /** The step at which watching began. */
  readonly origin: number
  /** Moves at doubling intervals, and so finds a loop of any length. */
  readonly far: Snapshot
  /** Also moves at least every `NEAR_INTERVAL` steps, and so finds a short loop at once. */
  readonly near: Snapshot
}

/** A short loop is noticed within this many steps, and moving a mark this seldom costs nothing. */
const NEAR_INTERVAL = 2 ** 16

export const marksAt = (here: Snapshot): Marks => ({ origin: here.steps, far: here, near: here })

/** The step at which the marks next move. */
export const nextMove = ({ origin, near }: Marks): number =>
  near.steps + Math.min(Math.max(1, near.steps - origin), NEAR_INTERVAL)

/** The marks for a run that has come to `here`. */
export const moveMarks = (marks: Marks, here: Snapshot): Marks => {
  if (here.steps < nextMove(marks)) return marks
  const { origin, far } = marks
  return { origin, near: here, far: here.steps - origin >= 2 * (far.steps - origin) ? here : far }
}

/** Stops a run at a state that is one of the marked two. */
export const atMarks = (
  { same }: Program,
  { near: { state: near }, far: { state: far } }: Marks,
): Stop => {
  const [nearPc, farPc] = [near.pc, far.pc]
  return stopOnArrival(
    (state) =>
      (state.pc === nearPc && same(state, near)) || (state.pc === farPc && same(state, far)),
    { addresses: [], marks: [near, far] },
  )
}

/** A proof that a run never halts. */
export interface Loop {
  /** The earlier step whose state came again. */
  readonly since: number
  /** The instructions that repeat, in order of address. */
  readonly spans: ReadonlyArray<Span>
}

type Visited = Map<number, Span | undefined>

const spansBetween = (setup: Setup, from: Snapshot, until: number): ReadonlyArray<Span> =>
  tailRec([from, Map()] as readonly [Snapshot, Visited], ([here, visited]) => {
    const known = visited.set(here.state.pc, setup.program.spanAt(here.state))
    const next = runUntil(
      setup,
      here,
      until,
      stopOnStep((_, after) => !known.has(after.pc)),
    )
    return next.status === 'stopped' ? E.left([next, known] as const) : E.right(known)
  })
    .sortBy((_, pc) => pc)
    .valueSeq()
    .filter((span) => span !== undefined)
    .toArray()

/** The loop that `here` closes, if it repeats a mark. */
export const loopAt = (setup: Setup, { near, far }: Marks, here: Snapshot): Loop | undefined => {
  const mark = [near, far].find(({ state }) => setup.program.same(state, here.state))
  return mark && { since: mark.steps, spans: spansBetween(setup, mark, here.steps) }
}
