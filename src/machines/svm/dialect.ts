/** What the two editions of the handout disagree on. */
export interface Dialect {
  /** What `and` and `or` give when they do not hold. */
  readonly falseValue: number
  /** The values for which `jc` jumps and `not` gives -1. */
  readonly isTrue: (value: number) => boolean
}

const handout: Dialect = { falseValue: 0, isTrue: (value) => value > 0 }
const revised: Dialect = { falseValue: -1, isTrue: (value) => value >= 0 }

/** The default comes first. */
export const DIALECT_NAMES = ['handout', 'revised'] as const

/** The dialect that the user chose, or the default. */
export const dialectNamed = (name: string | undefined): Dialect =>
  name === 'revised' ? revised : handout
