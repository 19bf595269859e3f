import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'

/** A search of the past, in slices, so that a shell can interrupt it. */
export interface Inquiry<A> {
  /** The steps up to this one are still to be searched. */
  readonly step: number
  readonly carryOn: () => E.Either<Inquiry<A>, A>
}

/** The same search, with something made of its result. */
export const concluding = <A, B>(
  { step, carryOn }: Inquiry<A>,
  conclude: (found: A) => B,
): Inquiry<B> => ({
  step,
  carryOn: () => E.bimap((next: Inquiry<A>) => concluding(next, conclude), conclude)(carryOn()),
})

/** A search, and then the one that its result calls for. */
export const andThen = <A, B>(
  { step, carryOn }: Inquiry<A>,
  next: (found: A) => Inquiry<B>,
): Inquiry<B> => ({
  step,
  carryOn: () => {
    const result = carryOn()
    return E.left(E.isLeft(result) ? andThen(result.left, next) : next(result.right))
  },
})

/** Takes a search to its end. */
export const resultOf = <A>(inquiry: Inquiry<A>): A =>
  tailRec(inquiry, ({ carryOn }: Inquiry<A>) => carryOn())
