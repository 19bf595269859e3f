/** After each VM command, runs the CPU until it shows that command's effect. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { plural } from '../../../../core/errors/wording'
import * as W from '../../../../core/run/work'
import * as Stack from '../../../../core/state/stack'
import type { Cpu } from '../../cpu/state'
import type { Hack } from '../../vm/state'
import {
  differingAfter,
  seek,
  staticsAgree,
  writesWithin,
  type Addresses,
  type Side,
} from './agreement'
import { isUnspecified, isWithin, moveFrom, type Model, type Move } from './moves'

/** A move, and the CPU when its turn came. */
export interface Turn {
  readonly move: Move
  readonly cpu: Side<Cpu>
}

/** The two machines where they last agreed. */
export interface Pair {
  readonly vm: Side<Hack>
  readonly cpu: Side<Cpu>
  /** The turns that led here, latest first. Only the last few are sure to be kept. */
  readonly turns: Stack.Stack<Turn>
}

/** The effect of a `missed` move never appeared. A CPU that `ran-on` changed the RAM after the last move. */
export interface Failed extends Pair {
  readonly status: 'missed' | 'ran-on' | 'unspecified'
  readonly turn: Turn
}

export type Followed = Failed | (Pair & { readonly status: 'paused' | 'ended' })

/** A way to look for the effect of a command. */
export interface Search {
  readonly seek: (move: Move, from: Side<Cpu>) => Side<Cpu> | undefined
  /** How many commands may pass before the CPU must show a state of the VM. */
  readonly commands: number
}

/** How many instructions a usual translation may take for a move. */
export const allowance = ({ touched }: Move): number => 20 * touched.length

/** No translation of a command is anywhere near this much longer. */
export const PATIENCE = 4000

/** A wrong translation may come to the right state by chance, further on. This stops before it can. */
export const CLOSELY: Search = {
  seek: (move, from) => seek(move, from, allowance(move), (write) => isWithin(move, write, 1)),
  commands: 1,
}

export const PATIENTLY: Search = {
  seek: (move, from) => seek(move, from, allowance(move) + PATIENCE),
  commands: 1,
}

/** For a translator that optimises, and so merges commands. */
export const MERGING: Search = {
  seek: (move, from) => seek(move, from, allowance(move)),
  commands: 16,
}

/** Whether the CPU leaves the RAM as it is, once the VM has stopped in a loop or run off its end. */
const staysPut = (move: Move, cpu: Side<Cpu>): boolean => {
  const writes = writesWithin(PATIENCE, cpu)
  const wrong = writes.reduce<Addresses>((before, write) => differingAfter(move, before, write), [])
  return wrong.length === 0 && staticsAgree(move.vm, writes.at(-1)?.cpu ?? cpu)
}

/** After a last `return`, the CPU may be anywhere. */
const ended = ({ program }: Model, pair: Pair): Followed => {
  const turn = pair.turns?.top
  return turn &&
    program.halted(pair.vm.state) &&
    turn.move.command.op !== 'return' &&
    !staysPut(turn.move, pair.cpu)
    ? { ...pair, status: 'ran-on', turn }
    : { ...pair, status: 'ended' }
}

const merged = (first: Move, next: Move): Move => ({
  ...next,
  touched: [...first.touched, ...next.touched],
  aboveStack: [...first.aboveStack, ...next.aboveStack],
})

const advance = (model: Model, search: Search, pair: Pair): E.Either<Pair, Followed> => {
  const first = moveFrom(model, pair.vm)
  if (first === undefined) return E.right(ended(model, pair))
  const attempt = (move: Move, count: number): E.Either<Pair, Followed> => {
    const turn = { move, cpu: pair.cpu }
    if (isUnspecified(model, move, pair.cpu.state))
      return E.right({ ...pair, status: 'unspecified', turn })
    const cpu = search.seek(move, pair.cpu)
    if (cpu) return E.left({ vm: move.vm, cpu, turns: Stack.push(pair.turns, turn) })
    const next = count < search.commands ? moveFrom(model, move.vm) : undefined
    return next
      ? attempt(merged(move, next), count + 1)
      : E.right({ ...pair, status: 'missed', turn: { ...turn, move: first } })
  }
  return attempt(first, 1)
}

/** Follows until the VM has taken `until` steps in all, or something ends it sooner. */
export const follow = (model: Model, search: Search, from: Pair, until: number): Followed =>
  tailRec(from, (pair: Pair): E.Either<Pair, Followed> =>
    pair.vm.steps >= until && !model.program.halted(pair.vm.state)
      ? E.right({ ...pair, status: 'paused' })
      : advance(model, search, pair),
  )

/** A mistake shows within this many commands of the one that made it, or not at all. */
export const TURNS_KEPT = 8

/** Some milliseconds of following. */
const TIME_SLICE = 2 ** 12

/** `follow`, with pauses. */
export const following = (
  model: Model,
  search: Search,
  from: Pair,
  until: number,
): W.Work<Followed> => {
  const here = follow(model, search, from, Math.min(until, from.vm.steps + TIME_SLICE))
  if (here.status !== 'paused' || here.vm.steps >= until) return W.done(here)
  const turns = Stack.pushAll(Stack.empty, Stack.toArray(here.turns, TURNS_KEPT).toReversed())
  return W.pause(plural(here.vm.steps, 'command'), () =>
    following(model, search, { ...here, turns }, until),
  )
}
