/** Threaded code: each phrase is a closure that takes the machine as its arguments and calls the next. */

import { scanRight } from 'fp-ts/ReadonlyArray'
import type { Sprinted } from '../../../core/machine/accelerator'
import { bitOf, type Armed } from '../../../core/run/threading'
import * as Memory from '../../../core/state/memory'
import * as Stack from '../../../core/state/stack'
import { MAX_CALLS, pushZeros, returnAddress } from '../calls'
import { FRAME_SIZE, sizeOf, STACK, toWord } from '../layout'
import type { Hack, Mode, Pointers } from '../state'
import type { Stored } from '../syntax'
import {
  addressOf,
  cellOf,
  evaluator,
  UNUSUAL,
  type Cells,
  type Evaluate,
  type Values,
} from './expressions'
import { LONGEST_PHRASE, type Phrase } from './phrases'

/** `left` is the steps that it may still take. */
export type Thread = (
  left: number,
  stack: Values,
  pointers: Pointers,
  memory: Cells,
  calls: Values,
  traps: Armed<Hack>,
) => Sprinted<Hack>

/** Ends before the command at `pc`. */
const endAt =
  (pc: number, mode: Mode = 'running'): Thread =>
  (left, stack, pointers, memory, calls) => ({
    state: { stack, pointers, memory, calls, mode, pc },
    left,
  })

/** Hack's stack is short enough for plain recursion. */
const sameValues = (a: Values, b: Values): boolean =>
  a === b || (a !== undefined && b !== undefined && a.top === b.top && sameValues(a.rest, b.rest))

/** Only a phrase's last command changes more than the top of the stack, so the rest must match now. */
// prettier-ignore
const mayPass = (mark: Hack | undefined, { pc, length, held }: Phrase, stack: Values, pointers: Pointers, memory: Cells): boolean => {
  if (mark === undefined || mark.pc < pc || mark.pc >= pc + length) return false
  const above = Stack.size(mark.stack) - Stack.size(stack) + held
  return mark.memory.digest === memory.digest && mark.pointers.local === pointers.local &&
    mark.pointers.this === pointers.this && mark.pointers.that === pointers.that &&
    above >= 0 && sameValues(Stack.drop(mark.stack, above), Stack.drop(stack, held))
}

// prettier-ignore
const isTrapped = (traps: Armed<Hack>, phrase: Phrase, stack: Values, pointers: Pointers, memory: Cells): boolean =>
  mayPass(traps.near, phrase, stack, pointers, memory) ||
  mayPass(traps.far, phrase, stack, pointers, memory) ||
  (traps.addresses.length > 0 && traps.addresses.some((at) => at >= phrase.pc && at < phrase.pc + phrase.length))

/** With more on the stack than this, a phrase might overflow it. */
const ROOM = sizeOf(STACK) - 1 - LONGEST_PHRASE

/** What every thread of a phrase needs. */
interface Setting {
  readonly phrase: Phrase
  /** The phrase's value, or `UNUSUAL` if it cannot be run as one. */
  readonly start: (
    left: number,
    stack: Values,
    pointers: Pointers,
    memory: Cells,
    traps: Armed<Hack>,
  ) => number
  readonly end: Thread
  readonly next: Thread
}

const starter = (phrase: Phrase): Setting['start'] => {
  const { pc, length, held, expression, scope } = phrase
  const bits = Array.from({ length }, (_, offset) => bitOf(pc + offset)).reduce((a, b) => a | b)
  const evaluate: Evaluate | undefined = expression && evaluator(expression, scope, held)
  return (left, stack, pointers, memory, traps) => {
    if (left < length || Stack.size(stack) > ROOM) return UNUSUAL
    if ((traps.mask & bits) !== 0 && isTrapped(traps, phrase, stack, pointers, memory))
      return UNUSUAL
    return evaluate === undefined ? 0 : evaluate(stack, pointers, memory)
  }
}

// prettier-ignore
const push = ({ phrase: { length, held }, start, end, next }: Setting): Thread =>
  (left, stack, pointers, memory, calls, traps) => {
    const value = start(left, stack, pointers, memory, traps)
    return value === UNUSUAL
      ? end(left, stack, pointers, memory, calls, traps)
      : next(left - length, Stack.push(Stack.drop(stack, held), value), pointers, memory, calls, traps)
  }

// prettier-ignore
const popPointer = ({ phrase: { length, held }, start, end, next }: Setting, index: number): Thread =>
  (left, stack, pointers, memory, calls, traps) => {
    const value = start(left, stack, pointers, memory, traps)
    if (value === UNUSUAL) return end(left, stack, pointers, memory, calls, traps)
    const { local, argument } = pointers
    const moved = { local, argument, this: index === 0 ? value : pointers.this, that: index === 0 ? pointers.that : value }
    return next(left - length, Stack.drop(stack, held), moved, memory, calls, traps)
  }

// prettier-ignore
const pop = ({ phrase: { length, held, scope }, start, end, next }: Setting, segment: Exclude<Stored, 'pointer'>, index: number): Thread => {
  const cell = cellOf(segment, index, scope)
  return (left, stack, pointers, memory, calls, traps) => {
    const value = start(left, stack, pointers, memory, traps)
    const address = addressOf(cell, pointers)
    if (value === UNUSUAL || address === UNUSUAL) return end(left, stack, pointers, memory, calls, traps)
    const rest = Stack.drop(stack, held)
    const depth = STACK.first + Stack.size(rest) - 1 - address
    return address >= STACK.first && depth >= 0
      ? next(left - length, Stack.set(rest, depth, value), pointers, memory, calls, traps)
      : next(left - length, rest, pointers, Memory.set(memory, address, value), calls, traps)
  }
}

type ThreadAt = (pc: number) => Thread

/** A `goto` is the jump of a phrase with no expression, whose value is 0. */
// prettier-ignore
const jump = ({ phrase: { length, held, expression }, start, end, next }: Setting, at: ThreadAt, to: number): Thread =>
  (left, stack, pointers, memory, calls, traps) => {
    const value = start(left, stack, pointers, memory, traps)
    if (value === UNUSUAL) return end(left, stack, pointers, memory, calls, traps)
    return (value !== 0 || expression === undefined ? at(to) : next)(left - length, Stack.drop(stack, held), pointers, memory, calls, traps)
  }

// prettier-ignore
const call = ({ phrase: { pc }, start, end }: Setting, at: ThreadAt, to: number, count: number): Thread =>
  (left, stack, pointers, memory, calls, traps) => {
    if (start(left, stack, pointers, memory, traps) === UNUSUAL || Stack.size(stack) < count || Stack.size(calls) >= MAX_CALLS) {
      return end(left, stack, pointers, memory, calls, traps)
    }
    const saved = Stack.push(Stack.push(Stack.push(stack, toWord(pc + 1)), pointers.local), pointers.argument)
    const framed = Stack.push(Stack.push(saved, pointers.this), pointers.that)
    const local = STACK.first + framed.size
    const inner = { local, argument: local - FRAME_SIZE - count, this: pointers.this, that: pointers.that }
    return at(to)(left - 1, framed, inner, memory, Stack.push(calls, pc), traps)
  }

// prettier-ignore
const enter = ({ start, end, next }: Setting, locals: number): Thread =>
  (left, stack, pointers, memory, calls, traps) =>
    start(left, stack, pointers, memory, traps) === UNUSUAL || Stack.size(stack) + locals > ROOM
      ? end(left, stack, pointers, memory, calls, traps)
      : next(left - 1, pushZeros(stack, locals), pointers, memory, calls, traps)

/** Only through a frame that is whole, on the stack, and above its arguments. */
// prettier-ignore
const leave = ({ phrase: { length, held }, start, end }: Setting, at: ThreadAt): Thread =>
  (left, stack, pointers, memory, calls, traps) => {
    const value = start(left, stack, pointers, memory, traps)
    const above = STACK.first + Stack.size(stack) - pointers.local
    const count = pointers.local - FRAME_SIZE - pointers.argument
    const that = Stack.drop(stack, above)
    const argument = that?.rest?.rest
    const back = argument?.rest?.rest
    if (value === UNUSUAL || above < held || count < 0 || pointers.argument < STACK.first || !that?.rest || !argument?.rest || !back) {
      return end(left, stack, pointers, memory, calls, traps)
    }
    const outer = { local: argument.rest.top, argument: argument.top, this: that.rest.top, that: that.top }
    return at(returnAddress(back.top, calls))(left - length, Stack.push(Stack.drop(back.rest, count), value), outer, memory, calls?.rest, traps)
  }

/** The thread that a running machine has at an address. */
export const threadsOf = (phrases: ReadonlyArray<Phrase>): ThreadAt => {
  const at: ThreadAt = (pc) => running[pc] ?? endAt(pc)
  const called: ThreadAt = (pc) => entering[pc] ?? endAt(pc, 'entering')

  // prettier-ignore
  const threadOf = (phrase: Phrase, next: Thread): Thread => {
    const { pc, last } = phrase
    const setting = { phrase, start: starter(phrase), end: endAt(pc), next }
    switch (last?.op) {
      case undefined: return push(setting)
      case 'pop':     return last.segment === 'pointer' ? popPointer(setting, last.index) : pop(setting, last.segment, last.index)
      case 'goto':    return last.to === pc ? setting.end : jump(setting, at, last.to)
      case 'if-goto': return jump(setting, at, last.to)
      case 'call':    return call(setting, called, last.to, last.count)
      case 'return':  return leave(setting, at)
      default:        return setting.end
    }
  }

  const entryOf = (phrase: Phrase, next: Thread): Thread | undefined =>
    phrase.last?.op === 'function' && phrase.last.name.text !== 'Sys.halt'
      ? enter(
          { phrase, start: starter(phrase), end: endAt(phrase.pc, 'entering'), next },
          phrase.last.count,
        )
      : undefined

  const byAddress = (
    threadFor: (phrase: Phrase, index: number) => Thread | undefined,
  ): ReadonlyArray<Thread | undefined> =>
    phrases.flatMap((phrase, index) =>
      Array.from({ length: phrase.length }, (_, offset) =>
        offset === 0 ? threadFor(phrase, index) : undefined,
      ),
    )

  const past = endAt(phrases.reduce((total, { length }) => total + length, 0))
  const threads = scanRight(past, threadOf)(phrases)
  const running = byAddress((_, index) => threads[index])
  const entering = byAddress((phrase, index) => entryOf(phrase, threads[index + 1] ?? past))
  return at
}
