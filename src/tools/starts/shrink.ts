/**
 * Makes a start state as plain as it can be while it still shows something. fast-check would
 * shrink each value only within the generator that drew it, and never two equal values together.
 */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import * as W from '../../core/run/work'
import * as Int32 from '../../core/state/int32'
import { float, isFloat, sameValue, showValue, type Value } from '../../core/state/value'

/** A value for each location that varies. */
type Start = ReadonlyArray<Value>

const SMALL = [0, 1, -1, 2, -2, 3, 4, 5, 6, 7, 8, 9]

const sizeOf = (n: bigint): bigint => (n < 0n ? -n : n)

/** Ever smaller moves toward zero, so that repeating them bisects. */
const towardZero = (n: bigint): ReadonlyArray<bigint> =>
  makeBy(
    Math.min(64, sizeOf(n).toString(2).length),
    (halvings) => n - n / 2n ** BigInt(halvings + 1),
  )

const plainerIntegers = (n: bigint): ReadonlyArray<bigint> =>
  [...SMALL.map(BigInt), -n, ...towardZero(n)].filter(
    (other) => sizeOf(other) < sizeOf(n) || (n < 0n && other === -n),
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
  if (typeof value === 'bigint') return plainerIntegers(value)
  if (typeof value === 'number')
    return plainerIntegers(BigInt(value))
      .map(Number)
      .filter((n) => n <= Int32.MAX)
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
    return W.orSoFar(
      W.map(W.firstOf(candidates, attempt), (found) => found ?? start),
      start,
    )
  }

/** Enough to halve the largest word to nothing. Two values that must stay close would creep down for ever. */
const MAX_PASSES = 64

/** The plainest start that is found to show the same as one that does. */
export const shrink = (shows: Test, first: Start): W.Work<Start> =>
  W.during(
    'making the start plainer',
    W.repeat<readonly [Start, number], Start>([first, 1], ([start, pass]) =>
      W.map(W.reduce([...start.keys()], start, simplify(shows)), (next) =>
        next === start || pass === MAX_PASSES ? E.right(next) : E.left([next, pass + 1]),
      ),
    ),
  )
