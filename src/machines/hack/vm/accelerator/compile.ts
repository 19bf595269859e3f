/** From superinstructions to threads: chooses each one's act, and links it to those that may follow. */

import { makeBy, scanRight } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import { bitOf } from '../../../../core/run/threading'
import { HEAP } from '../../layout'
import type { Mode } from '../state'
import type { Command, Segment } from '../syntax'
import { leafOf, nodeOf, ZERO } from './expressions'
import type { Expression, Superinstruction } from './superinstructions'
import * as Do from './threads'
import type { Act, Thread } from './threads'

type Code = ReadonlyArray<Superinstruction>

/** A `function` that was not called is a fault, so here it is left to the definition. */
// prettier-ignore
const actOf = ({ pc, expression, last }: Superinstruction): Act => {
  switch (last?.op) {
    case undefined:  return expression ? Do.push : Do.end
    case 'pop':      return last.segment === 'pointer' ? Do.popPointer : Do.pop
    case 'goto':     return last.to === pc ? Do.end : Do.jump
    case 'if-goto':  return Do.jumpIf
    case 'call':     return Do.call
    case 'built-in': return last.name.startsWith('Math.') && last.builtIn.length > 0 ? Do.calculate : Do.end
    case 'return':   return Do.leave
    default:         return Do.end
  }
}

const isCell = (
  part: Expression | Command<number> | undefined,
  segment: Segment,
  index = 0,
): boolean =>
  part !== undefined && 'segment' in part && part.segment === segment && part.index === index

/** Whether it only copies the first cell of one segment to that of another. */
const isMove = (one: Superinstruction | undefined, from: Segment, to: Segment): boolean =>
  isCell(one?.expression, from) && isCell(one?.last, to)

/** Whether some code starts with the last four commands of `let a[i] = value`. */
const isStore = ([first, second, third]: Code): boolean =>
  isCell(first?.last, 'temp') &&
  second?.length === 1 &&
  isCell(second.last, 'pointer', 1) &&
  isMove(third, 'temp', 'that')

const countOf = ({ last, scope }: Superinstruction): number => {
  if (last?.op === 'pop') return last.segment === 'that' && scope.guardsLowRam ? HEAP.first : 0
  if (last?.op === 'built-in') return last.builtIn.length
  return last && 'count' in last ? last.count : 0
}

/** The target of a jump that takes a step on its label. */
const landingOf = ({ last }: Superinstruction): number | undefined =>
  last && 'lands' in last && last.lands ? last.to : undefined

/** For each mode that has threads, the one that a machine in that mode has at an address. */
type Threads = Readonly<Record<'running' | 'entering' | 'on-label', Thread['at']>>

/** In which mode a machine arrives where the last command goes. */
const arrivalOf = (one: Superinstruction): keyof Threads => {
  if (one.last?.op === 'call') return 'entering'
  return landingOf(one) === undefined ? 'running' : 'on-label'
}

/** Every thread spells out its fields in this order, so that V8 sees one kind of object. */
const threadOf = (
  threads: Threads,
  one: Superinstruction,
  mode: Mode,
  act: Act,
  next?: Thread,
): Thread => {
  const { pc, length, held, expression, last, scope } = one
  return {
    pc,
    length,
    bits: makeBy(length, (offset) => bitOf(pc + offset)).reduce((a, b) => a | b),
    held,
    value: expression ? nodeOf(expression, scope) : ZERO,
    mode,
    act,
    cell: last?.op === 'pop' ? leafOf(last.segment, last.index, scope) : ZERO,
    count: countOf(one),
    builtIn: last?.op === 'built-in' ? last.builtIn : undefined,
    isPrologue: isMove(one, 'argument', 'pointer'),
    to: last && 'to' in last ? last.to : 0,
    at: threads[arrivalOf(one)],
    next,
  }
}

/** The thread of an address at which no superinstruction starts. */
// prettier-ignore
const ending = ({ running }: Threads, pc: number, mode: Mode): Thread => ({
  pc, length: 1, bits: 0, held: 0, value: ZERO, mode, act: Do.end, cell: ZERO,
  count: 0, builtIn: undefined, isPrologue: false, to: 0, at: running, next: undefined,
})

/** An array that has the thread of each superinstruction at its address. */
const byAddress = (
  code: Code,
  threadFor: (one: Superinstruction, index: number) => Thread | undefined,
): ReadonlyArray<Thread | undefined> =>
  code.flatMap((one, index) =>
    makeBy(one.length, (offset) => (offset === 0 ? threadFor(one, index) : undefined)),
  )

/** The threads of a program. A jump may go backward, so it looks its thread up when it is taken. */
export const threadsOf = (code: Code): Partial<Readonly<Record<Mode, Thread['at']>>> => {
  const threads: Threads = {
    running: (pc) => running[pc] ?? ending(threads, pc, 'running'),
    entering: (pc) => entering[pc] ?? ending(threads, pc, 'entering'),
    'on-label': (pc) => onLabel[pc] ?? ending(threads, pc, 'on-label'),
  }
  const stores = Set(
    code.filter((_, index) => isStore(code.slice(index, index + 3))).map(({ pc }) => pc),
  )
  const landings = Set(code.map(landingOf))
  const size = code.reduce((total, { length }) => total + length, 0)
  const inOrder = scanRight(ending(threads, size, 'running'), (one: Superinstruction, next) =>
    threadOf(threads, one, 'running', stores.has(one.pc) ? Do.store : actOf(one), next),
  )(code)

  const running = byAddress(code, (_, index) => inOrder[index])
  const entering = byAddress(code, (one, index) =>
    one.last?.op === 'function' && one.scope.name !== 'Sys.halt'
      ? threadOf(threads, one, 'entering', Do.enter, inOrder[index + 1])
      : undefined,
  )
  const onLabel = byAddress(code, (one, index) => {
    if (!landings.has(one.pc) || one.last?.op === 'function') return undefined
    const label = { ...one, length: 1, expression: undefined }
    return threadOf(threads, label, 'on-label', Do.passLabels, inOrder[index])
  })
  return threads
}
