/** The small edits of a line that is there: the slips that a beginner makes, undone. */

import { lineKey } from '../../../core/errors/places'
import { within, type Span } from '../../../core/errors/span'
import type { Lines } from '../../../core/errors/wording'
import { tokenize } from '../../../core/source/lexicon'
import { completionsAt } from '../../language/completion'
import { mentionsIn, syntaxIn, type Writing } from '../../language/mentions'
import type { Edit } from '../fix'
import { MOST_TOKENS, type CodeLine } from './vocabulary'

const replacing = (
  kind: Edit['kind'],
  line: Span,
  { column, length }: Span,
  text: string,
): Edit => {
  const changed =
    line.lineText.slice(0, column - 1) + text + line.lineText.slice(column - 1 + length)
  const fix = { from: line.line, to: line.line, lines: [changed] }
  return { kind, span: line, fix, word: { span: { ...line, column, length }, text } }
}

/** What completion offers in the place of each word, in the letter case that the word has. */
const otherWords = (writing: Writing, { span: line }: CodeLine): ReadonlyArray<Edit> =>
  mentionsIn(writing)
    .filter(({ token }) => lineKey(token.span) === lineKey(line))
    .flatMap(({ token, keyword }) => {
      const { span = token.span, items = [] } = completionsAt(writing, token.span) ?? {}
      const isShouted = keyword === 'instruction' && token.text === token.text.toUpperCase()
      return items.map(({ text }) =>
        replacing('word', line, span, isShouted ? text.toUpperCase() : text),
      )
    })

/** A number by itself or between brackets, and not a part of a name. */
const INTEGER = /(?<![\w.])-?\d{1,9}(?![\w.])/g

const neighbours = (line: CodeLine): ReadonlyArray<Edit> =>
  tokenize(INTEGER, line, Infinity).flatMap(({ text, span }) => {
    const n = Number(text)
    const putting =
      (kind: Edit['kind']) =>
      (other: number): Edit =>
        replacing(kind, line.span, span, String(other))
    // A number that is further off is more often one that merely suits the cases.
    return [
      ...[n - 1, n + 1, 0, 1].map(putting('word')),
      ...[-n, n - 2, n + 2].map(putting('number')),
    ]
  })

/** One operator for another. */
const otherOperators = (writing: Writing, line: CodeLine): ReadonlyArray<Edit> => {
  const { lexicon, language } = syntaxIn(writing)
  return (language?.alike ?? []).flatMap((group) =>
    tokenize(lexicon.token, line, MOST_TOKENS)
      .filter(({ text }) => group.includes(text))
      .flatMap(({ span }) => group.map((other) => replacing('word', line.span, span, other))),
  )
}

/** `[reg1]` for `reg1`, and `reg1` for `[reg1]`. */
const indirections = (writing: Writing, line: CodeLine): ReadonlyArray<Edit> =>
  line.operands.flatMap(({ text, span }) => {
    const { indirect } = syntaxIn(writing).language ?? {}
    const bare = text.replace(/^\W\s*|\s*\W$/g, '')
    if (indirect === undefined) return []
    return [
      replacing(
        'word',
        line.span,
        span,
        indirect(bare) === text.replace(/\s/g, '') ? bare : indirect(text),
      ),
    ]
  })

/** The comments between the two lines stay where they are. */
const swapped = (
  { sources }: Writing,
  { span }: CodeLine,
  next: CodeLine | undefined,
): ReadonlyArray<Edit> => {
  if (next?.span.file !== span.file) return []
  const [from, to] = [span.line, next.span.line]
  const between =
    sources
      .find(({ name }) => name === span.file)
      ?.text.split('\n')
      .slice(from, to - 1) ?? []
  return [
    {
      kind: 'order',
      span,
      fix: { from, to, lines: [next.span.lineText, ...between, span.lineText] },
    },
  ]
}

/** A comment after the code stays, since it may be a directive. */
const deleted = ({ text, span }: CodeLine): Edit => {
  const comment = span.lineText.slice(text.trimEnd().length).trim()
  return {
    kind: 'deletion',
    span,
    fix: { from: span.line, to: span.line, lines: comment ? [comment] : [] },
  }
}

/** Another of the program's operands, of whatever kind, or the two operands the other way round. */
const otherOperands = ({ span: line, operands }: CodeLine, known: Lines): ReadonlyArray<Edit> => {
  const [first, second] = operands
  const others = operands.flatMap(({ span }) =>
    known.map((text) => replacing('operand', line, span, text)),
  )
  if (first === undefined || second === undefined) return others
  const gap = line.lineText.slice(first.span.column - 1 + first.span.length, second.span.column - 1)
  const both = within(first.span, 0, first.span.length + gap.length + second.span.length)
  return [replacing('operand', line, both, second.text + gap + first.text), ...others]
}

/** Each once, and none that leaves the line as it is. */
const distinct = (all: ReadonlyArray<Edit>): ReadonlyArray<Edit> => {
  const texts = all.map(({ fix }) => fix.lines.join('\n'))
  return all.filter(
    ({ span }, at) => texts[at] !== span.lineText && texts.indexOf(texts[at] ?? '') === at,
  )
}

/** Another number or operator. A line has few of these. */
export const slipsOf = (writing: Writing, line: CodeLine): ReadonlyArray<Edit> =>
  distinct([...neighbours(line), ...otherOperators(writing, line)])

/** All the others, from the plainest. */
export const editsOf = (
  writing: Writing,
  line: CodeLine,
  next: CodeLine | undefined,
  operands: Lines,
): ReadonlyArray<Edit> => {
  const slips = slipsOf(writing, line)
  return distinct([
    ...slips,
    ...indirections(writing, line),
    ...otherWords(writing, line),
    ...swapped(writing, line, next),
    deleted(line),
    ...otherOperands(line, operands),
  ]).slice(slips.length)
}

/** Each two edits of one line that change different words, as one edit. */
export const twoWordsOf = (edits: ReadonlyArray<Edit>): ReadonlyArray<Edit> =>
  edits.flatMap(({ span, word: first }) =>
    edits.flatMap(
      ({
        span: line,
        word: second,
        fix: {
          lines: [changed = ''],
        },
      }) => {
        const isBefore =
          first &&
          second &&
          line === span &&
          first.span.column + first.span.length < second.span.column
        if (!isBefore) return []
        const { fix } = replacing('word', { ...line, lineText: changed }, first.span, first.text)
        return [{ kind: 'words', span, fix } as const]
      },
    ),
  )
