/** What the two editions of the handout disagree on. */
export interface Dialect {
  /** What `and` and `or` give when they do not hold. */
  readonly falseValue: number
  /** The values for which `jc` jumps and `not` gives -1. */
  readonly isTrue: (value: number) => boolean
}

export const handout: Dialect = { falseValue: 0, isTrue: (value) => value > 0 }

export const revised: Dialect = { falseValue: -1, isTrue: (value) => value >= 0 }
