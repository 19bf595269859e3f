/** Long work as a value. It pauses often, so that a shell can show progress, hear Ctrl-C and ask the solver. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { plural } from '../core/errors/phrases'
import { start } from '../core/run/events'
import { runFindingLoops, runFrom, type Outcome, type Run } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import { sliceOf } from '../core/run/slices'

/** Whether an SMT-LIB script can be satisfied, and if so, the values of some of its 32-bit constants. */
export interface Query {
  readonly script: string
  readonly wanted: ReadonlyArray<string>
}

export type Answer =
  | { readonly kind: 'impossible' }
  | { readonly kind: 'example'; readonly values: ReadonlyArray<number> }
  | { readonly kind: 'unsure'; readonly reason: string }

/** What the shell tells the work when it resumes it. */
export interface Reply {
  /** In milliseconds, from any origin. */
  readonly now: number
  readonly answer?: Answer
}

export interface Pause<A> {
  /** For the line of progress. */
  readonly doing: string
  /** What to ask the solver before resuming. */
  readonly query?: Query
  /** When an answer is no longer wanted. */
  readonly deadline?: number
  readonly resume: (reply: Reply) => Work<A>
}

/** A pause, or the result. */
export type Work<A> = E.Either<Pause<A>, A>

export const done = <A>(result: A): Work<A> => E.right(result)

export const pause = <A>(doing: string, resume: Pause<A>['resume']): Work<A> =>
  E.left({ doing, resume })

/** Does some work, and then the work that its result calls for. */
export const andThen = <A, B>(work: Work<A>, next: (result: A) => Work<B>): Work<B> =>
  E.isRight(work)
    ? next(work.right)
    : E.left({ ...work.left, resume: (reply) => andThen(work.left.resume(reply), next) })

export const map = <A, B>(work: Work<A>, change: (result: A) => B): Work<B> =>
  andThen(work, (result) => done(change(result)))

/** Says what some work is a part of. */
export const during = <A>(whole: string, work: Work<A>): Work<A> =>
  E.mapLeft((paused: Pause<A>) => ({
    ...paused,
    doing: [whole, paused.doing].filter(Boolean).join(': '),
    resume: (reply: Reply) => during(whole, paused.resume(reply)),
  }))(work)

export const solving = (query: Query): Work<Answer> =>
  E.left({
    doing: '',
    query,
    resume: ({ answer }) => done(answer ?? { kind: 'unsure', reason: 'there is no solver' }),
  })

const before = <A>(deadline: number, work: Work<A>): Work<A | undefined> =>
  E.mapLeft((paused: Pause<A>) => ({
    ...paused,
    deadline: Math.min(deadline, paused.deadline ?? Infinity),
    resume: (reply: Reply) =>
      reply.now >= deadline ? done(undefined) : before(deadline, paused.resume(reply)),
  }))(work)

/** Gives nothing if the work takes longer than some seconds. */
export const within = <A>(seconds: number, begin: () => Work<A>): Work<A | undefined> =>
  pause('', ({ now }) => before(now + seconds * 1000, begin()))

/** `tailRec` for work: repeats a step until it gives a `Right`. */
export const repeat = <A, B>(first: A, step: (current: A) => Work<E.Either<A, B>>): Work<B> =>
  tailRec(first, (current: A): E.Either<A, Work<B>> => {
    const work = step(current)
    return E.isRight(work)
      ? E.map(done<B>)(work.right)
      : E.right(
          andThen(
            work,
            E.match((next) => repeat(next, step), done),
          ),
        )
  })

export const reduce = <A, B>(
  items: ReadonlyArray<A>,
  first: B,
  step: (sum: B, item: A) => Work<B>,
): Work<B> =>
  repeat<readonly [number, B], B>([0, first], ([index, sum]) =>
    index < items.length
      ? map(step(sum, items[index] as A), (next) => E.left([index + 1, next] as const))
      : done(E.right(sum)),
  )

export const traverse = <A, B>(
  items: ReadonlyArray<A>,
  each: (item: A) => Work<B>,
): Work<ReadonlyArray<B>> =>
  map(
    reduce(items, List<B>(), (results, item) => map(each(item), (one) => results.push(one))),
    (results) => results.toArray(),
  )

/** The first result that some item gives. The items after it are not tried. */
export const firstOf = <A, B>(
  items: ReadonlyArray<A>,
  attempt: (item: A) => Work<B | undefined>,
): Work<B | undefined> =>
  reduce<A, B | undefined>(items, undefined, (found, item) =>
    found === undefined ? attempt(item) : done(found),
  )

/** The result of work for which nobody watches the clock, and there is no solver. */
export const finish = <A>(work: Work<A>): A =>
  tailRec(work, (current: Work<A>) =>
    E.isLeft(current) ? E.left(current.left.resume({ now: 0 })) : current,
  )

/** A run this short needs no pause, even if a few dozen follow one another. */
const FIRST_SLICE = 4096

/** Takes something that holds a run to that run's end, a slice at a time. */
export const inSlices = <A>(
  setup: Setup,
  first: A,
  outcomeOf: (current: A) => Outcome,
  runUntil: (current: A, step: number) => A,
): Work<A> => {
  const from = (current: A): Work<A> => {
    const here = outcomeOf(current)
    return here.status === 'paused'
      ? pause(plural(here.steps, 'step'), () =>
          from(runUntil(current, here.steps + sliceOf(setup, here))),
        )
      : done(current)
  }
  const here = outcomeOf(first)
  return from(runUntil(first, Math.min(FIRST_SLICE, setup.program.slice?.(here.state) ?? Infinity)))
}

/** `runToEnd`, with pauses. */
export const running = (setup: Setup): Work<Outcome> =>
  map(
    inSlices<Run>(
      setup,
      runFrom(start(setup)),
      ({ outcome }) => outcome,
      (run, step) => runFindingLoops(setup, run, step),
    ),
    ({ outcome }) => outcome,
  )
