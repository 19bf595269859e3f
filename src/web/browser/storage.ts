/**
 * Drafts are kept in local storage, one to a key, so that two tabs never overwrite each other's.
 * What a tab shows is kept in its history entry, which outlives a reload even without storage.
 */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import * as t from 'io-ts'
import type { Sources } from '../../core/machine/machine'
import { codec, maybe, oneOf } from '../../core/machine/options'
import { AnyOptions } from '../../machines/index'
import { RADIXES } from '../../tools/report/radix'
import type { Draft } from '../model/draft'
import type { Tab } from '../model/opening/start'

const PREFIX = 'svm-draft-'

const StoredSource = t.type({ name: t.string, text: t.string })
const SourceList = t.array(StoredSource)
const isSources = (input: unknown): input is Sources => SourceList.is(input) && input.length > 0

const PROGRAM = {
  machine: t.string,
  sources: codec(
    'sources',
    isSources,
    E.fromPredicate(isSources, () => 'no sources'),
  ),
  options: AnyOptions,
}

const StoredScript = t.type({ source: StoredSource, compared: maybe(StoredSource) })
const StoredFolderScript = t.union([
  t.type({ ...PROGRAM, script: StoredScript }),
  t.type({ name: t.string, problem: t.string }),
])

const Conditional = t.partial({ condition: t.string, ignore: t.number })
const StoredBreakpoint = t.intersection([
  Conditional,
  t.union([
    t.type({ at: t.type({ file: t.string, line: t.number }), once: maybe(t.literal(true)) }),
    t.type({ watch: t.string, on: maybe(oneOf(['read', 'access'] as const)) }),
  ]),
])

/** Pages of every release share one storage, so a field may be added, but none may change. */
const StoredDraft = t.type({
  title: maybe(t.string),
  ...PROGRAM,
  case: maybe(
    t.type({ index: t.number, heading: maybe(t.string), trial: maybe(t.readonlyArray(t.string)) }),
  ),
  typed: maybe(t.type({ first: t.number, last: t.number })),
  undo: maybe(t.UnknownRecord),
  script: maybe(StoredScript),
  folder: maybe(t.readonlyArray(StoredFolderScript)),
  breakpoints: maybe(t.readonlyArray(StoredBreakpoint)),
  recording: maybe(t.string),
})

const StoredTab = t.type({
  edition: t.string,
  draft: StoredDraft,
  recording: maybe(t.string),
  unstored: t.array(StoredDraft),
  radix: maybe(oneOf(RADIXES)),
})

/** Any use of storage may throw: it can be full, or turned off. */
const attempt = <A>(action: () => A): A | undefined => O.toUndefined(O.tryCatch(action))

const decoded = <A>(decoder: t.Decoder<unknown, A>, input: unknown): A | undefined =>
  E.getOrElseW(() => undefined)(decoder.decode(input))

/** The draft in an entry of local storage, if it holds one. */
export const draftIn = (key: string | null, text: string | null): Draft | undefined =>
  key?.startsWith(PREFIX) ? attempt(() => decoded(StoredDraft, JSON.parse(text ?? ''))) : undefined

export const storedDrafts = (): ReadonlyArray<Draft> =>
  (attempt(() => Object.entries<string>(localStorage)) ?? []).flatMap(
    ([key, text]) => draftIn(key, text) ?? [],
  )

const keyOf = ({ typed }: Draft): string => `${PREFIX}${typed?.first}`

const put = (draft: Draft): boolean =>
  E.isRight(E.tryCatch(() => localStorage.setItem(keyOf(draft), JSON.stringify(draft)), String))

const putBare = (draft: Draft): boolean => put({ ...draft, undo: undefined, recording: undefined })

/** Tells whether the draft is now stored. In a full storage, runs and what is kept for undo give way to text. */
export const storeDraft = (draft: Draft): boolean => {
  if (put(draft)) return true
  storedDrafts()
    .filter(({ undo, recording }) => undo ?? recording)
    .forEach(putBare)
  return put(draft) || putBare(draft)
}

/** Stores a draft whose text is stored already, unless another tab has changed or deleted it since. */
export const storeAgain = (draft: Draft): boolean => {
  const stored = attempt(() => draftIn(keyOf(draft), localStorage.getItem(keyOf(draft))))
  const isSameText = stored !== undefined && stored.typed?.last === draft.typed?.last
  return isSameText && (put(draft) || put({ ...draft, recording: undefined }))
}

export const removeDraft = (draft: Draft): void =>
  attempt(() => localStorage.removeItem(keyOf(draft)))

export const rememberedTab = (): Tab | undefined => decoded(StoredTab, history.state)

export const addressWithoutFragment = (): string => location.href.replace(/#.*/, '')

/** Also drops a link's fragment, or a reload would open the link again over later work. */
export const rememberTab = (tab: Tab): void =>
  attempt(() => history.replaceState(tab, '', addressWithoutFragment()))

const THEME = 'svm-theme'

/** Whether the user has chosen dark colours or light ones, if either. */
export const storedIsDark = (): boolean | undefined => {
  const theme = attempt(() => localStorage.getItem(THEME))
  return theme ? theme === 'dark' : undefined
}

export const storeIsDark = (isDark: boolean): void =>
  attempt(() => localStorage.setItem(THEME, isDark ? 'dark' : 'light'))
