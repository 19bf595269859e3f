/** From superinstructions to threads. */

import { makeBy, scanRight } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import { bitOf } from '../../../../core/run/threading'
import { HEAP } from '../../layout'
import type { Mode } from '../state'
import type { Command, Segment } from '../syntax'
import { leafOf, nodeOf, ZERO } from './expressions'
import type { Expression, Superinstruction } from './superinstructions'
import * as Do from './threads'
import type { Thread } from './threads'

/** A `function` that was not called is a fault, so here it is left to the definition. */
// prettier-ignore
const actOf = ({ pc, expression, last }: Superinstruction): Thread['act'] => {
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

/** Whether a superinstruction only copies the first cell of one segment to that of another. */
const isMove = (
  superinstruction: Superinstruction | undefined,
  from: Segment,
  to: Segment,
): boolean => isCell(superinstruction?.expression, from) && isCell(superinstruction?.last, to)

/** The addresses of the superinstructions that begin the end of `let a[i] = value`. */
const storesIn = (superinstructions: ReadonlyArray<Superinstruction>): Set<number> =>
  Set(
    superinstructions.flatMap(({ pc, last }, index) => {
      const [second, third] = [superinstructions[index + 1], superinstructions[index + 2]]
      const setsThat = second?.length === 1 && isCell(second.last, 'pointer', 1)
      return isCell(last, 'temp') && setsThat && isMove(third, 'temp', 'that') ? [pc] : []
    }),
  )

const countOf = ({ last, scope }: Superinstruction): number => {
  if (last?.op === 'pop') return last.segment === 'that' && scope.guardsLowRam ? HEAP.first : 0
  if (last?.op === 'built-in') return last.builtIn.length
  return last && 'count' in last ? last.count : 0
}

/** The thread that a machine has at an address, in each mode that has threads. */
export const threadsOf = (
  superinstructions: ReadonlyArray<Superinstruction>,
): Readonly<Partial<Record<Mode, Thread['at']>>> => {
  const at: Thread['at'] = (pc) => running[pc] ?? ending(pc, 'running')
  const called: Thread['at'] = (pc) => entering[pc] ?? ending(pc, 'entering')
  const landed: Thread['at'] = (pc) => onLabel[pc] ?? ending(pc, 'on-label')

  // prettier-ignore
  const ending = (pc: number, mode: Mode): Thread =>
    ({ pc, length: 1, bits: 0, held: 0, value: ZERO, mode, act: Do.end, cell: ZERO, count: 0, builtIn: undefined, isPrologue: false, to: 0, at, next: undefined })

  const stores = storesIn(superinstructions)

  /** Every thread spells out its fields in this order, so that V8 sees one kind of object. */
  const threadOf = (
    superinstruction: Superinstruction,
    next: Thread | undefined,
    mode: Mode,
  ): Thread => {
    const { pc, length, held, expression, last, scope } = superinstruction
    return {
      pc,
      length,
      bits: makeBy(length, (offset) => bitOf(pc + offset)).reduce((a, b) => a | b),
      held,
      value: expression ? nodeOf(expression, scope) : ZERO,
      mode,
      act:
        mode === 'entering'
          ? Do.enter
          : mode === 'on-label'
            ? Do.passLabels
            : stores.has(pc)
              ? Do.store
              : actOf(superinstruction),
      cell: last?.op === 'pop' ? leafOf(last.segment, last.index, scope) : ZERO,
      count: countOf(superinstruction),
      builtIn: last?.op === 'built-in' ? last.builtIn : undefined,
      isPrologue: isMove(superinstruction, 'argument', 'pointer'),
      to: last && 'to' in last ? last.to : 0,
      at: last?.op === 'call' ? called : last && 'lands' in last && last.lands ? landed : at,
      next,
    }
  }

  const byAddress = (
    threadFor: (superinstruction: Superinstruction, index: number) => Thread | undefined,
  ): ReadonlyArray<Thread | undefined> =>
    superinstructions.flatMap((superinstruction, index) =>
      makeBy(superinstruction.length, (offset) =>
        offset === 0 ? threadFor(superinstruction, index) : undefined,
      ),
    )

  const past = ending(
    superinstructions.reduce((total, { length }) => total + length, 0),
    'running',
  )
  const threads = scanRight(past, (superinstruction: Superinstruction, next) =>
    threadOf(superinstruction, next, 'running'),
  )(superinstructions)
  const running = byAddress((_, index) => threads[index])
  const entering = byAddress((superinstruction, index) =>
    superinstruction.last?.op === 'function' && superinstruction.scope.name !== 'Sys.halt'
      ? threadOf(superinstruction, threads[index + 1], 'entering')
      : undefined,
  )
  const landings = Set(
    superinstructions.flatMap(({ last }) =>
      last && 'lands' in last && last.lands ? [last.to] : [],
    ),
  )
  const onLabel = byAddress((superinstruction, index) =>
    landings.has(superinstruction.pc) && superinstruction.last?.op !== 'function'
      ? threadOf(
          { ...superinstruction, length: 1, expression: undefined },
          threads[index],
          'on-label',
        )
      : undefined,
  )
  return { running: at, entering: called, 'on-label': landed }
}
