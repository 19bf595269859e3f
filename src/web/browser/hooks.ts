import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { useLayoutEffect, useMemo, useState, type Inputs } from 'preact/hooks'
import * as W from '../../core/run/work'

/** Listens to the window for as long as a component is shown. */
export const useWindowEvent = <K extends keyof WindowEventMap>(
  type: K,
  listener: (event: WindowEventMap[K]) => void,
): void =>
  useLayoutEffect(() => {
    window.addEventListener(type, listener)
    return () => window.removeEventListener(type, listener)
  }, [type, listener])

/** Acts once some inputs have stayed the same for a delay. With no action, does nothing. */
export const useDelayed = (action: (() => void) | undefined, delay: number, inputs: Inputs): void =>
  useLayoutEffect(() => {
    const timer = action && setTimeout(action, delay)
    return () => clearTimeout(timer)
  }, inputs)

/** In milliseconds: the longest that work keeps a key or a click waiting. */
const TURN = 25

/** Does time slices of work until there is no more, or until the browser must have its turn. */
export const workAWhile = <A>(first: A, hasWork: (a: A) => boolean, work: (a: A) => A): A => {
  const deadline = performance.now() + TURN
  return tailRec(first, (current: A) =>
    hasWork(current) && performance.now() < deadline ? E.left(work(current)) : E.right(current),
  )
}

const advanced = <A>(work: W.Work<A>): W.Work<A> =>
  workAWhile(work, E.isLeft, (current) => W.resumed(current, performance.now()))

/** How some work stands. */
export interface WorkState<A> {
  readonly result: A | undefined
  /** Present while it is under way. */
  readonly doing: string | undefined
  /** Present if it was interrupted. */
  readonly resume: (() => void) | undefined
}

/**
 * Does some work, if there is any, until it is done or the count of interruptions changes. Short
 * work has its result at once, so nothing flickers.
 */
export const useWork = <A>(
  make: () => W.Work<A> | undefined,
  inputs: Inputs,
  interruptions: number,
): WorkState<A> => {
  const begun = useMemo(() => {
    const work = make()
    return { work: work && advanced(work), interruptions }
  }, inputs)
  const [later, setLater] = useState({ begun, now: begun })
  const now = later.begun === begun ? later.now : begun
  const isStopped = now.interruptions !== interruptions
  const work = useMemo(
    () => (now.work && isStopped ? W.interrupted(now.work) : now.work),
    [now, isStopped],
  )
  const paused = work && E.isLeft(work) ? work : undefined
  const goOn = paused && (() => setLater({ begun, now: { work: advanced(paused), interruptions } }))
  useDelayed(isStopped ? undefined : goOn, 0, [now, isStopped])
  return {
    result: work && E.isRight(work) ? work.right : undefined,
    doing: isStopped ? undefined : paused?.left.doing,
    resume: isStopped ? goOn : undefined,
  }
}
