/**
 * Drafts are kept in local storage, one to a key, so that two tabs never overwrite each other's.
 * What a tab shows is kept in its history entry, which outlives a reload even without storage.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import type { Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { Draft } from '../model/draft'
import type { Tab } from '../model/start'

const PREFIX = 'svm-draft-'

const SourceList = t.array(t.type({ name: t.string, text: t.string }))
const isSources = (input: unknown): input is Sources => SourceList.is(input) && input.length > 0

const StoredDraft = t.type({
  machine: t.string,
  sources: new t.Type<Sources>(
    'sources',
    isSources,
    (input, context) => (isSources(input) ? t.success(input) : t.failure(input, context)),
    t.identity,
  ),
  options: Options,
  typed: t.union([t.undefined, t.type({ first: t.number, last: t.number })]),
})

const StoredTab = t.type({
  edition: t.string,
  draft: StoredDraft,
  recording: t.union([t.undefined, t.string]),
  unstored: t.array(StoredDraft),
})

/** Any use of storage may throw: it can be full, or turned off. */
const attempt = <A>(action: () => A): A | undefined =>
  pipe(
    E.tryCatch(action, String),
    E.getOrElseW(() => undefined),
  )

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

/** Tells whether the draft is now stored. */
export const storeDraft = (draft: Draft): boolean =>
  E.isRight(E.tryCatch(() => localStorage.setItem(keyOf(draft), JSON.stringify(draft)), String))

export const removeDraft = (draft: Draft): void =>
  attempt(() => localStorage.removeItem(keyOf(draft)))

export const rememberedTab = (): Tab | undefined => decoded(StoredTab, history.state)

export const addressWithoutFragment = (): string => location.href.replace(/#.*/, '')

/** Also drops a link's fragment, or a reload would open the link again over later work. */
export const rememberTab = (tab: Tab): void =>
  attempt(() => history.replaceState(tab, '', addressWithoutFragment()))
