/** A run that starts as one of a program's cases does. Its values are read from the source each time. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Loaded } from '../../core/errors/invalid'
import { addsUp, toFlags, type Options } from '../../core/machine/options'
import { mergeOptions, optionsOf, sharedBy, statedIn, type Case } from './directives'

/** Names a case in a way that outlives an edit. It is plain data, and is stored. */
export interface ChosenCase {
  readonly index: number
  readonly heading?: string
  /** What a trial of a contract sets, on top of what all cases share, as `--set` takes it. */
  readonly trial?: ReadonlyArray<string>
}

type Cases = ReadonlyNonEmptyArray<Case>

/** The name of the case at an index. */
export const chooseCase = (cases: Cases, index: number): ChosenCase => ({
  index,
  heading: cases[index]?.heading?.text,
})

/** A case that has moved is known by its heading, and one that was renamed by its place. */
export const indexOfCase = (cases: Cases, { index, heading }: ChosenCase): number => {
  const isNamed = (one: Case | undefined): boolean => one?.heading?.text === heading
  const found = isNamed(cases[index]) ? index : cases.findIndex(isNamed)
  return Math.min(found < 0 ? index : found, cases.length - 1)
}

/** The options of a case's run. The user's own win, as those of the command line do in a test. */
export const optionsOfCase = (cases: Cases, chosen: ChosenCase, own: Options): Loaded<Options> =>
  pipe(
    optionsOf(
      chosen.trial ? sharedBy(cases) : (cases[indexOfCase(cases, chosen)]?.directives ?? []),
    ),
    E.map((stated) => mergeOptions([stated, chosen.trial ? { set: chosen.trial } : {}, own])),
  )

const textOf = (key: string, value: unknown): string =>
  toFlags({ [key]: value })
    .join(' ')
    .replace(/\s*=\s*/g, '=')

/** The options that are merged with those of a case to give all of a run's, if there are any such. */
const beyond = (stated: Options, all: Options): Options | undefined => {
  const rests = Object.entries({ ...stated, ...all }).map(([key]) => {
    const [own, whole] = [stated[key as keyof Options], all[key as keyof Options]]
    if (own === undefined) return E.right({ [key]: whole })
    if (textOf(key, own) === textOf(key, whole)) return E.right({})
    return addsUp(key, own) &&
      addsUp(key, whole) &&
      textOf(key, own) === textOf(key, whole.slice(0, own.length))
      ? E.right({ [key]: whole.slice(own.length) })
      : E.left(key)
  })
  return pipe(
    E.sequenceArray<string, Options>(rests),
    E.matchW(() => undefined, mergeOptions),
  )
}

/** Undoes `optionsOfCase`, for a recording, which holds values: the case that states most of them, and the rest. */
export const findCase = (
  cases: Cases,
  all: Options,
): { readonly case: ChosenCase; readonly options: Options } | undefined =>
  cases
    .flatMap(({ directives }, index) => {
      const stated = statedIn(directives)
      const options = toFlags(stated).length > 0 && beyond(stated, all)
      return options ? [{ case: chooseCase(cases, index), options }] : []
    })
    .toSorted((a, b) => toFlags(a.options).length - toFlags(b.options).length)[0]
