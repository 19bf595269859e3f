/**
 * Makes a start state as plain as it can be while it still shows a difference. fast-check would
 * shrink each value only within the generator that drew it, and never two equal values together.
 */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import * as W from '../../core/run/work'
import { float, isFloat, sameValue, showValue, type Value } from '../../core/state/value'
import type { Start } from './starts'

const SMALL = [0, 1, -1, 2, -2, 3, 4, 5, 6, 7, 8, 9]

/** Ever smaller moves toward zero, so that repeating them bisects. */
const towardZero = (n: number): ReadonlyArray<number> =>
  makeBy(31, (halvings) => n - Math.trunc(n / 2 ** (halvings + 1)))

const plainerIntegers = (n: number): ReadonlyArray<number> =>
  [...SMALL, -n, ...towardZero(n)].filter(
    (other) => Math.abs(other) < Math.abs(n) || (n < 0 && other === -n && other < 2 ** 31),
  )

/** A float is plainer if it prints shorter, or as short and is nearer to zero. */
const plainerFloats = (n: number): ReadonlyArray<Value> => {
  const length = (x: number): number => showValue(float(x)).length
  const rounded = makeBy(16, (digits) => Number(n.toPrecision(digits + 1)))
  return [...SMALL, 0.5, 0.1, Math.abs(n), ...rounded]
    .filter((x) => length(x) < length(n) || (length(x) === length(n) && Math.abs(x) < Math.abs(n)))
    .map(float)
}

/** Integer 0 is the plainest value of all, since it needs no `--set`. */
const plainer = (value: Value): ReadonlyArray<Value> => {
  if (typeof value === 'number') return plainerIntegers(value)
  return isFloat(value) ? [0, ...plainerFloats(value.float)] : [0]
}

type Test = (start: Start) => W.Work<boolean>

/** Makes the value at an index plainer, if it can be: with all that equal it, or else alone. */
const simplify =
  (shows: Test) =>
  (start: Start, index: number): W.Work<Start> => {
    const value = start[index] ?? 0
    const together = (other: Value): Start =>
      start.map((one) => (sameValue(one, value) ? other : one))
    const hasTwin = start.some((one, at) => at !== index && sameValue(one, value))
    const candidates = plainer(value).flatMap((other) => [
      ...(hasTwin ? [together(other)] : []),
      start.with(index, other),
    ])
    const attempt = (other: Start): W.Work<Start | undefined> =>
      W.pause('', () => W.map(shows(other), (does) => (does ? other : undefined)))
    return W.map(W.firstOf(candidates, attempt), (found) => found ?? start)
  }

export const shrink = (shows: Test, first: Start): W.Work<Start> =>
  W.during(
    'making the start plainer',
    W.repeat(first, (start) =>
      W.map(W.reduce([...start.keys()], start, simplify(shows)), (next) =>
        next === start ? E.right(start) : E.left(next),
      ),
    ),
  )
