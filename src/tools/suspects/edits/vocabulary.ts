/** The lines of a program, and the operands that its author is likely to have meant. */

import { OrderedSet, Seq, Set } from 'immutable'
import type { Lines } from '../../../core/errors/wording'
import { locatedAll } from '../../../core/machine/locate'
import { compilerOf, type Machine, type Sources } from '../../../core/machine/machine'
import type { Setup } from '../../../core/run/setup'
import { codeLines, tokenize, withoutComments, type Token } from '../../../core/source/lexicon'
import { keywordsIn, mentionsIn, sourcesIn, syntaxIn, type Writing } from '../../language/mentions'
import type { Tried } from '../cases'

/** A line that holds code. `text` is that line without its comments. */
export interface CodeLine extends Token {
  /** Its words, but for those that are instructions. */
  readonly operands: ReadonlyArray<Token>
}

/** A program as it is edited: in the language that it was opened in. */
export const writingOf = (
  machine: Machine,
  { sources, options, program }: Setup,
): Writing & { readonly sources: Sources } => ({
  machine,
  sources,
  dialect: options.dialect,
  file: sources.find(({ name }) => !compilerOf(machine, name) === !program.sourceLevel?.isOpened)
    ?.name,
})

export const codeLinesOf = (writing: Writing): ReadonlyArray<CodeLine> => {
  const { lexicon } = syntaxIn(writing)
  const instructions = Set(lexicon.keywords.map((keyword) => keyword.toLowerCase()))
  const isOperand = ({ text }: Token): boolean =>
    /\w/.test(text) && !instructions.has(text.toLowerCase().replace(/^\w+\./, ''))
  return sourcesIn(writing)
    .flatMap((source) => codeLines(source, withoutComments(lexicon, source.text)))
    .filter(({ text }) => text.trim() !== '')
    .map((line) => ({
      ...line,
      operands: tokenize(lexicon.token, line, MOST_TOKENS).filter(isOperand),
    }))
}

/** A whole program may stand on one line, but no student's slip is found among more words than this. */
export const MOST_TOKENS = 1000

/** Each further operand multiplies the lines that could be inserted. */
const MOST_OPERANDS = 24

/** A longer range is reached through a register, but for its first cell, which may be a count. */
const SHORT_RANGE = 3

/** The locations that a case gives a value to, or expects one in. */
const namedBy = ({ names, setup }: Tried): Lines =>
  names
    .map((name) => locatedAll(setup.program, name))
    .flatMap((locations) => (locations.length > SHORT_RANGE ? locations.slice(0, 1) : locations))
    .map(({ name }) => name)

/**
 * The likeliest first. An input or a result that no line names, or a label that nothing jumps to, is
 * the mark of a lost line. Then come the program's commonest operands, and those that anyone needs.
 */
export const operandsOf = (
  writing: Writing,
  lines: ReadonlyArray<CodeLine>,
  cases: ReadonlyArray<Tried>,
): Lines => {
  const uses = Seq(lines)
    .flatMap(({ operands }) => operands)
    .countBy(({ text }) => text)
  const stated = cases.flatMap(namedBy)
  const defined = mentionsIn(writing).flatMap(({ defines, token }) => (defines ? [token.text] : []))
  const keywords = keywordsIn(writing).filter(({ kind }) => kind !== 'instruction')
  return OrderedSet(stated.filter((name) => !uses.has(name)))
    .union(defined.filter((name) => uses.get(name) === 1).slice(0, SHORT_RANGE))
    .union(['1'], uses.sortBy((count) => -count).keySeq())
    .take(MOST_OPERANDS)
    .union(['0', '2', ...keywords.map(({ text }) => text), '-1'])
    .toArray()
}
