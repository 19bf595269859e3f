import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { useLayoutEffect, useMemo, useState, type Inputs } from 'preact/hooks'
import type { Job } from '../model/inquiry'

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

/** Does slices of work until there is no more, or until the browser must have its turn. */
export const workAWhile = <A>(first: A, hasWork: (a: A) => boolean, work: (a: A) => A): A => {
  const deadline = performance.now() + TURN
  return tailRec(first, (current: A) =>
    hasWork(current) && performance.now() < deadline ? E.left(work(current)) : E.right(current),
  )
}

const advanced = <A>(job: Job<A>): Job<A> =>
  workAWhile(
    job,
    (current) => 'resume' in current,
    (current) => ('resume' in current ? current.resume() : current),
  )

/** The result of a job, once there is one. A short job has it at once, so nothing flickers. */
export const useJob = <A>(make: () => Job<A | undefined>, inputs: Inputs): A | undefined => {
  const begun = useMemo(() => advanced(make()), inputs)
  const [progress, setProgress] = useState({ begun, job: begun })
  const job = progress.begun === begun ? progress.job : begun
  useDelayed('resume' in job ? () => setProgress({ begun, job: advanced(job) }) : undefined, 0, [
    job,
  ])
  return 'result' in job ? job.result : undefined
}
