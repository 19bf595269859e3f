/** The two programs of a comparison. */

export type Side = 'a' | 'b'

/** Something for each of the two programs. */
export type Both<A> = Readonly<Record<Side, A>>

export const SIDES = ['a', 'b'] as const

/** Makes something for each. */
export const both = <A>(make: (side: Side) => A): Both<A> => ({ a: make('a'), b: make('b') })
