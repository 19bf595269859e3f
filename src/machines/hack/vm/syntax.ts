import type { Pass, Problem } from '../../../core/errors/problems'
import type { Span } from '../../../core/errors/span'
import type { Token } from '../../../core/source/lexicon'
import type { BuiltIn } from '../os/routine'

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
  /** `lands` is on a label if another one follows the jump's own. */
  | { readonly op: 'goto' | 'if-goto'; readonly to: Destination; readonly lands?: 'on-label' }
  | { readonly op: 'call'; readonly to: Destination; readonly count: number }
  | { readonly op: 'function'; readonly name: Token; readonly count: number }
  /** What linking makes of a `call` of the built-in OS. */
  | { readonly op: 'built-in'; readonly name: string; readonly builtIn: BuiltIn }
  /** And of a `call` that cannot be made, in a program that may run all the same. */
  | { readonly op: 'bad-call'; readonly problem: Problem }
)

/** A label has no address of its own, so linking removes it. */
export interface Label {
  readonly op: 'label'
  readonly name: Token
  readonly span: Span
}

export type Line = Command | Label

/** The lines of one file, whether they were read or compiled, and its problems. */
export interface Unit extends Pass<Line> {
  readonly file: string
}

/** `legacy` has the rules of the first release that had an OS, for its recordings. */
export const DIALECTS = ['emulator', 'bare', 'legacy'] as const
export type Dialect = (typeof DIALECTS)[number]
