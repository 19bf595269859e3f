/** Reads a rubric: the directives of `svm test` with no comment marker, in cases that earn points. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { unlessProblems, type Loaded } from '../../core/errors/invalid'
import { listed } from '../../core/errors/wording'
import { separate, type Parsed, type Problem } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import { within, type Span } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import { ownOptionsOf, type Machines } from '../../core/machine/machine'
import { Seconds } from '../../core/machine/options'
import {
  C_COMMENTS,
  codeLines,
  tokenize,
  type Lexicon,
  type Token,
} from '../../core/source/lexicon'
import { lookalikeIn } from '../../core/source/lookalikes'
import { syntaxError, unexpected } from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { isClauseWord } from '../contracts/contract'
import {
  intoCases,
  isOptions,
  optionsOf,
  placedAt,
  toDirective,
  withoutOwnComments,
  type Case,
  type Directive,
} from '../testing/directives'
import { parseLike, type Like } from './like'

/** The line `prove [--timeout S]`. */
interface Proof {
  readonly span: Span
  readonly timeout?: number
}

export interface RubricCase extends Case {
  readonly heading: Directive
  readonly name: string
  readonly points: number
  readonly likes: ReadonlyArray<Like>
  /** The lines of its contract, if it has one. Only a program can tell what their names mean. */
  readonly clauses: ReadonlyArray<Token>
  /** Present if the contract is to be proved, and not just tried. */
  readonly proof?: Proof
  /** Students are not told its input or what it expects. */
  readonly isHidden: boolean
}

export interface Rubric {
  readonly file: string
  /** What `options --machine` names, and where. */
  readonly machine?: { readonly name: string; readonly span: Span }
  readonly cases: ReadonlyArray<RubricCase>
}

/** The other clauses stand at an instruction, of which a rubric knows nothing. */
const CLAUSES = ['let', 'requires', 'ensures', 'vary']

const lexicon: Lexicon = {
  language: 'a rubric',
  lineComment: '//',
  comments: C_COMMENTS,
  token: /"[^"]*"?|[^\s"]+/g,
  keywords: ['case', 'options', 'given', 'expect', 'like', 'hidden', ...CLAUSES, 'prove'],
}

/** No directive has more, so the rest of a hostile line need not be searched. */
const MOST_TOKENS = 256

const trimmed = ({ text, span }: Token): Token => ({
  text: text.trim(),
  span: within(span, text.length - text.trimStart().length, text.trim().length),
})

/** The name of a case is prose, and may hold any character. */
const parseLine = (own: Directive['own'], line: Token): Parsed<Directive> => {
  const written = toDirective(line, own)
  const word = written.word.toLowerCase()
  if (line.text.endsWith('/*')) return syntaxError(line.span, 'this comment is never closed')
  const [stray] =
    word === 'case' ? [] : tokenize(lexicon.token, line, MOST_TOKENS).flatMap(lookalikeIn)
  if (stray) return E.left(stray)
  if (word === 'hidden' && written.rest !== '')
    return syntaxError(line.span, `expected nothing after 'hidden', found ${quote(written.rest)}`)
  if (isClauseWord(word) && !CLAUSES.includes(word))
    return syntaxError(
      line.span,
      `${quote(word)} stands at an instruction, so a rubric cannot have it`,
    )
  return lexicon.keywords.includes(word)
    ? E.right({ ...written, word })
    : unexpected(
        { text: written.word, span: within(line.span, 0, word.length) },
        listed(lexicon.keywords.map(quote)),
        didYouMean(word, lexicon.keywords) ?? "a comment starts with '//'",
      )
}

const MACHINE_FLAG = /(?<!\S)--machine[=\s]\s*(\S+)/

const machineIn = ({ word, rest }: Directive): string | undefined =>
  word === 'options' ? MACHINE_FLAG.exec(rest)?.[1] : undefined

const withoutMachine = (one: Directive): Directive =>
  machineIn(one) === undefined ? one : { ...one, rest: one.rest.replace(MACHINE_FLAG, '') }

const parseHeading = ({ text, span }: Directive): Parsed<Pick<RubricCase, 'name' | 'points'>> => {
  const [, points, name] = /^\S+\s+(\d{1,9}(?:\.\d{1,4})?|\.\d{1,4})\s+(.+)$/.exec(text) ?? []
  return name === undefined
    ? syntaxError(span, `expected 'case POINTS NAME', found ${quote(text)}`, {
        hint: 'write it as in: case 1.5 both are negative',
      })
    : E.right({ name: name.replace(/\s+/g, ' '), points: Number(points) })
}

const isLike = ({ word }: Directive): boolean => word === 'like'

const isHidden = ({ word }: Directive): boolean => word === 'hidden'

const isClause = ({ word }: Directive): boolean => CLAUSES.includes(word)

/** A case that only inherits `let`, `requires` or `vary` has no contract. Each word is in lower case. */
const clausesOf = (
  heading: Directive,
  directives: ReadonlyArray<Directive>,
): ReadonlyArray<Token> => {
  const clauses = directives.filter(isClause)
  return clauses.some(({ word, span }) => word === 'ensures' || span.line > heading.span.line)
    ? clauses.map(({ word, text, span }) => ({ text: word + text.slice(word.length), span }))
    : []
}

const isProve = ({ word }: Directive): boolean => word === 'prove'

const parseProof = ({ rest, span }: Directive): Parsed<Proof> => {
  if (rest === '') return E.right({ span })
  const timeout = Seconds.decode(/^--timeout[=\s]\s*(\S+)$/.exec(rest)?.[1])
  return E.isRight(timeout)
    ? E.right({ span, timeout: timeout.right })
    : syntaxError(
        span,
        `expected nothing after 'prove', or --timeout SECONDS, found ${quote(rest)}`,
      )
}

const isExpect = ({ word }: Directive): boolean => word === 'expect'

const parseCase = (heading: Directive, directives: ReadonlyArray<Directive>): Parsed<RubricCase> =>
  pipe(
    parseHeading(heading),
    E.map((parsed) => ({
      ...parsed,
      heading,
      directives: directives.filter((one) => isOptions(one) || isExpect(one)),
      clauses: clausesOf(heading, directives),
      proof: separate(directives.filter(isProve).map(parseProof)).items.at(-1),
      isHidden: directives.some(isHidden),
      likes: separate(directives.filter(isLike).map(parseLike)).items,
    })),
  )

const lackOfCheck = ({ heading, directives }: Case): ReadonlyArray<Problem> =>
  heading &&
  !directives.some((one) => isExpect(one) || isLike(one)) &&
  clausesOf(heading, directives).length === 0
    ? [
        {
          code: 'syntax',
          message: 'this case checks nothing',
          span: heading.span,
          hint: "give it a line of 'expect', 'ensures' or 'like'",
        },
      ]
    : []

/** A `prove` above the cases is for those that have a contract. */
const problemsOfProofs = (
  directives: ReadonlyArray<Directive>,
  cases: ReadonlyArray<RubricCase>,
): ReadonlyArray<Problem> =>
  separate(
    directives.filter(isProve).map((line) => {
      const under = cases.filter(({ proof }) => proof?.span === line.span)
      return under.length > 0 && under.every(({ clauses }) => clauses.length === 0)
        ? syntaxError(line.span, 'there is no contract to prove', {
            hint: "add a line of 'ensures', or give 'like' the option --prove",
          })
        : parseProof(line)
    }),
  ).problems

const problemsOfOptions = (directive: Directive): ReadonlyArray<Problem> => {
  const options = isLike(directive)
    ? E.bimap(
        (problem: Problem) => [problem],
        (like: Like) => like.options,
      )(parseLike(directive))
    : E.mapLeft(({ errors }: { readonly errors: ReadonlyArray<Problem> }) => errors)(
        optionsOf([directive]),
      )
  if (E.isLeft(options)) return options.left
  return options.right.maxSteps === 0
    ? separate([placedAt(directive, E.left(NEEDS_A_LIMIT))]).problems
    : []
}

export const NEEDS_A_LIMIT =
  '--max-steps 0 would let one submission that never ends hold up the rest'

/** What only a program can tell, such as whether a location exists, is left to `vet`. */
export const parseRubric = (machines: Machines, source: Source): Loaded<Rubric> => {
  const lines = codeLines(source, withoutOwnComments(lexicon, source.text)).map(trimmed)
  const own = ownOptionsOf(machines)
  const { items, problems } = separate(
    lines.filter(({ text }) => text !== '').map((line) => parseLine(own, line)),
  )
  const directives = items.map(withoutMachine)
  const groups = intoCases(directives)
  const cases = separate(
    groups.flatMap(({ heading, directives: own }) => (heading ? [parseCase(heading, own)] : [])),
  )
  const [machine] = items.flatMap((one) => {
    const name = machineIn(one)
    return name === undefined ? [] : [{ name, span: one.span }]
  })
  const otherMachines = items.filter((one) => (machineIn(one) ?? machine?.name) !== machine?.name)
  const noCase: Problem = {
    code: 'syntax',
    message: 'this rubric has no case',
    ...(items[0] ? { span: items[0].span } : { file: source.name }),
    hint: "start one with 'case POINTS NAME'",
  }
  const all = [
    ...problems,
    ...cases.problems,
    ...directives.flatMap(problemsOfOptions),
    ...problemsOfProofs(directives, cases.items),
    ...separate(otherMachines.map((one) => placedAt(one, E.left('a rubric is for one machine'))))
      .problems,
    // A line that could not be read may have been the check, or the case.
    ...(problems.length > 0 ? [] : groups[0].heading ? groups.flatMap(lackOfCheck) : [noCase]),
  ]
  return unlessProblems(all, () => ({ file: source.name, machine, cases: cases.items }))
}
