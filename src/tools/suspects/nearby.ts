/** Starts near those of the cases. Nobody has said what they should give, but a lucky fix often goes wrong there. */

import * as E from 'fp-ts/Either'
import { List, OrderedMap, OrderedSet } from 'immutable'
import { printable } from '../../core/errors/quoting'
import { parseAssignments, parseValue } from '../../core/machine/assignment'
import type { Options } from '../../core/machine/options'
import { brief } from '../../core/state/brief'
import type { Value } from '../../core/state/value'
import { firstFew } from '../report/describe'
import type { Tried } from './cases'

export interface Nearby {
  /** The case that it differs from in one value. */
  readonly base: Tried
  readonly options: Options
  /** `reg1 = 4, [0] = 3` */
  readonly text: string
}

/** By the name of a location, or the place in the input. */
type Given = OrderedMap<string | number, Value | undefined>

type Entry = [string | number, Value | undefined]

const givenTo = ({ setup: { options, program } }: Tried): Given =>
  OrderedMap([
    ...(options.set ?? [])
      .flatMap((text) => E.getOrElseW(() => [])(parseAssignments(text, program.wordSize)))
      .map(({ location, value }) => [location, value] as Entry),
    ...(options.input ?? []).map((text, index) => [index, parseValue(text.trim())] as Entry),
  ])

const textOf = (given: Given): string => {
  const [set, input] = given.entrySeq().partition(([key]) => typeof key === 'number')
  const values = input.map(([, value]) => brief(value)).toArray()
  return firstFew(
    [
      ...set.map(([name, value]) => `${printable(String(name))} = ${brief(value)}`),
      ...(values.length > 0 ? [`input ${firstFew(values, ' ')}`] : []),
    ],
    ', ',
  )
}

const optionsWith = (options: Options, key: string | number, value: bigint): Options =>
  typeof key === 'number'
    ? { ...options, input: options.input?.with(key, String(value)) }
    : { ...options, set: [...(options.set ?? []), `${key}=${value}`] }

/**
 * An exercise seldom holds for every value, so they stay within those that the cases have for the
 * same place. With only one case, they keep its sign.
 */
const othersFor = (
  value: bigint,
  known: ReadonlyArray<bigint>,
  isAlone: boolean,
): ReadonlyArray<bigint> => {
  const isWithin = (other: bigint): boolean =>
    isAlone
      ? other * value > 0n
      : known.some((one) => one <= other) && known.some((one) => one >= other)
  return [value + 1n, value - 1n, ...known].filter((other) => other !== value && isWithin(other))
}

/** Each is run on every fix that is found. */
const MOST_STARTS = 24

/** Of a long array, only the first values are varied. */
const MOST_VARIED = 12

/** Each case has its turn, and in it, each of its values. */
export const startsNear = (cases: ReadonlyArray<Tried>): ReadonlyArray<Nearby> => {
  const halting = cases.filter(({ expectations }) =>
    expectations.every(({ kind }) => kind !== 'fault' && kind !== 'loops' && kind !== 'waits'),
  )
  const all = halting.map((base) => [base, givenTo(base)] as const)
  const knownFor = (key: string | number): ReadonlyArray<bigint> =>
    OrderedSet(all.map(([, given]) => given.get(key)))
      .toArray()
      .filter((value) => typeof value === 'bigint')
  const stated = all.map(([, given]) => textOf(given))
  return List(all)
    .take(MOST_STARTS)
    .flatMap(([base, given]) =>
      given
        .entrySeq()
        .take(MOST_VARIED)
        .flatMap(([key, value], place) =>
          (typeof value === 'bigint'
            ? othersFor(value, knownFor(key), cases.length === 1)
            : []
          ).map((other, rank) => ({
            base,
            options: optionsWith(base.setup.options, key, other),
            text: textOf(given.set(key, other)),
            turn: place + rank,
          })),
        ),
    )
    .filter(({ text }) => !stated.includes(text))
    .sortBy(({ turn }) => turn)
    .groupBy(({ text }) => text)
    .toList()
    .flatMap((same) => same.take(1))
    .take(MOST_STARTS)
    .toArray()
}
