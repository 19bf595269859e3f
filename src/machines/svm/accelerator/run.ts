/**
 * Runs superinstructions, each of which calls the next. The machine is in the arguments, with the registers
 * as `a` to `d`, so nothing is allocated until a cell is written. `undefined` stands for a fault.
 * V8 tests `=== true` more quickly than it tests for truth.
 */

import { identity } from 'fp-ts/function'
import type { Reached } from '../../../core/machine/accelerator'
import { arm, isAmong, type Armed } from '../../../core/run/threading'
import * as Memory from '../../../core/state/memory'
import { sameValue } from '../../../core/state/value'
import type { SvmValue } from '../state'
import { numberIn, onFloats, onIntegers } from './operators'
import type { Packed } from './packed'
import { Test, type FlatOperand, type Superinstruction, type Term } from './superinstructions'

type Cells = Memory.Memory<SvmValue>

/** What stays the same throughout a fast-forward. */
export interface Course {
  /** By the address at which each starts. */
  readonly code: ReadonlyArray<Superinstruction | undefined>
  readonly barriers: Armed<Packed>
}

/** An operand's value or, if it is a cell, its address. */
// prettier-ignore
const valueOrAddress = ({ register, literal }: FlatOperand, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue): SvmValue =>
  register < 0 ? literal : register === 0 ? a : register === 1 ? b : register === 2 ? c : d

const load = (memory: Cells, address: SvmValue): SvmValue | undefined =>
  typeof address === 'number' && address >= 0 && address < memory.size
    ? Memory.get(memory, address)
    : undefined

/** A write to a watched cell is left to the engine, as a fault is. */
// prettier-ignore
const store = (memory: Cells, address: SvmValue, value: SvmValue, watched: ReadonlyArray<number>): Cells | undefined =>
  typeof address === 'number' && address >= 0 && address < memory.size && (watched.length === 0 || !watched.includes(address))
    ? Memory.set(memory, address, value)
    : undefined

/** Applies a term to `x`, and then the terms after it. */
// prettier-ignore
const apply = (term: Term, x: SvmValue | undefined, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): SvmValue | undefined => {
  const operand = valueOrAddress(term.operand, a, b, c, d)
  const y = term.operand.isCell === true ? load(memory, operand) : operand
  const value = typeof x === 'number' && typeof y === 'number'
    ? onIntegers(term.operator, x, y, term.dialect)
    : onFloats(term.operator, x, y)
  return term.next === undefined ? value : apply(term.next, value, a, b, c, d, memory)
}

/** The engine compares in full, so equal digests are enough here. */
// prettier-ignore
const mayBe = (earlier: Packed, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): boolean =>
  earlier.memory.digest === memory.digest &&
  sameValue(a, earlier.reg1) && sameValue(b, earlier.reg2) && sameValue(c, earlier.reg3) && sameValue(d, earlier.reg4)

/** Whether a barrier's condition holds before any of the next steps. Trying them changes nothing. */
const stopsWithin = (course: Course, state: Packed | undefined, steps: number): boolean => {
  const { addresses, holds } = course.barriers
  if (state === undefined || !isAmong(addresses, state.pc, steps)) return false
  if (addresses.includes(state.pc) && (holds === undefined || holds(state))) return true
  return (
    isAmong(addresses, state.pc + 1, steps - 1) &&
    stopsWithin(course, afterStep(course.code[state.pc], state), steps - 1)
  )
}

/** Ends before the superinstruction at `pc`. */
// prettier-ignore
const end = (pc: number, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): Reached<Packed> =>
  ({ state: { reg1: a, reg2: b, reg3: c, reg4: d, memory, pc }, left })

/**
 * Takes up to `left` steps from `pc`, running each superinstruction whole or not at all. A saved
 * state can lie within one, so `near` and `far` are the saved states as they are after theirs. On
 * meeting one it has gone too far, and gives nothing.
 */
// prettier-ignore
const run = (course: Course, one: Superinstruction | undefined, pc: number, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): Reached<Packed> | undefined => {
  if (one === undefined) return end(pc, left, a, b, c, d, memory)
  const { code, barriers } = course
  if ((barriers.mask & one.bits) !== 0) {
    if (barriers.near?.pc === pc && mayBe(barriers.near, a, b, c, d, memory)) return undefined
    if (barriers.far?.pc === pc && mayBe(barriers.far, a, b, c, d, memory)) return undefined
    const here = barriers.addresses.length > 0 ? end(pc, left, a, b, c, d, memory) : undefined
    if (here !== undefined && stopsWithin(course, here.state, one.length)) return here
  }

  const first = valueOrAddress(one.first, a, b, c, d)
  const x = one.first.isCell === true ? load(memory, first) : first
  const value = one.terms === undefined ? x : apply(one.terms, x, a, b, c, d, memory)
  if (value === undefined || left < one.length) return end(pc, left, a, b, c, d, memory)

  const { register, cell, test } = one
  const newA = register === 0 ? value : a
  const newB = register === 1 ? value : b
  const newC = register === 2 ? value : c
  const newD = register === 3 ? value : d
  const newMemory = cell === undefined ? memory : store(memory, valueOrAddress(cell, newA, newB, newC, newD), value, barriers.cells)
  const tested = test === Test.None ? -1 : typeof value === 'number' ? value : numberIn(value)
  if (newMemory === undefined || tested === undefined) return end(pc, left, a, b, c, d, memory)

  return (tested > 0 ? test !== Test.Zero : tested === 0 && test !== Test.Positive)
    ? run(course, code[one.target], one.target, left - one.stepsToTarget, newA, newB, newC, newD, newMemory)
    : run(course, code[one.next], one.next, left - one.length, newA, newB, newC, newD, newMemory)
}

/** Takes up to `count` steps. */
// prettier-ignore
export const bounce = (course: Course, { reg1, reg2, reg3, reg4, memory, pc }: Packed, count: number): Reached<Packed> | undefined =>
  run(course, course.code[pc], pc, count, reg1, reg2, reg3, reg4, memory)

/** With no superinstruction to go on to, a run ends after its first. */
const DEAD_END: Course = {
  code: [undefined],
  barriers: arm({ addresses: [], saved: undefined }, identity<Packed>),
}

/** The state after one superinstruction, unless that faults. */
export const afterWhole = (
  one: Superinstruction | undefined,
  state: Packed,
): Packed | undefined => {
  const { reg1, reg2, reg3, reg4, memory, pc } = state
  const length = one?.length ?? 0
  const ran = run(DEAD_END, one, pc, length, reg1, reg2, reg3, reg4, memory)
  return ran !== undefined && ran.left < length ? ran.state : undefined
}

/** The state after the first step of a superinstruction, unless that faults. */
export const afterStep = (one: Superinstruction | undefined, state: Packed): Packed | undefined =>
  afterWhole(one?.head ?? one, state)
