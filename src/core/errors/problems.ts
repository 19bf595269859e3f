/** Errors found at load. They are gathered, so that one bad line does not hide the next. */

import * as E from 'fp-ts/Either'
import type { VmError } from './error'

/** An error found at load. Searching for a hint is slow, so it waits until the error is shown. */
export interface Problem extends VmError {
  readonly findHint?: () => string | undefined
  /** A word, and those that it may be a slip for. */
  readonly misspelt?: readonly [word: string, known: Iterable<string>]
}

export type Parsed<A> = E.Either<Problem, A>

/** What a pass over a program made of it, and what it could not. */
export interface Pass<A> {
  readonly items: ReadonlyArray<A>
  readonly problems: ReadonlyArray<Problem>
}

/** Sorts results into successes and problems. */
export const separate = <A>(results: ReadonlyArray<Parsed<A>>): Pass<A> => ({
  items: results.filter(E.isRight).map((result) => result.right),
  problems: results.filter(E.isLeft).map((result) => result.left),
})
