/** A question in terms: which starts are allowed, and what it means for two endings to differ. */

import { Map, Set } from 'immutable'
import { holdsIn, sizeOf, type Comparison, type Condition } from '../../../core/machine/condition'
import {
  addressesApart,
  cellOf,
  type SymbolicMemory,
  type SymbolicProgram,
  type SymbolicState,
} from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import * as Int32 from '../../../core/state/int32'
import { parseLocationName, type Location, type State } from '../../../core/state/location'
import type { Value } from '../../../core/state/value'
import type { Question } from '../question'
import { cellsNamedBy, registersOf } from '../survey'
import { nextRound, onAny, pathsFrom, type Frontier, type Path } from '../../proof/paths'
import { nodesOf } from '../../proof/nodes'

/** Something for each of the two programs. */
export interface Both<A> {
  readonly a: A
  readonly b: A
}

/** That two programs are equal. */
export interface Claim {
  readonly question: Question
  readonly programs: Both<SymbolicProgram>
  readonly start: SymbolicState
  /** The variable of each location that has its own. Other cells that vary are in the array. */
  readonly variables: Map<string, T.Integer>
  readonly assumed: T.Truth
}

/** What a location holds. `[reg1]` holds nothing where `reg1` is no address. */
interface Reading {
  readonly exists: T.Truth
  readonly value: T.Integer
}

const addressOf = (name: string): number | undefined => parseLocationName(name)?.index

const read = (
  size: number,
  at: Pick<Path, 'state' | 'pc'>,
  { name, pointer }: Location<State>,
): Reading => {
  const { registers, memory } = at.state
  if (pointer) {
    const { exists, value } = read(size, at, pointer)
    return {
      exists: T.and(exists, T.between(0n, value, BigInt(size - 1))),
      value: cellOf(memory, value),
    }
  }
  const address = addressOf(name)
  return {
    exists: true,
    value: address === undefined ? registers.get(name, at.pc) : cellOf(memory, BigInt(address)),
  }
}

/** How two sides stand. All three are false if they have no order. */
type Order = Readonly<Record<'less' | 'equal' | 'greater', T.Truth>>

const NO_ORDER: Order = { less: false, equal: false, greater: false }

const orderOfWords = (a: T.Integer, b: T.Integer): Order => ({
  less: T.less(a, b),
  equal: T.equal(a, b),
  greater: T.less(b, a),
})

/** A value need not be a word: `reg1 < 2.5` and `reg1 < 5000000000` must neither round nor wrap. */
const orderWithValue = (word: T.Integer, value: Value): Order => {
  const size = sizeOf(value)
  if (Number.isNaN(size)) return NO_ORDER
  if (size > Int32.MAX) return { ...NO_ORDER, less: true }
  if (size < Int32.MIN) return { ...NO_ORDER, greater: true }
  return {
    less: T.less(word, BigInt(Math.ceil(size))),
    equal: Number.isInteger(size) && T.equal(word, BigInt(size)),
    greater: T.less(BigInt(Math.floor(size)), word),
  }
}

// prettier-ignore
const compare = (exists: T.Truth, { less, equal, greater }: Order, comparison: Comparison): T.Truth => {
  switch (comparison) {
    case '==': return T.and(exists, equal)
    case '!=': return T.not(T.and(exists, equal))
    case '<':  return T.and(exists, less)
    case '<=': return T.and(exists, T.or(less, equal))
    case '>':  return T.and(exists, greater)
    case '>=': return T.and(exists, T.or(greater, equal))
  }
}

const assumption =
  (initial: State, reading: (location: Location<State>) => Reading) =>
  (condition: Condition): T.Truth => {
    const { left, comparison, right } = condition
    if ('location' in left) {
      const a = reading(left.location)
      if ('value' in right)
        return compare(a.exists, orderWithValue(a.value, right.value), comparison)
      const b = reading(right.location)
      return compare(T.and(a.exists, b.exists), orderOfWords(a.value, b.value), comparison)
    }
    if ('value' in right) return holdsIn(condition, initial)
    const { exists, value } = reading(right.location)
    const { less, equal, greater } = orderWithValue(value, left.value)
    return compare(exists, { less: greater, equal, greater: less }, comparison)
  }

/** The locations to which `--set` gives an integer, and their values. */
const fixedIntegers = ({ a, fixed }: Question): Map<string, T.Integer> =>
  Map(
    fixed.flatMap(({ name, read: valueIn }) => {
      const value = valueIn(a.initial)
      return typeof value === 'number' ? [[name, BigInt(value)] as const] : []
    }),
  )

/**
 * The caller has seen to it that no location starts with a float or a string. With `chosen`, the
 * claim is only about the starts that have those values.
 */
export const claimOf = (
  question: Question,
  programs: Both<SymbolicProgram>,
  chosen = Map<string, number>(),
): Claim => {
  const { a, b, vary, variesAll, assume } = question
  const named = Set(cellsNamedBy([a, b]))
  const hasVariable = (address: number | undefined): boolean =>
    !variesAll || address === undefined || named.has(address)
  const variables = Map<string, T.Integer>(
    vary
      .filter(({ name }) => hasVariable(addressOf(name)))
      .map(({ name }) => [
        name,
        chosen.map((v) => BigInt(v)).get(name) ?? T.variable('integer', `start.${name}`, 32),
      ]),
  )
  const values = fixedIntegers(question).merge(variables)
  const start: SymbolicState = {
    registers: Map(registersOf(a).map((name) => [name, values.get(name, 0n)])),
    memory: {
      cells: values.reduce((cells, value, name) => {
        const address = addressOf(name)
        return address === undefined ? cells : cells.set(address, value)
      }, Map<number, T.Integer>()),
      others: variesAll ? T.variable('array', 'start.memory', 32) : T.ZEROS,
    },
  }
  const reading = (location: Location<State>): Reading =>
    read(programs.a.size, { state: start, pc: BigInt(a.initial.pc) }, location)
  const assumed = T.all(assume.map(assumption(a.initial, reading)))
  return { question, programs, start, variables, assumed }
}

/** Takes both programs through one round. */
export const nextRounds = ({ programs }: Claim, { a, b }: Both<Frontier>): W.Work<Both<Frontier>> =>
  W.andThen(nextRound(programs.a, a), (first) =>
    W.map(nextRound(programs.b, b), (second) => ({ a: first, b: second })),
  )

/** Both programs, taken as far as their first loops. */
export const toFirstLoops = ({ question, programs, start }: Claim): W.Work<Both<Frontier>> => {
  const enter = (program: SymbolicProgram, { pc }: State): W.Work<Frontier> =>
    program.loopHeads.has(pc)
      ? W.done(pathsFrom(pc, start))
      : nextRound(program, pathsFrom(pc, start))
  return W.andThen(enter(programs.a, question.a.initial), (a) =>
    W.map(enter(programs.b, question.b.initial), (b) => ({ a, b })),
  )
}

/** Can hold if two memories differ in a cell that is not among the exceptions. The solver picks it. */
export const memoriesDiffer = (
  size: number,
  { a, b }: Both<SymbolicMemory>,
  exceptions: ReadonlyArray<number> = [],
): T.Truth => {
  const differAt = (address: T.Integer): T.Truth =>
    T.not(T.equal(cellOf(a, address), cellOf(b, address)))
  if (a.others === b.others) {
    return T.any(
      addressesApart(a, b)
        .filter((at) => !exceptions.includes(at))
        .map((at) => differAt(BigInt(at))),
    )
  }
  const address = T.variable('integer', 'address', 32)
  return T.all([
    T.between(0n, address, BigInt(size - 1)),
    ...exceptions.map((at) => T.not(T.equal(address, BigInt(at)))),
    differAt(address),
  ])
}

const valuesDiffer = ({ question: { observe }, programs }: Claim, a: Path, b: Path): T.Truth => {
  const { size } = programs.a
  if (observe === undefined) {
    return T.any([
      ...a.state.registers
        .map((value, name) => T.not(T.equal(value, b.state.registers.get(name, 0n))))
        .values(),
      memoriesDiffer(size, { a: a.state.memory, b: b.state.memory }),
    ])
  }
  return T.any(
    observe.map((location) => {
      const [x, y] = [read(size, a, location), read(size, b, location)]
      const areSame = T.and(x.exists, y.exists, T.equal(x.value, y.value))
      return T.and(T.or(x.exists, y.exists), T.not(areSame))
    }),
  )
}

/** Can hold for a start from which both have ended, in different ways or with different values. */
export const endingsDiffer = (claim: Claim, { a, b }: Both<Frontier>): T.Truth =>
  T.any(
    [...a.ended.delete('not-integer')].flatMap(([endingA, pathA]) =>
      [...b.ended.delete('not-integer')].map(([endingB, pathB]) =>
        T.and(pathA.when, pathB.when, endingA !== endingB || valuesDiffer(claim, pathA, pathB)),
      ),
    ),
  )

export const eitherRuns = ({ a, b }: Both<Frontier>): T.Truth =>
  T.or(onAny(a.running), onAny(b.running))

/** Enough for each loop's test to have been made. */
const FIRST_ROUNDS = [1, 2, 3]

/** The parts of the condition under which a program is still in a loop after a few rounds. */
export const stillLooping = (claim: Claim): W.Work<ReadonlyArray<T.Node>> =>
  W.map(
    W.andThen(toFirstLoops(claim), (first) =>
      W.reduce(FIRST_ROUNDS, first, (paths) => nextRounds(claim, paths)),
    ),
    (paths) => nodesOf([eitherRuns(paths)]),
  )

export const leavesIntegers = ({ ended }: Frontier): T.Truth =>
  ended.get('not-integer')?.when ?? false
