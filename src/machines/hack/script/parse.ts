import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { invalid, unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { MAX_STATEMENTS } from '../../../core/errors/limits'
import { grouped } from '../../../core/errors/wording'
import type { Parsed, Problem } from '../../../core/errors/problems'
import {
  C_COMMENTS,
  codeLines,
  tokenize,
  withoutComments,
  type Lexicon,
  type Statement as Words,
  type Token,
} from '../../../core/source/lexicon'
import { explained } from '../../../core/source/parsing'
import type { Source } from '../../../core/source/source'
import * as Stack from '../../../core/state/stack'
import type { Emulator } from './emulators'
import { parseHeader, parseSimple } from './parse-command'
import type { Header, Statement } from './syntax'

export const lexicon: Lexicon = {
  language: 'a test script',
  lineComment: '//',
  comments: C_COMMENTS,
  token: /"[^"\n]*"?|<>|<=|>=|[^\s{},;!<>="]+|\S/g,
  keywords: [],
}

/** The words up to a piece of punctuation. The last words of a script may have none. */
interface Clause {
  readonly words: Words | undefined
  readonly end: Token | undefined
}

const clausesOf = (tokens: ReadonlyArray<Token>): ReadonlyArray<Clause> => {
  const ends = [
    ...tokens.flatMap(({ text }, index) => (/^[{},;!]$/.test(text) ? [index] : [])),
    tokens.length,
  ]
  return ends.map((end, index) => {
    const [head, ...operands] = tokens.slice((ends[index - 1] ?? -1) + 1, end)
    return { words: head && { head, operands, span: head.span }, end: tokens[end] }
  })
}

/** A block that is still open, and what came before it in the block around it. */
interface Open {
  readonly brace: Token
  readonly header: Header | undefined
  readonly before: List<Statement>
}

interface Reading {
  readonly emulator: Emulator
  readonly statements: List<Statement>
  readonly open: Stack.Stack<Open>
  readonly problems: List<Problem>
}

/** Running a script recurses once for each level. */
const MAX_NESTING = 64

const complain = (reading: Reading, { span }: Token, message: string): Reading => ({
  ...reading,
  problems: reading.problems.push({ code: 'syntax', message, span }),
})

const add = (reading: Reading, parsed: Parsed<Statement>): Reading =>
  E.isLeft(parsed)
    ? { ...reading, problems: reading.problems.push(parsed.left) }
    : { ...reading, statements: reading.statements.push(parsed.right) }

const openBlock = (reading: Reading, words: Words | undefined, brace: Token): Reading => {
  const parsed = words && explained(words, parseHeader(reading.emulator, words))
  const header = parsed && E.isRight(parsed) ? parsed.right : undefined
  const opened = {
    ...reading,
    statements: List<Statement>(),
    open: Stack.push(reading.open, { brace, header, before: reading.statements }),
  }
  if (parsed === undefined)
    return complain(opened, brace, "expected 'repeat' or 'while' before '{'")
  if (E.isLeft(parsed)) return add(opened, parsed)
  return opened.open.size === MAX_NESTING + 1
    ? complain(opened, brace, `blocks are nested over the limit of ${MAX_NESTING}`)
    : opened
}

const closeBlock = (reading: Reading, brace: Token): Reading => {
  if (reading.open === undefined) return complain(reading, brace, "this '}' closes no block")
  const { header, before } = reading.open.top
  const statements = header
    ? before.push({ ...header, body: reading.statements.toArray() })
    : before
  return { ...reading, statements, open: reading.open.rest }
}

const read = (reading: Reading, { words, end }: Clause): Reading => {
  if (end?.text === '{') return openBlock(reading, words, end)
  const added = words
    ? add(reading, explained(words, parseSimple(reading.emulator, words)))
    : reading
  if (end?.text === '!') return add(added, E.right({ kind: 'stop', span: end.span }))
  return end?.text === '}' ? closeBlock(added, end) : added
}

export const parse = (emulator: Emulator, source: Source): Loaded<ReadonlyArray<Statement>> => {
  const code = withoutComments(lexicon, source.text)
  if ((code.match(lexicon.token)?.length ?? 0) > MAX_STATEMENTS) {
    const message = `the script is over the limit of ${grouped(MAX_STATEMENTS)} words`
    return E.left(invalid({ code: 'too-large', message, file: source.name }))
  }
  const tokens = codeLines(source, code).flatMap((line) => tokenize(lexicon.token, line, Infinity))
  const done = clausesOf(tokens).reduce<Reading>(read, {
    emulator,
    statements: List(),
    open: Stack.empty,
    problems: List(),
  })
  const { statements, problems } = done.open
    ? complain(done, done.open.top.brace, "this '{' is never closed")
    : done
  return unlessProblems(problems.toArray(), () => statements.toArray())
}
