/** The VM starts as the translation did: with the pointers and the frame that its start code leaves. */

import { replicate } from 'fp-ts/ReadonlyArray'
import { List, Map } from 'immutable'
import type { Counted } from '../../../../core/run/fold'
import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import type { Cpu } from '../../cpu/state'
import { FRAME_SIZE, isIn, sizeOf, STACK, STATICS } from '../../layout'
import type { Hack } from '../../vm/state'
import { statesFrom, writesWithin } from './agreement'
import { CLOSELY, follow, MERGING, type Pair, type Search } from './follow'
import { PATIENCE, POINTERS, type Model } from './moves'

/** Where SP is once start code has called `Sys.init`. */
const AFTER_CALL = STACK.first + FRAME_SIZE

const spOf = ({ memory }: Cpu): number => Memory.get(memory, 0)

/** The VM with the CPU's RAM. A `Sys.init` that returns should go past the last command. */
const beside = ({ commands }: Model, vm: Hack, cpu: Counted<Cpu>, hasInit: boolean): Pair => {
  const { memory } = cpu.state
  const [sp = 0, local = 0, argument = 0, self = 0, that = 0] = Memory.slice(
    memory,
    0,
    POINTERS.length,
  )
  const words = Memory.slice(memory, STACK.first, sp - STACK.first)
  const state = {
    ...vm,
    stack: Stack.pushAll(
      Stack.empty,
      hasInit && sp === AFTER_CALL ? words.with(0, commands.length) : words,
    ),
    pointers: { local, argument, this: self, that },
    memory: Memory.setAll(memory, STATICS.first, replicate(sizeOf(STATICS), 0)),
  }
  return {
    vm: { steps: 0, state, statics: [] },
    cpu: { ...cpu, statics: [] },
    turns: Stack.empty,
    calls: Map(),
  }
}

const isAfterCall = ({ vm: { state } }: Pair): boolean =>
  Stack.size(state.stack) === FRAME_SIZE &&
  state.pointers.local === AFTER_CALL &&
  state.pointers.argument === STACK.first

/** No start code is longer than this. */
const LONGEST_START = 200

/** A start is tried on this many commands. */
const LOOKAHEAD = 32

export interface Beginning {
  /** The CPU before its first step. */
  readonly cpu: Cpu
  readonly hasInit: boolean
  readonly mayHaveStartCode: boolean
  /** The address of the translation's label `Sys.init`. */
  readonly entry: number | undefined
}

/** The states in which the start code may have ended: at the label, or else after it has set any pointer. */
const candidatesOf = ({
  cpu,
  hasInit,
  mayHaveStartCode,
  entry,
}: Beginning): ReadonlyArray<Counted<Cpu>> => {
  const first = { steps: 0, state: cpu, statics: [] }
  if (hasInit && entry !== undefined)
    return statesFrom(first, PATIENCE)
      .filter(({ state }) => state.pc === entry)
      .slice(0, 1)
  const writes = writesWithin(mayHaveStartCode ? LONGEST_START : 0, first)
  return [
    first,
    ...writes.filter(({ address }) => POINTERS.includes(address)).map((write) => write.cpu),
  ]
}

/** The start from which the two agree longest: closely, or else with commands merged. Of equals, a call is likeliest. */
export const startOf = (model: Model, vm: Hack, beginning: Beginning): Pair | undefined => {
  const { cpu, hasInit } = beginning
  const heights = [STACK.first, spOf(cpu), ...(hasInit ? [AFTER_CALL] : [])]
  const reach = (search: Search, pair: Pair): number =>
    follow(model, search, pair, LOOKAHEAD).vm.steps
  return List(candidatesOf(beginning))
    .filter(({ state }) => isIn(STACK, spOf(state)) && heights.includes(spOf(state)))
    .map((candidate) => beside(model, vm, candidate, hasInit))
    .sortBy((pair) => !isAfterCall(pair))
    .maxBy((pair) => LOOKAHEAD * reach(CLOSELY, pair) + reach(MERGING, pair))
}
