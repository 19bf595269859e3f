/**
 * The text of a recording. Every later svm must open what this one writes, so a field is never
 * removed and never changes its meaning: see docs/recordings.md, and the files in test/fixtures.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as Json from 'fp-ts/Json'
import { Set } from 'immutable'
import * as t from 'io-ts'
import { targetOf } from '../../core/machine/assignment'
import { MAX_KEY_CODE } from '../../core/machine/devices'
import { ownOptionsOf, type Machines } from '../../core/machine/machine'
import {
  AssignmentText,
  firstError,
  maybe,
  optionsWith,
  ownIn,
  type OwnOption,
  wholeNumber,
} from '../../core/machine/options'
import { isKeyed } from '../../core/run/setup'
import { isRange } from '../../core/state/location'

const FORMAT = 'svm-recording'
const NEWEST = 4

const listOf = <A extends t.Mixed>(item: A): t.ReadonlyArrayC<A> => t.readonlyArray(item, 'a list')

const Edit = t.union([
  t.strict({ step: wholeNumber(0), set: AssignmentText }),
  t.strict({ step: wholeNumber(0), irq: wholeNumber(1) }),
  t.strict({ step: wholeNumber(0), key: wholeNumber(0, MAX_KEY_CODE) }),
  t.strict({ step: wholeNumber(0), typed: t.string }),
])

const SavedBreakpoint = t.union([
  t.strict({
    id: wholeNumber(1),
    pc: wholeNumber(0),
    if: maybe(t.string),
    once: maybe(t.literal(true)),
    ignore: maybe(wholeNumber(1)),
  }),
  t.strict({
    id: wholeNumber(1),
    watch: t.string,
    if: maybe(t.string),
    on: maybe(t.keyof({ read: null, access: null })),
    ignore: maybe(wholeNumber(1)),
  }),
])

const SavedDisplay = t.strict({
  id: wholeNumber(1),
  text: t.string,
  radix: t.keyof({ d: null, x: null, t: null }),
})

const Header = t.type({ format: t.literal(FORMAT), version: t.unknown })

const recordingWith = (own: ReadonlyArray<OwnOption>) =>
  t.type({
    version: t.number,
    machine: t.string,
    sources: listOf(t.type({ name: t.string, text: t.string }, 'a name and a text')),
    options: optionsWith(own),
    input: listOf(t.string),
    inputEnded: maybe(t.boolean),
    edits: listOf(Edit),
    breakpoints: listOf(SavedBreakpoint),
    nextBreakpoint: wholeNumber(1),
    cursor: wholeNumber(0),
    ended: maybe(t.boolean),
    loopsSince: maybe(wholeNumber(0)),
    displays: maybe(listOf(SavedDisplay)),
  })

export type Recording = t.TypeOf<ReturnType<typeof recordingWith>>
export type SavedBreakpoint = t.TypeOf<typeof SavedBreakpoint>

const needsSecond = ({ breakpoints, edits, options }: Recording): boolean =>
  breakpoints.some((one) => ('watch' in one ? (one.on ?? one.if) : one.once) !== undefined) ||
  edits.some(isKeyed) ||
  (ownIn(options).keys ?? options.type) !== undefined

const needsThird = ({ breakpoints, edits, options }: Recording): boolean =>
  ownIn(options).checkMemory === true ||
  breakpoints.some((one) => one.ignore !== undefined || ('watch' in one && isRange(one.watch))) ||
  [...(options.set ?? []), ...edits.flatMap((edit) => ('set' in edit ? edit.set : []))]
    .map(targetOf)
    .some(isRange)

/** A recording's own version is kept while it is enough, so that an older svm opens it too. */
export const encode = (recording: Recording): string => {
  const version = Math.max(
    recording.version,
    needsThird(recording) ? 3 : needsSecond(recording) ? 2 : 1,
  )
  return `${JSON.stringify({ format: FORMAT, ...recording, version }, undefined, 2)}\n`
}

/** Whether a text is meant to be a recording, whole or not. */
export const looksLikeRecording = (candidate: string): boolean =>
  candidate.trimStart().startsWith('{') && candidate.includes(`"${FORMAT}"`)

export const damaged = (detail: string): string => `this recording is damaged: ${detail}`

const hasSoundNumbers = ({ breakpoints, nextBreakpoint }: Recording): boolean =>
  Set(breakpoints.map(({ id }) => id).filter((id) => id < nextBreakpoint)).size ===
  breakpoints.length

const decodeBody = (machines: Machines, json: unknown): E.Either<string, Recording> =>
  pipe(
    recordingWith(ownOptionsOf(machines)).decode(json),
    E.mapLeft(firstError),
    E.mapLeft(({ path, message }) => `${path.slice(0, 2).join('.')}: ${message}`),
    E.filterOrElse(
      hasSoundNumbers,
      () => 'breakpoints: expected different numbers, all below nextBreakpoint',
    ),
    E.mapLeft(damaged),
  )

/** Reads a recording, or says whether it is damaged, newer, or something else. */
export const decode = (machines: Machines, saved: string): E.Either<string, Recording> => {
  const json = Json.parse(saved)
  if (E.isLeft(json)) return E.left(damaged('it is not whole, valid JSON'))
  if (!Header.is(json.right)) {
    return E.left(`this is not a recording, or a damaged one: it lacks "format": "${FORMAT}"`)
  }
  const { version } = json.right
  if ([1, 2, 3, NEWEST].some((known) => known === version)) return decodeBody(machines, json.right)
  return E.left(
    Number.isInteger(version) && Number(version) > NEWEST
      ? `this recording has format version ${version}, from a newer svm; this one reads up to version ${NEWEST}, so upgrade it`
      : damaged(`version: expected 1 to ${NEWEST}`),
  )
}
