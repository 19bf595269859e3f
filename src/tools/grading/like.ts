/** The directive `like FILE [equiv's options]`. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { listed } from '../../core/errors/wording'
import type { Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import { decodeFlags, type Options } from '../../core/machine/options'
import { Request } from '../equivalence/request'
import { mergeOptions, parseFlag, placedAt, wordsOf, type Directive } from '../testing/directives'

export interface Like {
  readonly span: Span
  /** The model answer, from the rubric's folder. */
  readonly file: string
  readonly request: Request
  readonly options: Options
}

const LISTS = ['--vary', '--observe', '--types']
const REQUEST_FLAGS = [...LISTS, '--assume', '--runs', '--seed', '--prove', '--timeout']
const OPTION_FLAGS = ['--memory', '--dialect', '--set', '--max-steps', '--engine']

type Flag = readonly [name: string, value: string]

/** No shell reads a rubric, so a value runs up to the next flag, and needs no quotes. */
const split = (text: string): readonly [string, ReadonlyArray<Flag>] => {
  const words = wordsOf(text)
  const starts = words.flatMap((word, at) => (word.startsWith('--') ? [at] : []))
  const between = (from: number, to: number | undefined): string =>
    words
      .slice(from, to)
      .join(' ')
      .replace(/^"([^"]*)"$/, '$1')
  return [
    between(0, starts[0]),
    starts.map((at, index) => [words[at] ?? '', between(at + 1, starts[index + 1])]),
  ]
}

const checkFlag = (flag: Flag): E.Either<string, Flag> => {
  const [name, value] = flag
  const known = [...REQUEST_FLAGS, ...OPTION_FLAGS]
  if (!known.includes(name)) {
    return E.left(
      `${quote(name)} is no option of 'like'; ${didYouMean(name, known) ?? `try ${listed(known)}`}`,
    )
  }
  if (name === '--prove')
    return value === '' ? E.right(flag) : E.left(`--prove takes no value, found ${quote(value)}`)
  return value === '' ? E.left(`expected a value after ${name}`) : E.right(flag)
}

const requestOf = (flags: ReadonlyArray<Flag>): E.Either<string, Request> => {
  const valueOf = (name: string): unknown => {
    const values = flags.filter(([one]) => one === name).map(([, value]) => value)
    if (values.length === 0) return undefined
    if (LISTS.includes(name))
      return values.flatMap((list) => list.split(',').map((word) => word.trim()))
    return name === '--assume' ? values : name === '--prove' || values.at(-1)
  }
  return pipe(
    decodeFlags(
      Request,
      Object.fromEntries(REQUEST_FLAGS.map((name) => [name.slice(2), valueOf(name)])),
    ),
    E.mapLeft(({ message }) => message),
  )
}

export const parseLike = (directive: Directive): Parsed<Like> => {
  const [file, flags] = split(directive.rest)
  return placedAt(
    directive,
    pipe(
      file === ''
        ? E.left("expected the file of a model answer after 'like'")
        : E.traverseArray(checkFlag)(flags),
      E.as({ file, span: directive.span }),
      E.apS('request', requestOf(flags)),
      E.apS(
        'options',
        pipe(
          flags.filter(([name]) => OPTION_FLAGS.includes(name)),
          E.traverseArray(parseFlag),
          E.map(mergeOptions),
        ),
      ),
    ),
  )
}
