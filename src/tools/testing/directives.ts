/** The comments in which a program states how it is run, and what it should do. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { chunksOf, isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import { List, OrderedMap, Set } from 'immutable'
import { unlessProblems, type Loaded } from '../../core/errors/invalid'
import { flagOf } from '../../core/errors/sentences'
import { listed } from '../../core/errors/wording'
import { separate, type Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import { within } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import { parseAssignments } from '../../core/machine/assignment'
import { compilerOf, syntaxOf, type Machine, type Sources } from '../../core/machine/machine'
import {
  addsUp,
  decodeFlags,
  optionsWith,
  type OwnOption,
  Options,
  splitInput,
} from '../../core/machine/options'
import { lineComments } from '../../core/source/comments'
import { withoutComments, type Lexicon, type Token } from '../../core/source/lexicon'
import { syntaxError } from '../../core/source/parsing'
import { stemOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'

export interface Directive extends Token {
  readonly word: string
  readonly rest: string
  /** The options of a machine's own that it may name. */
  readonly own: ReadonlyArray<OwnOption>
}

/** The second form is any word before a claim, since a misspelt `expect` must not pass for prose. */
const DIRECTIVE =
  /^\s*((options|given|expect)(?![\w-])|case\s|[A-Za-z]{5,9}:?\s+([^\s=]+\s*(==?|[!<>]=|[<>])\s*\S+|[^\s=]+\.\.\S+\s*=.*|fault\s+\S+|loops|halts|output[\d ,=-]{0,200})\s*$)/

/** What any directive holds, with or without comments of its own. It spares prose the closer look. */
const LIKELY = /^\s*(options|given|expect|case|[A-Za-z]{5}.*([=<>]|fault|loops|halts|output))/

const isMeant = ({ word }: Directive): boolean =>
  word === 'case' ||
  /^(options|given)(?![\w-])/.test(word) ||
  /^expect/i.test(word) ||
  didYouMean(word, ['expect']) !== undefined

/** Hides the marks that start no comment: the `//` of an address, and any inside a word of a case's name. */
const masked = ({ lineComment }: Lexicon, line: string): string => {
  const mask = (marks: string): string => '\0'.repeat(marks.length)
  const plain = line.replace(/(?<=\w:)\/\//g, mask)
  return /^\s*case\s/i.test(line)
    ? plain.replace(new RegExp(`(?<=\\S)${lineComment}(?=\\S)`, 'g'), mask)
    : plain
}

/** Lines of directives, with their own comments blanked. */
export const withoutOwnComments = (lexicon: Lexicon, text: string): string =>
  withoutComments(
    lexicon,
    text.replace(/.+/g, (line) => masked(lexicon, line)),
  ).replace(/\0/g, (_, at: number) => text.charAt(at))

const codeOf = (lexicon: Lexicon, { text, span }: Token): Token => {
  const code = withoutOwnComments(lexicon, text).trimEnd()
  return { text: code, span: within(span, 0, code.length) }
}

/** Takes a directive's first word from the rest, in which `LOC == VALUE` is `LOC = VALUE`. */
export const toDirective = (token: Token, own: Directive['own'] = []): Directive => {
  const [word = ''] = token.text.split(/\s/, 1)
  const rest = token.text.slice(word.length).trim()
  return { ...token, own, word, rest: rest.replace(/^(?!-)([^="]*)==/, '$1=') }
}

const directivesOfFile = (machine: Machine, source: Source): ReadonlyArray<Directive> => {
  const { lexicon } = syntaxOf(machine, source.name)
  return lineComments(lexicon, source, LIKELY)
    .map((comment) => codeOf(lexicon, comment))
    .filter(({ text }) => DIRECTIVE.test(text))
    .map((token) => toDirective(token, machine.options))
    .filter(isMeant)
}

/** Where a compiled file stands beside its source, the source counts only if the files that run state nothing. */
const allDirectivesIn = (machine: Machine, sources: Sources): ReadonlyArray<Directive> => {
  const compiled = Set(
    sources.flatMap(({ name }) => (compilerOf(machine, name) ? [] : [stemOf(name)])),
  )
  const [running, beside] = List(sources).partition(
    ({ name }) => compilerOf(machine, name) !== undefined && compiled.has(stemOf(name)),
  )
  const stated = running.flatMap((source) => directivesOfFile(machine, source))
  return (
    stated.isEmpty() ? beside.flatMap((source) => directivesOfFile(machine, source)) : stated
  ).toArray()
}

/** One run of a test: the directives before the first `case`, and then its own. */
export interface Case {
  /** Absent if there is no `case` at all. */
  readonly heading?: Directive
  readonly directives: ReadonlyArray<Directive>
  /** Present with a heading: those that stand before the first `case`. */
  readonly shared?: ReadonlyArray<Directive>
}

/** The directives that hold for all cases, and so for a contract. */
export const sharedBy = ([first]: ReadonlyNonEmptyArray<Case>): ReadonlyArray<Directive> =>
  first.shared ?? first.directives

const isHeading = (directive: Directive | undefined): boolean => directive?.word === 'case'

export const intoCases = (all: ReadonlyArray<Directive>): ReadonlyNonEmptyArray<Case> => {
  const starts = all.flatMap((one, at) => (isHeading(one) ? [at] : []))
  const shared = all.slice(0, starts[0])
  const cases = starts.map((at, index) => ({
    heading: all[at],
    shared,
    directives: [...shared, ...all.slice(at + 1, starts[index + 1])],
  }))
  return isNonEmpty(cases) ? cases : [{ directives: shared }]
}

/** The cases of a program. A `case` with no directive after it is prose, as in `// case 2: n is odd`. */
export const casesIn = (machine: Machine, sources: Sources): ReadonlyNonEmptyArray<Case> =>
  intoCases(
    allDirectivesIn(machine, sources).filter(
      (one, at, all) => !isHeading(one) || (at + 1 < all.length && !isHeading(all[at + 1])),
    ),
  )

/** The directives of a program, in order. Of one with several cases, they are those of the first. */
export const directivesIn = (machine: Machine, sources: Sources): ReadonlyArray<Directive> =>
  casesIn(machine, sources)[0].directives

/** Later options win, but those that may be repeated add up. */
export const mergeOptions = (all: ReadonlyArray<Options>): Options =>
  OrderedMap<string, unknown>()
    .mergeWith(
      (earlier, later, key) =>
        addsUp(key, earlier) ? earlier.concat(addsUp(key, later) ? later : []) : later,
      ...all.map(Object.entries),
    )
    .toObject()

const optionFrom = (key: string, value: string, own: OwnOption | undefined): unknown => {
  if (key === 'input' || own?.schedule) return splitInput(value)
  if (key === 'type') return value.replace(/^"(.*)"$/, '$1')
  if (key === 'set') return [value]
  return own ? true : value
}

/** A flag and its value. It may be one of a machine's own. */
export const parseFlag = (
  [flag = '', value]: ReadonlyArray<string>,
  own: Directive['own'] = [],
): E.Either<string, Options> => {
  const decoder = optionsWith(own)
  const keys = Object.keys(decoder.type.props).filter((key) => key !== 'machine')
  const key = keys.find((known) => flagOf(known) === flag)
  if (key === undefined) return E.left(`expected ${listed(keys.map(flagOf))}, found ${quote(flag)}`)
  if (value === undefined) return E.left(`expected a value after ${flag}`)
  const option = own.find((one) => one.key === key)
  return pipe(
    decodeFlags(decoder, { [key]: optionFrom(key, value, option) }),
    E.mapLeft(({ message }) => message),
  )
}

/** `--flag=value` is two words, and single quotes may enclose one, as in a shell. */
export const wordsOf = (text: string): ReadonlyArray<string> =>
  (text.match(/--[a-z-]+=?|'[^']*'|(?:"[^"]*"|\S){1,4096}/g) ?? []).map((word) =>
    word.replace(/^(--.*)=$|^'(.*)'$/, '$1$2'),
  )

const parseOptions = ({ word, rest, own }: Directive): E.Either<string, ReadonlyArray<Options>> => {
  if (word === 'given') return E.as(parseAssignments(rest), [{ set: [rest] }])
  const switches = own.flatMap(({ key, schedule }) => (schedule ? [] : flagOf(key)))
  const words = wordsOf(rest).flatMap((one) => (switches.includes(one) ? [one, ''] : [one]))
  return E.sequenceArray(chunksOf(2)(words).map((pair) => parseFlag(pair, own)))
}

/** Gives a message the place of the directive that it is about. */
export const placedAt = <A>({ span }: Token, result: E.Either<string, A>): Parsed<A> =>
  E.isRight(result) ? result : syntaxError(span, result.left)

export const isOptions = ({ word }: Directive): boolean => word === 'options' || word === 'given'

/** The options that the `options` and `given` directives add up to. */
export const optionsOf = (directives: ReadonlyArray<Directive>): Loaded<Options> => {
  const { items, problems } = separate(
    directives.filter(isOptions).map((directive) => placedAt(directive, parseOptions(directive))),
  )
  return unlessProblems(problems, () => mergeOptions(items.flat()))
}

/** The same, where a faulty directive is for someone else to report. */
export const statedIn = (directives: ReadonlyArray<Directive>): Options =>
  E.getOrElse((): Options => ({}))(optionsOf(directives))
