/** `svm/prove`. It stands apart from the rest of the library, which is pure and needs nothing of Node's. */

import { join } from 'node:path'
import type { Worker } from 'node:worker_threads'
import * as E from 'fp-ts/Either'
import type { Invalid } from '../core/errors/invalid'
import type * as W from '../core/run/work'
import type { Program } from '../library/program'
import { proving, type Proof } from '../library/proofs'
import { iterate } from './iterate'
import { consult, startSolver } from './solver'

export type { Proof }

/** In milliseconds. A timer cannot wait longer. */
const LONGEST_WAIT = 2 ** 31 - 1

const until = (deadline = Infinity): AbortSignal =>
  AbortSignal.timeout(Math.min(LONGEST_WAIT, Math.max(0, Math.ceil(deadline - performance.now()))))

const solved = <A>(first: W.Work<A>): Promise<A> =>
  iterate<readonly [W.Work<A>, Worker?], A>([first], async ([work, solver]) => {
    if (E.isRight(work)) {
      await solver?.terminate()
      return work
    }
    const { query, deadline, resume } = work.left
    const [answer, next] = query
      ? await consult(solver ?? startSolver(join(__dirname, 'solver.js')), query, until(deadline))
      : [undefined, solver]
    return E.left([resume({ now: performance.now(), answer }), next])
  })

/** Decides a program's contract, as `svm prove` does. `clauses` adds to it, as for `trials`. */
export const prove = (
  program: Program,
  clauses?: string,
  timeout?: number,
): Promise<E.Either<Invalid, Proof>> => solved(proving(program, clauses, timeout))
