import { join } from 'node:path'
import { consult, startSolver } from '../../src/node/solver'
import { solve } from '../../src/tools/equivalence/proof/prove'
import { pose } from '../../src/tools/equivalence/request'
import { ROOT } from './cli'
import { load, unwrap } from './load'

let solver

afterAll(() => solver?.terminate())

/** Does work with the built solver. The clock stands still, so no result depends on speed. */
export const solved = async (first) => {
  let work = first
  while (work._tag === 'Left') {
    const { query, resume } = work.left
    if (query) solver ??= startSolver(join(ROOT, 'dist', 'solver.js'))
    const [answer] = query ? await consult(solver, query, new AbortController().signal) : []
    work = resume({ now: 0, answer })
  }
  return work.right
}

export const toProve = (a, b, request = {}, options = {}) =>
  unwrap(
    pose(load('svm', { 'a.svm': a }, options), load('svm', { 'b.svm': b }, options), {
      ...request,
      prove: true,
    }),
  )

/** What the solver alone finds, with no trials that could hide a fault of the prover. */
export const decided = (...asked) => solved(solve(toProve(...asked)))

export const within = (name, low, high) => [`${name} >= ${low}`, `${name} <= ${high}`]
