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

const StoredDraft = t.type({
  machine: t.string,
  sources: codec(
    'sources',
    isSources,
    E.fromPredicate(isSources, () => 'no sources'),
  ),
  options: AnyOptions,
  case: maybe(
    t.type({ index: t.number, heading: maybe(t.string), trial: maybe(t.readonlyArray(t.string)) }),
  ),
  typed: maybe(t.type({ first: t.number, last: t.number })),
  undo: maybe(t.UnknownRecord),
  script: maybe(t.type({ source: StoredSource, compared: maybe(StoredSource) })),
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

const putWithoutUndo = (draft: Draft): boolean => put({ ...draft, undo: undefined })

/** Tells whether the draft is now stored. In a full storage, what is kept for undo gives way to text. */
export const storeDraft = (draft: Draft): boolean => {
  if (put(draft)) return true
  storedDrafts()
    .filter(({ undo }) => undo)
    .forEach(putWithoutUndo)
  return put(draft) || putWithoutUndo(draft)
}

export const removeDraft = (draft: Draft): void =>
  attempt(() => localStorage.removeItem(keyOf(draft)))

export const rememberedTab = (): Tab | undefined => decoded(StoredTab, history.state)

export const addressWithoutFragment = (): string => location.href.replace(/#.*/, '')

/** Also drops a link's fragment, or a reload would open the link again over later work. */
export const rememberTab = (tab: Tab): void =>
  attempt(() => history.replaceState(tab, '', addressWithoutFragment()))
