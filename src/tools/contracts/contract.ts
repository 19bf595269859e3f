/** A contract says what every run of a program gives. This reads one from its clauses. */

import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import { unlessProblems, type Loaded } from '../../core/errors/invalid'
import { separate, type Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import { within, type Span } from '../../core/errors/span'
import { grouped, listed } from '../../core/errors/wording'
import { locateAll } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { isOneOf, tokenize, type Token } from '../../core/source/lexicon'
import { syntaxError, unexpected } from '../../core/source/parsing'
import type { Names } from './language/names'
import {
  after,
  both,
  expression,
  listOf,
  map,
  name,
  parseAll,
  predicate,
  type Parser,
} from './language/parse'
import type { Expression, Predicate, Tree } from './language/syntax'
import { tokensOf } from './language/tokens'

export const CLAUSE_WORDS = [
  'let',
  'requires',
  'ensures',
  'assert',
  'invariant',
  'decreases',
  'vary',
] as const

export const isClauseWord = isOneOf(CLAUSE_WORDS)

/** A clause that is a condition. */
export interface Claim<Kind> {
  readonly kind: Kind
  readonly predicate: Predicate
  readonly span: Span
}

interface Decreases {
  readonly kind: 'decreases'
  readonly measures: ReadonlyArray<Expression>
  readonly span: Span
}

/** A clause that is checked whenever the run comes to an address. */
export type Check = (Claim<'assert' | 'invariant'> | Decreases) & { readonly pc: number }

export interface Let {
  readonly kind: 'let'
  readonly name: string
  readonly value: Expression
  readonly span: Span
}

type Clause =
  | Let
  | Claim<'requires'>
  | Claim<'ensures'>
  | Check
  | { readonly kind: 'vary'; readonly names: ReadonlyArray<string> }

export interface Contract {
  /** That of its first clause. */
  readonly span: Span
  readonly lets: ReadonlyArray<Let>
  readonly requires: ReadonlyArray<Claim<'requires'>>
  readonly ensures: ReadonlyArray<Claim<'ensures'>>
  readonly checks: ReadonlyArray<Check>
  /** The name of each location. Absent if the machine's own rule says what varies. */
  readonly vary?: ReadonlyArray<string>
}

/** All the expressions and conditions of a contract. */
export const treesOf = ({ lets, requires, ensures, checks }: Contract): ReadonlyArray<Tree> => [
  ...lets.map(({ value }) => value),
  ...[...requires, ...ensures, ...checks].flatMap((one): ReadonlyArray<Tree> =>
    one.kind === 'decreases' ? one.measures : [one.predicate],
  ),
]

/** The address of the instruction after a comment, or else that past the last of its file. */
const addressAfter = ({ listing, sourceLevel }: Program, { file, line }: Span): number => {
  const own = (sourceLevel?.isOpened ? sourceLevel.statements : listing).filter(
    ({ span }) => span.file === file,
  )
  const [next] = own
    .filter(({ span }) => span.line > line)
    .toSorted((a, b) => a.span.line - b.span.line)
  return next?.pc ?? (listing.findLast(({ span }) => span.file === file)?.pc ?? -1) + 1
}

/** Where a label is an instruction that does nothing, a loop's head is that and not the one after it. */
const headAt = (program: Program, pc: number): number => {
  if (program.labels.includes(pc) || !program.labels.includes(pc - 1)) return pc
  const { next, writes = [], growth = 0, calls } = program.dataflow().flowAt(pc - 1)
  const isIdle = next.length === 1 && next[0] === pc && writes.length === 0 && growth === 0
  return isIdle && calls === undefined ? pc - 1 : pc
}

/** Locations and ranges, as `--vary` takes them. */
const parseVary = (program: Program, line: Token): Parsed<Clause> => {
  const [, ...items] = tokenize(/(?:\[[^\]]*\]?|[^\s,[])+/g, line, Infinity)
  const writable = ({ text, span }: Token): Parsed<ReadonlyArray<string>> => {
    const found = locateAll(program, text)
    if (E.isLeft(found)) return syntaxError(span, found.left)
    return found.right.some((one) => one.pointer || one === program.pc)
      ? syntaxError(span, `${quote(text)} cannot vary`, {
          hint: 'name a register, a variable, a cell or a range such as [1..9]',
        })
      : E.right(found.right.map((one) => one.name))
  }
  if (items.length === 0)
    return syntaxError(line.span, 'expected a location, found the end of the clause')
  return E.flatMap(E.traverseArray(writable)(items), (names) =>
    E.right({ kind: 'vary', names: names.flat() }),
  )
}

const clauseAfter = (
  kind: Exclude<Clause['kind'], 'vary'>,
  program: Program,
  span: Span,
): Parser<Clause> => {
  const head = (): number => headAt(program, addressAfter(program, span))
  switch (kind) {
    case 'let':
      return map(both(name, after('=', expression)), ([{ text }, value]) => ({
        kind,
        name: text,
        value,
        span,
      }))
    case 'assert':
      return map(predicate, (one) => ({
        kind,
        predicate: one,
        span,
        pc: addressAfter(program, span),
      }))
    case 'invariant':
      return map(predicate, (one) => ({ kind, predicate: one, span, pc: head() }))
    case 'decreases':
      return map(listOf(expression), (measures) => ({ kind, measures, span, pc: head() }))
    default:
      return map(predicate, (one) => ({ kind, predicate: one, span }))
  }
}

const MAX_CHARACTERS = 5000

const parseClause = (names: Names, line: Token): Parsed<Clause> => {
  const { span } = line
  if (line.text.length > MAX_CHARACTERS)
    return syntaxError(span, `a clause has at most ${grouped(MAX_CHARACTERS)} characters`)
  if (/^vary(\s|$)/.test(line.text)) return parseVary(names.program, line)
  return E.flatMap(tokensOf(line), (tokens) => {
    const [first = line] = tokens
    const input = { tokens, at: 1, names, end: within(span, span.length, 1) }
    return isClauseWord(first.text) && first.text !== 'vary'
      ? parseAll(clauseAfter(first.text, names.program, span), input)
      : unexpected(first, listed(CLAUSE_WORDS.map(quote)))
  })
}

const letName = ({ text }: Token): string | undefined => /^let\s+([^\s=]*)/.exec(text)?.[1]

const ZERO: Expression = { kind: 'number', value: 0n }

/** A `let` may use those above it. A bad one still gives its name, or each use would be an error too. */
const withLet = (names: Names, line: Token): readonly [Names, Parsed<Clause>] => {
  const own = letName(line) ?? ''
  const clause = names.lets.has(own)
    ? syntaxError(line.span, `an earlier 'let' names ${quote(own)} already`)
    : parseClause(names, line)
  const value = E.isRight(clause) && clause.right.kind === 'let' ? clause.right.value : ZERO
  return [{ ...names, lets: names.lets.set(own, value) }, clause]
}

/** The clause of each line, or what is wrong with it. Those of `let` come first, for the others to use. */
export const parseClauses = (
  program: Program,
  lines: ReadonlyArray<Token>,
): ReadonlyArray<Parsed<Clause>> => {
  const [names, lets] = lines
    .filter((line) => letName(line) !== undefined)
    .reduce<readonly [Names, ReadonlyArray<Parsed<Clause>>]>(
      ([known, earlier], line) => {
        const [more, clause] = withLet(known, line)
        return [more, [...earlier, clause]]
      },
      [{ program, lets: Map(), bound: [] }, []],
    )
  return [
    ...lets,
    ...lines.filter((line) => letName(line) === undefined).map((line) => parseClause(names, line)),
  ]
}

/** Each clause is evaluated in each trial, and at each step of a proof. */
export const MAX_CLAUSES = 1000

/** Each cell that `vary` lists is a location of its own. */
const MAX_VARIED = 100_000

const cellsIn = ({ text }: Token): number =>
  Array.from(text.matchAll(/\[\s*(\d+)\s*\.\.\s*(\d+)\s*\]/g), ([, from, to]) =>
    Math.max(0, Number(to) - Number(from) + 1),
  ).reduce((sum, count) => sum + count, 0)

const excessIn = (lines: ReadonlyArray<Token>): Parsed<never> | undefined => {
  const [extra, varies] = [lines[MAX_CLAUSES], lines.filter(({ text }) => text.startsWith('vary'))]
  if (extra)
    return syntaxError(extra.span, `a contract has at most ${grouped(MAX_CLAUSES)} clauses`)
  return varies[0] && varies.reduce((sum, line) => sum + cellsIn(line), 0) > MAX_VARIED
    ? syntaxError(varies[0].span, `'vary' lists at most ${grouped(MAX_VARIED)} cells`)
    : undefined
}

/** The contract that some lines make, each a whole clause with no marker. With no lines there is none. */
export const contractOf = (
  program: Program,
  lines: ReadonlyArray<Token>,
): Loaded<Contract | undefined> => {
  const [first] = lines
  if (first === undefined) return E.right(undefined)
  const excess = excessIn(lines)
  const { items, problems } = separate(excess ? [excess] : parseClauses(program, lines))
  const varied = items.flatMap((one) => (one.kind === 'vary' ? one.names : []))
  return unlessProblems(problems, () => ({
    span: first.span,
    lets: items.filter((one) => one.kind === 'let'),
    requires: items.filter((one) => one.kind === 'requires'),
    ensures: items.filter((one) => one.kind === 'ensures'),
    checks: items.filter((one) => 'pc' in one),
    vary: varied.length > 0 ? varied : undefined,
  }))
}
