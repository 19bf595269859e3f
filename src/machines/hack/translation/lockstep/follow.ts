/** After each VM command, runs the CPU until it shows that command's effect. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Map } from 'immutable'
import { plural } from '../../../../core/errors/wording'
import * as W from '../../../../core/run/work'
import * as Stack from '../../../../core/state/stack'
import type { Cpu } from '../../cpu/state'
import type { Hack } from '../../vm/state'
import {
  differingAfter,
  differsAt,
  isCompared,
  seek,
  staticsAgree,
  writesWithin,
  type Addresses,
  type Side,
  type Write,
} from './agreement'
import { allowance, isUnspecified, isWithin, moveFrom, PATIENCE } from './moves'
import type { Model, Move, Turn } from './moves'
import { wrongReturn } from './returns'

/** A mistake shows within this many commands of the one that made it, or not at all. */
export const TURNS_KEPT = 8

/** The two machines where they last agreed. */
export interface Pair {
  readonly vm: Side<Hack>
  readonly cpu: Side<Cpu>
  /** The turns that led here, latest first. Only the last few are sure to be kept. */
  readonly turns: Stack.Stack<Turn>
  /** The turn of the latest `call` that gave LCL each value. */
  readonly calls: Map<number, Turn>
}

/** The effect of a `missed` move never appeared. A CPU that `ran-on` went elsewhere after the last move. */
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

/** A `pop` of the value that its cell holds agrees before it has stored, so that write falls to the next turn. */
const isLateStore = (move: Move, { address, cpu }: Write): boolean =>
  isCompared(move, address) && !differsAt(move, cpu.state, address)

/** A wrong translation may come to the right state by chance, further on. This stops before it can. */
export const CLOSELY: Search = {
  seek: (move, from) =>
    seek(
      move,
      from,
      allowance(move),
      (write) => isWithin(move, write, 1) || isLateStore(move, write),
    ),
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

/** No later command shows whether the last went to the right place, so that is checked here. */
const ended = ({ program }: Model, pair: Pair): Followed => {
  const recent = Stack.toArray(pair.turns, TURNS_KEPT)
  const [turn, lastEffect] = [recent[0], recent.find(({ move }) => move.command.op !== 'goto')]
  if (turn === undefined || !program.halted(pair.vm.state)) return { ...pair, status: 'ended' }
  const hasRunOn =
    (lastEffect && wrongReturn(lastEffect)) ??
    (turn.move.command.op !== 'return' && !staysPut(turn.move, pair.cpu))
  return hasRunOn ? { ...pair, status: 'ran-on', turn } : { ...pair, status: 'ended' }
}

const turnOf = ({ cpu, calls }: Pair, move: Move): Turn => {
  const { pointers, calls: inProgress } = move.before.state
  const call = move.command.op === 'return' ? calls.get(pointers.local) : undefined
  // A call that was merged with other commands had no turn.
  return call?.move.vm.state.calls === inProgress ? { move, cpu, call } : { move, cpu }
}

const after = ({ turns, calls }: Pair, turn: Turn, cpu: Side<Cpu>): Pair => {
  const { command, vm } = turn.move
  return {
    vm,
    cpu,
    turns: Stack.push(turns, turn),
    calls: command.op === 'call' ? calls.set(vm.state.pointers.local, turn) : calls,
  }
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
    const turn = turnOf(pair, move)
    if (isUnspecified(model, move, pair.cpu.state))
      return E.right({ ...pair, status: 'unspecified', turn })
    const cpu = search.seek(move, pair.cpu)
    if (cpu) return E.left(after(pair, turn, cpu))
    const next = count < search.commands ? moveFrom(model, move.vm) : undefined
    return next
      ? attempt(merged(move, next), count + 1)
      : E.right({ ...pair, status: 'missed', turn: turnOf(pair, first) })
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
