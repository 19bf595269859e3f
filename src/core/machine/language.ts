/** What an editor needs to know of a machine's language. None of it needs a program that loads. */

import { within } from '../errors/span'
import type { Token } from '../source/lexicon'
import type { Source } from '../source/source'

export type KeywordKind = 'instruction' | 'register' | 'segment'

/** A word of the language itself. It is read in any letter case. */
export interface Keyword {
  readonly kind: KeywordKind
  readonly text: string
  /** How it is written with its operands, such as `mov TO FROM`. */
  readonly form: string
  /** What it does or is, in plain text. */
  readonly meaning: string
}

/** What a name that a source defines stands for. */
export type NameKind = 'label' | 'function' | 'variable' | 'command'

/** A word that a source may use without defining it. Unless it has a kind, it is a function. */
export interface BuiltInName extends Omit<Keyword, 'kind'> {
  readonly kind?: KeywordKind
  readonly scope: string
}

/** A word of a source, and what may stand in its place. */
export interface Mention {
  /** Without the symbols around it, such as `#` or quotes. */
  readonly token: Token
  /** The kind of keyword that may stand here. A keyword comes before a name. */
  readonly keyword?: KeywordKind
  /** Present if a name may stand here. Equal names in one scope mean the same thing. */
  readonly scope?: string
  /** Further scopes whose names may stand here. */
  readonly nearby?: ReadonlyArray<string>
  /** Present if the name is defined here, and not just used. */
  readonly defines?: NameKind
  /** Of a definition: how it is declared, and what a comment says of it. */
  readonly form?: string
  readonly meaning?: string
  /** How a word is written here, if not just as it is. */
  readonly spell?: (word: string) => string
}

export interface Language {
  /** The instructions and registers, as they are in a dialect or else in the default one. */
  readonly keywords: (dialect: string | undefined) => ReadonlyArray<Keyword>
  readonly builtIns?: (dialect: string | undefined) => ReadonlyArray<BuiltInName>
  /** In source order. They are found word by word, so that a bad line hides no other. */
  readonly mentions: (source: Source) => ReadonlyArray<Mention>
  /** Whether a text may be a name wherever one stands. */
  readonly isName: (text: string) => boolean
  /** The operand for the cell whose address another operand gives. */
  readonly indirect?: (operand: string) => string
  /** Operands that are no single name of a location: a global pattern, and its replacement. */
  readonly operands?: ReadonlyArray<readonly [written: RegExp, location: string]>
  /** Each line is one step, of a label or an instruction, and does the same in any program with those labels. */
  readonly hasIndependentLines?: true
  /** Groups of tokens of which a slip may put one for another. */
  readonly alike?: ReadonlyArray<ReadonlyArray<string>>
}

/** For each keyword, its form and its meaning. */
export type Glossary<Word extends string = string> = Readonly<
  Record<Word, readonly [form: string, meaning: string]>
>

/** The keywords of a glossary. */
export const keywordsOf = (kind: KeywordKind, glossary: Glossary): ReadonlyArray<Keyword> =>
  Object.entries(glossary).map(([text, [form, meaning]]) => ({ kind, text, form, meaning }))

/** A token without the symbols that two patterns match, at its start and at its end. */
export const stripped = ({ text, span }: Token, before: RegExp, after?: RegExp): Token => {
  const rest = text.replace(before, '')
  const inner = after ? rest.replace(after, '') : rest
  return { text: inner, span: within(span, text.length - rest.length, inner.length) }
}
