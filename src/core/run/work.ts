/** Long work as a value. It pauses often, so that a shell can show progress, hear Ctrl-C and ask the solver. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import type { Answer, Query } from '../proof/solver'

/** What the shell tells the work when it resumes it. */
export interface Resumption {
  /** In milliseconds, from any origin. */
  readonly now: number
  readonly answer?: Answer
}

export interface Pause<A> {
  /** For the line of progress. */
  readonly doing: string
  /** The effort to count for it. See `effort.ts`. */
  readonly cost?: number
  /** What to ask the solver before resuming. */
  readonly query?: Query
  /** When an answer is no longer wanted. */
  readonly deadline?: number
  readonly resume: (resumption: Resumption) => Work<A>
  /** Present if the work can make a result of what it has so far. Other work is just dropped. */
  readonly cutShort?: () => Work<A>
}

/** A pause, or the result. */
export type Work<A> = E.Either<Pause<A>, A>

export const done = <A>(result: A): Work<A> => E.right(result)

export const pause = <A>(doing: string, resume: Pause<A>['resume'], cost = 0): Work<A> =>
  E.left({ doing, resume, cost })

/** The same pause, with something done to whichever work follows it. */
const followedBy = <A, B>(paused: Pause<A>, change: (rest: Work<A>) => Work<B>): Pause<B> => {
  const { resume, cutShort } = paused
  return {
    ...paused,
    resume: (resumption) => change(resume(resumption)),
    cutShort: cutShort && (() => change(cutShort())),
  }
}

/** Does some work, and then the work that its result calls for. */
export const andThen = <A, B>(work: Work<A>, next: (result: A) => Work<B>): Work<B> =>
  E.isRight(work) ? next(work.right) : E.left(followedBy(work.left, (rest) => andThen(rest, next)))

export const map = <A, B>(work: Work<A>, change: (result: A) => B): Work<B> =>
  andThen(work, (result) => done(change(result)))

/** Says what some work is a part of. */
export const during = <A>(whole: string, work: Work<A>): Work<A> =>
  E.mapLeft((paused: Pause<A>) => ({
    ...followedBy(paused, (rest) => during(whole, rest)),
    doing: [whole, paused.doing].filter(Boolean).join(': '),
  }))(work)

/** What becomes of work that a shell interrupts: its result so far, or else a pause to be dropped. */
export const interrupted = <A>(first: Work<A>): Work<A> =>
  tailRec(first, (work: Work<A>) =>
    E.isLeft(work) && work.left.cutShort ? E.left(work.left.cutShort()) : E.right(work),
  )

/** The result so far of work that may not go on, if it can be cut short. */
export const givenUp = <A>(work: Work<A>): Work<A | undefined> =>
  E.orElseW(() => done(undefined))(interrupted(work))

/** Work that has this result if it is cut short. */
export const orSoFar = <A>(work: Work<A>, soFar: A): Work<A> =>
  E.mapLeft((paused: Pause<A>) => ({
    ...followedBy(paused, (rest) => orSoFar(rest, soFar)),
    cutShort: () => done(soFar),
  }))(work)

const before = <A>(deadline: number, work: Work<A>): Work<A | undefined> =>
  E.mapLeft((paused: Pause<A>) => ({
    ...paused,
    deadline: Math.min(deadline, paused.deadline ?? Infinity),
    resume: (resumption: Resumption) =>
      resumption.now < deadline ? before(deadline, paused.resume(resumption)) : givenUp(work),
  }))(work)

/** Interrupts work that takes longer than some seconds. Unless it can be cut short, it gives nothing. */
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

/** `&&` for work. */
export const andAlso = (first: Work<boolean>, second: () => Work<boolean>): Work<boolean> =>
  andThen(first, (holds) => (holds ? second() : done(false)))

/** Whether every item passes a test. The items after one that fails are not tried. */
export const every = <A>(
  items: ReadonlyArray<A>,
  passes: (item: A) => Work<boolean>,
): Work<boolean> => reduce(items, true, (sofar, item) => (sofar ? passes(item) : done(false)))

/** The first result that some of these give. */
export const inOrder = <A>(
  attempts: ReadonlyArray<() => Work<A | undefined>>,
): Work<A | undefined> => firstOf(attempts, (attempt) => attempt())

/** Work as it is at its next pause. Without a time, the clock stands still. */
export const resumed = <A>(work: Work<A>, now = 0): Work<A> =>
  E.isLeft(work) ? work.left.resume({ now }) : work

/** The result of work for which nobody watches the clock, and there is no solver. */
export const finish = <A>(work: Work<A>): A =>
  tailRec(work, (current: Work<A>) => (E.isLeft(current) ? E.left(resumed(current)) : current))
