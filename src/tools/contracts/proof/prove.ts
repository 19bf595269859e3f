/**
 * Decides whether a contract holds from every allowed start. docs/proofs.md explains the methods.
 *
 * A refutation is a run of the definition, so no fault here can make a false one. A proof by
 * induction rests on the argument below. `exhaustion.ts` and `unrolling.ts` each have their own.
 *
 * Every run is a chain of rounds: from the start to a cut, from cut to cut, and from a cut to an
 * ending. Each is followed on terms, from a state that stands for all that arrive at its cut. The
 * solver shows that no round breaks a clause or ends in anything but a halt, given `requires` and
 * the invariants at its cut. Only its answer "impossible" counts. An example or a doubt leaves the
 * obligation open, and so does a gap in the terms, such as a float.
 *
 * - Wrapping. A clause is about integers, and an instruction wraps its result. At first a result
 *   that would wrap is an ending, to be ruled out as a fault is. So the exact terms are those of the
 *   real run. If that fails, the proof starts again with terms that wrap as the machine does.
 * - Two names for one cell. Every name becomes an address in one array, so a write through a pointer
 *   reaches each name of its cell. What a loop leaves alone is either the very same term on every
 *   way to its head, or an invariant that is shown like any other.
 * - A `requires` that nothing meets would prove anything. So nothing is proved before a start has
 *   met it on the definition. If the solver shows that none can, that is an error.
 * - An invariant that is assumed but never shown. Only those that `inductive` has kept are assumed.
 *   A stated one is a guess like the others, and is an obligation besides. The advice on an open
 *   proof does assume the stated ones, but all that it can give is `unknown`.
 * - A loop that does not end breaks no obligation. So a proof also needs a ranking of every cycle of
 *   cuts, and a path that passes no cut for long is a gap. Without the ranking it is only partial.
 *
 * This trusts Z3, the lemmas about quantifiers, and two things that laws hold to their definitions:
 * the step on formulas and the algebra of formulas. It takes Minila's integers as unbounded.
 */

import { showPlace } from '../../../core/errors/places'
import { plural } from '../../../core/errors/wording'
import { symbolic } from '../../../core/proof/step'
import { budgeted, effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { taking } from '../../proof/induction'
import type { Ranges } from '../../starts/ranges'
import { meetsRequires, type Harness, type Start } from '../trials/harness'
import { tryContract, type Trials } from '../trials/search'
import { adviceOn, MORE_TIME, spanAt, TRY_TRIALS } from './advice'
import { asking, findStart, replayed } from './examples'
import { byExhaustion } from './exhaustion'
import { chained } from './guesses'
import { advanced, begun, concluded, isWhole, needed, type Induction } from './induction'
import { problemOf, type Problem } from './problem'
import { rangesOf } from './ranges'
import { byUnrolling } from './unrolling'
import { refutedBy, unknown, type Proved, type Refuted, type Verdict } from './verdict'

/** In seconds. */
export const DEFAULT_TIMEOUT = 30

export interface Request {
  /** The effort is what a small computer does in this many seconds. */
  readonly timeout?: number
  /** After how many seconds the clock ends a proof that still has effort left. By default, the timeout. */
  readonly deadline?: number
  /** Whether a proof lists the invariants that it needs. Picking them takes as long as the proof. */
  readonly explains?: boolean
}

/** The parts of all the effort that one question, and each method, may take. */
const SHARES = {
  guess: 1 / 200,
  goal: 1 / 40,
  induction: 1 / 3,
  wrapping: 1 / 10,
  exhaustion: 1 / 3,
  unrolling: 1 / 5,
  explaining: 1 / 5,
}

type Effort = (part: keyof typeof SHARES) => number

/** Some starts, of which one surely meets `requires`, or the verdict if there is none to be had. */
const allowedStarts = (
  problem: Problem,
  effort: Effort,
  known: ReadonlyArray<Start>,
): W.Work<ReadonlyArray<Start> | Verdict> => {
  const { harness, allowed } = problem
  if (known.some((start) => meetsRequires(harness, start))) return W.done(known)
  const { span } = harness.contract.requires[0] ?? harness.contract
  const none = unknown(
    `found no start that meets the 'requires' at ${showPlace(span)}`,
    'state it more simply',
  )
  return W.andThen(
    findStart(problem, effort('goal'), allowed),
    (found): W.Work<ReadonlyArray<Start> | Verdict> => {
      if (found.kind === 'unsure') return W.done(none)
      if (found.kind === 'example')
        return W.done(meetsRequires(harness, found.start) ? [found.start] : none)
      const hint = 'it may contradict itself, or name a location that does not vary'
      return W.done({
        kind: 'refused',
        error: { code: 'usage', message: "no start meets 'requires'", span, hint },
      })
    },
  )
}

const provedBy = (induction: Induction, effort: Effort, explains: boolean): W.Work<Proved> =>
  W.map(
    explains
      ? W.during('choosing the invariants', budgeted(effort('explaining'), needed(induction)))
      : W.done([]),
    (clauses = []) => ({
      kind: 'proved',
      method: induction.heads.length > 0 ? 'induction' : 'paths',
      invariants: chained(clauses).map(({ place, text }) => ({
        span: spanAt(induction.problem, place),
        text,
      })),
    }),
  )

/** The solver's example against an open obligation has a start, and the run from that may well break it. */
const refutedAt = ({ problem, known, open, efforts }: Induction): W.Work<Refuted | undefined> =>
  W.firstOf(open, (obligation) =>
    W.andThen(findStart(problem, efforts.goal, taking(known, obligation)), (found) =>
      W.map(replayed(problem, found), refutedBy),
    ),
  )

const decide = (
  exact: Problem,
  wrapping: Problem,
  starts: ReadonlyArray<Start>,
  effort: Effort,
  explains: boolean,
): W.Work<Verdict> => {
  const efforts = { guess: effort('guess'), goal: effort('goal') }
  const induction = (
    problem: Problem,
    part: 'induction' | 'wrapping',
  ): W.Work<Induction | undefined> =>
    W.during(
      'by induction',
      budgeted(effort(part), W.andThen(begun(problem, efforts, starts), advanced)),
    )
  const ifWhole = (found?: Induction): W.Work<Verdict | undefined> =>
    found && isWhole(found) ? provedBy(found, effort, explains) : W.done(undefined)
  const pressed = (found?: Induction): W.Work<Verdict | undefined> =>
    found?.open.length
      ? W.andThen(concluded(found, 'goal'), (next) =>
          W.inOrder([() => ifWhole(next), () => refutedAt(next)]),
        )
      : ifWhole(found)
  // A result may wrap and do no harm, as when it is never used.
  const withWrapping = (first?: Induction): W.Work<Verdict | undefined> =>
    first?.open.length && first.open.every(({ cause }) => cause === 'overflow')
      ? W.andThen(induction(wrapping, 'wrapping'), (second) =>
          second?.ending && !isWhole(second) ? adviceOn(second) : pressed(second),
        )
      : W.done(undefined)
  const otherwise = (first: Induction | undefined, ranges: Ranges): W.Work<Verdict | undefined> =>
    W.inOrder([
      () => budgeted(effort('exhaustion'), byExhaustion(wrapping, ranges, effort('exhaustion'))),
      () => pressed(first),
      () => budgeted(effort('unrolling'), byUnrolling(wrapping, ranges, efforts.goal)),
      () => withWrapping(first),
      () => (first ? adviceOn(first) : W.done(undefined)),
    ])
  const verdict = W.andThen(induction(exact, 'induction'), (first) =>
    W.inOrder([
      () => ifWhole(first),
      () => W.andThen(rangesOf(exact, asking(efforts.guess)), (ranges) => otherwise(first, ranges)),
    ]),
  )
  return W.map(
    verdict,
    (found) => found ?? unknown('the search for invariants took too much effort', MORE_TIME),
  )
}

/** The verdict of the prover alone. Its guesses come from runs of `starts`, which should meet `requires`. */
export const solve = (
  harness: Harness,
  starts: ReadonlyArray<Start>,
  { timeout = DEFAULT_TIMEOUT, explains = false }: Request = {},
): W.Work<Verdict> => {
  const effort: Effort = (part) => effortOf(timeout) * SHARES[part]
  const [exact, wrapping] = [true, false].map((isExact) => {
    const program = symbolic(harness.setup.program, isExact)
    return program && problemOf(harness, program)
  })
  if (!exact || !wrapping)
    return W.done(
      unknown('the prover knows only starts of integers, with no keys to come', TRY_TRIALS),
    )
  return W.andThen(allowedStarts(exact, effort, starts), (found) =>
    'kind' in found ? W.done(found) : decide(exact, wrapping, found, effort, explains),
  )
}

/** Trials find most mistakes before the solver has even started. The clock is a last resort. */
export const prove = (harness: Harness, request: Request = {}): W.Work<Verdict> => {
  const { machine, program, options } = harness.setup
  const { timeout = DEFAULT_TIMEOUT, deadline = timeout } = request
  if (program.lifting === undefined) {
    const message = `there are no proofs for ${options.dialect && machine.dialects.length > 1 ? 'this dialect of ' : ''}${machine.title}`
    return W.done({ kind: 'refused', error: { code: 'usage', message, hint: TRY_TRIALS } })
  }
  const afterTrials = ({ witness, held, undecided }: Trials): W.Work<Verdict> =>
    witness
      ? W.done({ kind: 'refuted', witness })
      : solve(harness, [...held, ...undecided.map(({ start }) => start)], request)
  return W.map(
    W.within(deadline, () => W.during('proving', W.andThen(tryContract(harness), afterTrials))),
    (found) => found ?? unknown(`nothing was shown in ${plural(deadline, 'second')}`, MORE_TIME),
  )
}
