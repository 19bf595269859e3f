/** The options of a run, decoded alike from flags, comments, recordings and library calls. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { fail, type Result } from '../errors/error'
import { MAX_STACK_ENTRIES } from '../errors/limits'
import { flagOf } from '../errors/sentences'
import { grouped, listed } from '../errors/wording'
import { quote } from '../errors/quoting'
import { MAX_MEMORY_CELLS } from '../state/address'
import { parseAssignments } from './assignment'
import { MAX_KEY_CODE, type Signal } from './devices'

/** A decoder whose refusals are messages for the user. */
export const codec = <A>(
  name: string,
  is: (input: unknown) => input is A,
  read: (input: unknown) => E.Either<string, A>,
): t.Type<A> =>
  new t.Type<A>(
    name,
    is,
    (input, context) =>
      pipe(
        read(input),
        E.orElse((message) => t.failure(input, context, message)),
      ),
    t.identity,
  )

export const expected = (what: string, input: unknown): E.Either<string, never> =>
  E.left(
    `expected ${what}, found ${quote(typeof input === 'object' ? 'an object' : String(input))}`,
  )

/** A whole number in a range, given as a number or as digits. */
export const wholeNumber = (min: number, max = Number.MAX_SAFE_INTEGER): t.Type<number> =>
  codec('a whole number', t.number.is, (input) => {
    const n = typeof input === 'string' && /^\d+$/.test(input) ? Number(input) : input
    if (typeof n === 'number' && Number.isInteger(n) && n >= min && n <= max) return E.right(n)
    return typeof n === 'number' && n > max
      ? expected(`at most the limit of ${grouped(max)}`, input)
      : expected(`a whole number, ${min} or more`, input)
  })

/** A field that may be absent. */
export const maybe = <A extends t.Mixed>(item: A): t.UnionC<[A, t.UndefinedC]> =>
  t.union([item, t.undefined])

export const Seconds = codec('seconds', t.number.is, (input) =>
  /^\d*\.?\d+$/.test(String(input)) && Number(input) > 0
    ? E.right(Number(input))
    : expected('a number of seconds above 0', input),
)

/** A text that passes a check. */
export const checkedText = (
  name: string,
  check: (text: string) => E.Either<string, unknown>,
): t.Type<string> =>
  codec(name, t.string.is, (input) =>
    typeof input === 'string' ? E.as(check(input), input) : expected(name, input),
  )

/** `LOC=VALUE`. The location is checked once the program is loaded. */
export const AssignmentText = checkedText('LOCATION=VALUE', parseAssignments)

const TypedText = checkedText('a text', (text) => {
  const stray = [...text].find((character) => (character.codePointAt(0) ?? 0) > MAX_KEY_CODE)
  return stray === undefined ? E.right(text) : E.left(`no key has the code of ${quote(stray)}`)
})

/** A line of input. One that is no integer is the program's fault when it reads it. */
const InputLine = codec('an integer', t.string.is, (input) =>
  typeof input === 'string' || typeof input === 'number'
    ? E.right(String(input))
    : expected('an integer', input),
)

export const ENGINES = ['auto', 'definition', 'fast'] as const

/** One of a few words. */
export const oneOf = <A extends string>(words: ReadonlyArray<A>, otherwise?: A): t.Type<A> => {
  const is = (input: unknown): input is A => words.some((word) => word === input)
  return codec(listed(words), is, (input = otherwise) =>
    is(input) ? E.right(input) : expected(listed(words), input),
  )
}

/** The options that mean the same on every machine. */
const Common = t.partial({
  machine: t.string,
  memory: wholeNumber(1, MAX_MEMORY_CELLS),
  stack: wholeNumber(1, MAX_STACK_ENTRIES),
  dialect: t.string,
  set: t.readonlyArray(AssignmentText),
  input: t.readonlyArray(InputLine),
  type: TypedText,
  maxSteps: wholeNumber(0),
  engine: oneOf(ENGINES),
})

/** The options of a run. Beside these keys it holds those of its machine's own: see `ownIn`. */
export type Options = Readonly<t.TypeOf<typeof Common>>

/** An option that a machine states for itself. Unless it is a schedule, it is a switch. */
export interface OwnOption {
  readonly key: string
  readonly meaning: string
  /** A list of `STEP:N`, each of which sends a signal once that many steps are done. */
  readonly schedule?: {
    readonly Item: t.Type<string>
    readonly signal: (n: number) => Signal
  }
}

/** The decoder of options, given the machines' own. */
export const optionsWith = (own: ReadonlyArray<OwnOption>): t.ExactC<typeof Common> => {
  const more = own.map(({ key, schedule }) => [
    key,
    schedule ? t.readonlyArray(schedule.Item) : t.boolean,
  ])
  return t.exact(t.partial<typeof Common.props>({ ...Common.props, ...Object.fromEntries(more) }))
}

/** The values of a machine's own options, by their keys. One that is off or empty counts as not given. */
export const ownIn = (options: Options): Readonly<Record<string, true | ReadonlyArray<string>>> =>
  Object.fromEntries(
    Object.entries<unknown>(options).filter(
      ([key, value]) => value && String(value) && !(key in Common.props),
    ),
  ) as ReturnType<typeof ownIn>

/** Whether two values of an option add up. Of any other, the later one wins. */
export const addsUp = (key: string, value: unknown): value is ReadonlyArray<string> =>
  key !== 'input' && Array.isArray(value)

/** Where in a decoded value the first error is, and what is wrong there. */
export const firstError = ([error]: t.Errors): {
  readonly path: ReadonlyArray<string>
  readonly message: string
} => ({
  path: error?.context.map(({ key }) => key).filter((key) => key !== '') ?? [],
  message: error?.message ?? `expected ${error?.context.at(-1)?.type.name}`,
})

/** Decodes options, and names the flag of the first bad one. */
export const decodeFlags = <A>(
  decoder: t.Decoder<unknown, A>,
  input: unknown,
  nameOf = flagOf,
): Result<A> =>
  pipe(
    decoder.decode(input),
    E.mapLeft(firstError),
    E.orElseW(({ path, message }) => {
      const key = path.find((part) => !/^\d+$/.test(part)) ?? 'options'
      return fail('usage', `${nameOf(key)}: ${message}`)
    }),
  )

/** The items of a list. PowerShell passes one on with spaces for its commas. */
export const splitList = (text: string): ReadonlyArray<string> =>
  text.includes(',') ? text.split(',') : text.trim().split(/\s+(?![^[]*\])/)

/** The values of `--input 3,4`. */
export const splitInput = (text: string): ReadonlyArray<string> =>
  text.trim() === '' ? [] : splitList(text)

/** Options as the words of a command line. */
export const toFlags = (options: Options): ReadonlyArray<string> =>
  Object.entries<unknown>(options).flatMap(([key, value]) => {
    if (value === undefined || value === false) return []
    if (value === true) return [flagOf(key)]
    if (key === 'input') return [`--input=${String(value)}`]
    if (key === 'set') return [value].flat().flatMap((one) => ['--set', String(one)])
    return addsUp(key, value) && value.length === 0 ? [] : [flagOf(key), String(value)]
  })
