import * as E from 'fp-ts/Either'
import type { VmError } from '../../core/errors/error'
import { invalid, unlessProblems, type Loaded } from '../../core/errors/invalid'
import type { Sentence } from '../../core/errors/sentences'
import { printable } from '../../core/errors/quoting'
import type { Warning } from '../../core/errors/warnings'
import type { Program } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'

const NOTHING_READS_TEXT: Sentence = [
  'nothing reads the keys of ',
  { option: 'type' },
  ': only the read functions of Keyboard do; ',
  { option: 'keys' },
  ' presses keys',
]

/** What a user should know before a program runs. */
export const notesOn = (
  { listing, keyboard, notes = [] }: Program,
  { type }: Options = {},
): ReadonlyArray<Sentence> => [
  ...(listing.length === 0 ? ['the program is empty: it has no instructions'] : []),
  ...(type && keyboard?.takesText === false ? [NOTHING_READS_TEXT] : []),
  ...notes,
]

/** The warnings of a program. A check has its doubts too, but not what it takes for errors. */
export const warningsOn = ({ warnings = [] }: Program, isCheck = false): ReadonlyArray<Warning> =>
  warnings.filter(({ level }) => level !== (isCheck ? 'fault' : 'doubt'))

/** For a check, a call that will fault is an error, although a run may never come to it. */
export const strictly = (setup: Setup): Loaded<Setup> =>
  unlessProblems(
    setup.program.warnings?.filter(({ level }) => level === 'fault') ?? [],
    () => setup,
  )

/** Says that something in a folder was passed over, and why. */
export const passedOverNote = ({ file, reason }: PassedOver): string =>
  `${printable(file)}: note: passed over, since ${reason}`

export interface PassedOver {
  readonly file: string
  readonly reason: string
}

/** What came of loading, and the notes on its files. Those may explain an error, so they come first. */
export interface Noted<A> {
  readonly notes: ReadonlyArray<string>
  readonly loaded: Loaded<A>
}

export const refused = (error: VmError): Noted<never> => ({
  notes: [],
  loaded: E.left(invalid(error)),
})

export const withLoaded = <A, B>(noted: Noted<A>, next: (loaded: A) => Loaded<B>): Noted<B> => ({
  ...noted,
  loaded: E.flatMap(noted.loaded, next),
})
