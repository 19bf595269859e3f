import type { Span } from '../../core/errors/span'
import type { Token } from '../../core/source/lexicon'

export const OPERATORS = ['add', 'sub', 'neg', 'eq', 'gt', 'lt', 'and', 'or', 'not'] as const

// prettier-ignore
export const SEGMENTS = ['constant', 'local', 'argument', 'this', 'that', 'static', 'temp', 'pointer'] as const
export type Segment = (typeof SEGMENTS)[number]

/** The segments that are somewhere in RAM. */
export type Stored = Exclude<Segment, 'constant'>

// prettier-ignore
export const MNEMONICS = ['push', 'pop', ...OPERATORS, 'label', 'goto', 'if-goto', 'function', 'call', 'return'] as const

/** A `Destination` is a name after parsing, and an address after linking. */
export type Command<Destination = Token> = { readonly span: Span } & (
  | { readonly op: (typeof OPERATORS)[number] | 'return' }
  | { readonly op: 'push'; readonly segment: Segment; readonly index: number }
  | { readonly op: 'pop'; readonly segment: Stored; readonly index: number }
  | { readonly op: 'goto' | 'if-goto'; readonly to: Destination }
  | { readonly op: 'call'; readonly to: Destination; readonly count: number }
  | { readonly op: 'function'; readonly name: Token; readonly count: number }
)

/** A label takes no step, so linking removes it. */
export interface Label {
  readonly op: 'label'
  readonly name: Token
  readonly span: Span
}

export type Line = Command | Label
