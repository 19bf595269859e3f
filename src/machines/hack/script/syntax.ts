/** The test scripts of the course's emulators. */

import type { Span } from '../../../core/errors/span'

/** An item of `output-list`: `RAM[0]%D1.6.1`. */
export interface Column {
  readonly target: string
  readonly format: 'D' | 'X' | 'B' | 'S'
  readonly left: number
  readonly width: number
  readonly right: number
  /** The item is just a target. */
  readonly isBare: boolean
}

export const COMPARISONS = ['=', '<>', '<', '>', '<=', '>='] as const

/** The target that counts the steps. */
export const TIME = 'time'

const TEXT_VARIABLES = ['currentFunction', 'line'] as const
export type TextVariable = (typeof TEXT_VARIABLES)[number]

export const textVariable = (name: string): TextVariable | undefined =>
  TEXT_VARIABLES.find((known) => known.toLowerCase() === name.toLowerCase())

/** Each side is a number, or the name of a location. Or else the left is a text variable, and the right a word. */
export interface Condition {
  readonly left: number | string
  readonly comparison: (typeof COMPARISONS)[number]
  readonly right: number | string
}

/** `repeat` without a count has the count `Infinity`. */
export type Header = { readonly span: Span } & (
  | { readonly kind: 'repeat'; readonly count: number }
  | { readonly kind: 'while'; readonly condition: Condition }
)

export type Loop<Kind = Header['kind']> = Header & {
  readonly kind: Kind
  readonly body: ReadonlyArray<Statement>
}

export type Simple = { readonly span: Span } & (
  | { readonly kind: 'load' | 'compare-to' | 'output-file'; readonly path: string }
  | { readonly kind: 'set'; readonly target: string; readonly value: number }
  | { readonly kind: 'output-list'; readonly columns: ReadonlyArray<Column> }
  | { readonly kind: 'echo'; readonly text: string }
  | { readonly kind: 'step' | 'output' | 'clear-echo' | 'stop' }
)

export type Statement = Simple | Loop
