/** Does pure work to its end, and lends it what it lacks: a clock, the solver, progress and Ctrl-C. */

import { join } from 'node:path'
import type { Worker } from 'node:worker_threads'
import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/wording'
import type { Answer, Query } from '../../core/proof/solver'
import * as W from '../../core/run/work'
import { interruptible, iterate } from '../../node/iterate'
import { clearProgress, showProgress, startProgress, type Progress } from './progress'

interface Job<A> {
  readonly work: W.Work<A>
  readonly progress: Progress
  readonly began: number
  /** Started for the first query. */
  readonly solver?: Worker
}

/** In milliseconds. */
const TICK = 100

type Consulted = readonly [Answer, Worker | undefined]

/** What is being done. Once the solver is at work, only the time shows that it goes on. */
const timed = (doing: string, began: number): string => {
  const seconds = Math.floor((performance.now() - began) / 1000)
  return seconds > 0 ? `${doing}: ${plural(seconds, 'second')}` : doing
}

/** Waits for the solver, until the pause's deadline or Ctrl-C, and keeps the progress moving. */
const awaitAnswer = async <A>(
  { progress, solver, began }: Job<A>,
  { doing, deadline = Infinity }: W.Pause<A>,
  query: Query,
  signal: AbortSignal,
): Promise<readonly [Consulted, Progress]> => {
  const { consult, startSolver } = await import('../../node/solver')
  const stop = new AbortController()
  const pending = consult(solver ?? startSolver(join(__dirname, 'solver.js')), query, stop.signal)
  return iterate(progress, async (shown) => {
    const consulted = await new Promise<Consulted | undefined>((resolve) => {
      const timer = setTimeout(() => resolve(undefined), TICK)
      void pending.then(resolve).finally(() => clearTimeout(timer))
    })
    if (consulted) return E.right([consulted, shown] as const)
    if (signal.aborted || performance.now() >= deadline) stop.abort()
    return E.left(showProgress(shown, timed(doing, began)))
  })
}

const startJob = <A>(work: W.Work<A>): Job<A> => ({
  work,
  progress: startProgress(),
  began: performance.now(),
})

/** It gives nothing if Ctrl-C comes first, unless the work can be cut short. */
export const perform = <A>(first: W.Work<A>): Promise<A | undefined> =>
  interruptible((signal) =>
    iterate<Job<A>, A | undefined>(startJob(first), async (job) => {
      const work = signal.aborted ? W.interrupted(job.work) : job.work
      if (E.isRight(work) || signal.aborted) {
        clearProgress(job.progress)
        void job.solver?.terminate()
        return E.right(E.isRight(work) ? work.right : undefined)
      }
      const { doing, query, resume } = work.left
      const [[answer, solver], progress] = query
        ? await awaitAnswer(job, work.left, query, signal)
        : [[undefined, job.solver], job.progress]
      // An answer that Ctrl-C cut short must not pass for the solver's own.
      const next = signal.aborted ? work : resume({ now: performance.now(), answer })
      const text = solver ? timed(doing, job.began) : doing
      return E.left({ ...job, work: next, solver, progress: showProgress(progress, text) })
    }),
  )
