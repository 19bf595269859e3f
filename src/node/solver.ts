/** Z3, in a thread of its own: that can be ended at any moment, and its crash is not ours. */

import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { constVoid } from 'fp-ts/function'
import { unsure, type Answer, type Query } from '../core/proof/solver'

/** Starts the thread from its built file. What Z3 prints is dropped. */
export const startSolver = (file: string): Worker =>
  new Worker(file, { stdout: true, stderr: true }).on('error', constVoid)

const reasonOf = ({ code, message }: NodeJS.ErrnoException): string =>
  code === 'MODULE_NOT_FOUND'
    ? 'the package z3-solver is not installed'
    : (message.split('\n')[0] ?? '')

/** The answer, and the solver if it can take another query. The signal cuts the wait short. */
export const consult = async (
  solver: Worker,
  query: Query,
  signal: AbortSignal,
): Promise<readonly [Answer, Worker | undefined]> => {
  solver.postMessage(query)
  return once(solver, 'message', { signal }).then(
    ([answer]) => [answer as Answer, solver],
    (error: NodeJS.ErrnoException) => {
      void solver.terminate()
      return [unsure(reasonOf(error)), undefined]
    },
  )
}
