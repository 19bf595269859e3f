/**
 * Where a command's code ends is not known, and neither is whether an agreement just before it was
 * chance. Both are settled by a lookahead: give the VM what the CPU has, and see if the two then go on.
 */

import { makeBy, scanLeft } from 'fp-ts/ReadonlyArray'
import { List, Map } from 'immutable'
import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import type { Cpu } from '../../cpu/state'
import { isIn, STACK, STATICS } from '../../layout'
import { poke, stackPointer } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import {
  differing,
  differingAfter,
  statesFrom,
  staticsAgree,
  writesWithin,
  type Addresses,
  type Side,
  type Write,
} from './agreement'
import { CLOSELY, follow, TURNS_KEPT, type Failed } from './follow'
import { allowance, isWithin, resultCell, type Model, type Turn } from './moves'
import { isAtJump, wrongReturn, type WrongJump } from './returns'

/** A guess at what the code for a command did. */
export interface Guess extends Turn {
  readonly writes: ReadonlyArray<Write>
  /** The cells that are wrong after them. */
  readonly wrong: Addresses
}

/** The CPU after a guess's writes. */
export const cpuAfter = ({ cpu, writes }: Guess): Side<Cpu> => writes.at(-1)?.cpu ?? cpu

/** What a cell holds after them. */
export const foundAt = (guess: Guess, address: number): number =>
  Memory.get(cpuAfter(guess).state.memory, address)

/** Enough for any command but a `function` with very many locals. */
const MOST_WRITES = 64

/** One guess for each number of writes, from none. */
const guessesAt = (turn: Turn): ReadonlyArray<Guess> =>
  scanLeft<Write, Guess>(
    { ...turn, writes: [], wrong: differing(turn.move, turn.cpu) },
    ({ writes, wrong }, write) => ({
      ...turn,
      writes: [...writes, write],
      wrong: differingAfter(turn.move, wrong, write),
    }),
  )(writesWithin(allowance(turn.move), turn.cpu).slice(0, MOST_WRITES))

/** How far a lookahead got: for how many commands, and to which step of the CPU. */
interface Lookahead {
  readonly commands: number
  readonly until: number
}

/** A lookahead is longer than the turns that it may have to explain. */
const LONGEST_LOOKAHEAD = TURNS_KEPT + 4

/** Follows from after a turn, with the VM in another state. To come to a proper end is to go all the way. */
const lookAhead = (
  model: Model,
  turn: Turn,
  state: Hack,
  cpu: Side<Cpu>,
  count = LONGEST_LOOKAHEAD,
): Lookahead => {
  const vm = { ...turn.move.vm, state }
  const turns = Stack.push(Stack.empty, { ...turn, move: { ...turn.move, vm } })
  const followed = follow(model, CLOSELY, { vm, cpu, turns, calls: Map() }, vm.steps + count)
  const hasEnded = followed.status === 'ended' && model.program.halted(followed.vm.state)
  return { commands: hasEnded ? count : followed.vm.steps - vm.steps, until: followed.cpu.steps }
}

const lookPast = (model: Model, guess: Guess, count?: number): Lookahead => {
  const { state } = guess.move.vm
  const [sp, cpu] = [stackPointer(state.stack), cpuAfter(guess)]
  if (!isIn(STACK, foundAt(guess, 0))) return { commands: 0, until: cpu.steps }
  const uncovered = makeBy(foundAt(guess, 0) - sp, (offset) => sp + offset)
  const adopted = [...guess.wrong, ...uncovered].reduce(
    (vm, address) => ({
      ...poke(vm, vm.stack, address, foundAt(guess, address), vm.pc),
      mode: vm.mode,
    }),
    state,
  )
  return lookAhead(model, guess, adopted, cpu, count)
}

/** Whether a guess writes one wrong value, which is no mere step on the way to the right one. */
const isLasting = (model: Model, guess: Guess): boolean => {
  const { move, writes, wrong } = guess
  const [cell = 0, cpu] = [wrong[0], cpuAfter(guess)]
  const isWritten = (some: ReadonlyArray<Write>): boolean =>
    some.some(({ address }) => address === cell)
  if (
    wrong.length !== 1 ||
    !isWritten(writes) ||
    !writes.slice(0, -1).every((write) => isWithin(move, write, 0))
  )
    return false
  if (move.command.op === 'pop') return foundAt(guess, cell) === move.before.state.stack?.top
  if (cell !== resultCell(move)) return false
  // Only `neg` and `not` write the same cell again.
  const next = model.commands[move.vm.state.pc]?.command.op
  const isRewritten = isWritten(writesWithin(lookPast(model, guess, 1).until - cpu.steps, cpu))
  return isRewritten === (next === 'neg' || next === 'not')
}

/** How much of a command's effect a guess leaves undone. */
const undone = (guess: Guess): number =>
  guess.wrong.filter((address) => guess.move.touched.includes(address)).length +
  Number(
    !staticsAgree(guess.move.vm, cpuAfter(guess)) &&
      !guess.writes.some(({ address }) => isIn(STATICS, address)),
  )

/** Of the guesses that leave the least undone, the one after which the two go on furthest, or else the shortest. */
const likeliest = (model: Model, turn: Turn): Pick<Blame, 'guess' | 'isShown'> => {
  const guesses = List(guessesAt(turn))
  const nearest = guesses.minBy(undone) ?? { ...turn, writes: [], wrong: [] }
  const shown = guesses
    .filter((guess) => undone(guess) === undone(nearest))
    .map((guess) => ({ guess, ...lookPast(model, guess) }))
    .filter(
      ({ guess, commands, until }) =>
        commands === LONGEST_LOOKAHEAD || until > cpuAfter(guess).steps,
    )
    // Of those that end at one place, the longest has all of the command's code.
    .reverse()
    .sort((a, b) => b.commands - a.commands || a.until - b.until)
    .first()?.guess
  return { guess: shown ?? nearest, isShown: shown !== undefined && shown.wrong.length > 0 }
}

/** The command that is blamed, and what its code did. */
export interface Blame {
  readonly guess: Guess
  /** Whether a lookahead bears it out. */
  readonly isShown: boolean
  /** The turns before it, latest first. */
  readonly earlier: ReadonlyArray<Turn>
  /** Present if the command had its effect on the RAM, and its jump is what is wrong. */
  readonly wrongJump?: string
}

/** Whether a guess wrote the command's result, and got just that wrong. */
export const hasWrongResult = ({ move, writes, wrong }: Guess): boolean =>
  wrong.length === 1 &&
  wrong[0] === resultCell(move) &&
  writes.some(({ address }) => address === wrong[0])

/** Whether an operator is shown to have a wrong result. A `push` may only pass on what came before. */
export const isPlain = ({ guess, isShown }: Blame): boolean =>
  isShown && hasWrongResult(guess) && guess.move.command.op !== 'push'

/** Whether the CPU takes the next jump that it comes to. */
const jumpsNext = ({ move }: Turn, cpu: Side<Cpu>): boolean => {
  const states = statesFrom(cpu, allowance(move)).map(({ state }) => state)
  const at = states.findIndex(isAtJump)
  return states[at + 1]?.pc !== (states[at]?.pc ?? 0) + 1
}

/** An `if-goto` that had the right value, after which the CPU goes on as if the VM had gone the other way. */
const wrongWay = (model: Model, turn: Turn, after: Side<Cpu>): WrongJump | undefined => {
  const { command, before, vm } = turn.move
  if (command.op !== 'if-goto') return undefined
  const tested = before.state.stack?.top
  // A `goto` that follows may just as well have failed to jump.
  const isBeforeGoto = tested === 0 && model.commands[vm.state.pc]?.command.op === 'goto'
  if (isBeforeGoto && !jumpsNext(turn, after)) return undefined
  const pc = vm.state.pc === command.to ? before.state.pc + 1 : command.to
  const finding = `if-goto ${tested === 0 ? 'jumped' : 'did not jump'} on ${tested}: it must jump on any value but 0`
  return Memory.get(after.state.memory, stackPointer(vm.state.stack)) === tested &&
    lookAhead(model, turn, { ...vm.state, pc }, after).commands === LONGEST_LOOKAHEAD
    ? { turn, finding }
    : undefined
}

const ofJump = ({ turn, finding }: WrongJump): Blame => ({
  guess: guessesAt(turn).find(({ wrong }) => wrong.length === 0) ?? {
    ...turn,
    writes: [],
    wrong: [],
  },
  isShown: true,
  earlier: [],
  wrongJump: finding,
})

/** A wrong write, just after a turn agreed, that takes the two past a failure. No lookahead can follow a `pop` into SP. */
const lateMistake = (model: Model, turn: Turn, failure: number): Guess | undefined =>
  guessesAt(turn).find(
    (guess) =>
      isLasting(model, guess) &&
      (!isIn(STACK, foundAt(guess, 0)) ||
        turn.move.vm.steps + lookPast(model, guess).commands > failure),
  )

/** The command to blame for a failure: one before it whose mistake would explain it, or else the one that failed. */
export const blame = (model: Model, { turn, turns, cpu }: Failed): Blame => {
  const [recent, failure] = [Stack.toArray(turns, TURNS_KEPT), turn.move.vm.steps]
  const jump = recent
    .flatMap(
      (one, at) => wrongReturn(one) ?? wrongWay(model, one, recent[at - 1]?.cpu ?? cpu) ?? [],
    )
    .at(-1)
  if (jump) return ofJump(jump)
  const own = {
    ...likeliest(model, turn),
    earlier: recent.filter(({ move }) => move !== turn.move),
  }
  if (isPlain(own)) return own
  const explanations = recent.flatMap((one, at) => {
    const guess = lateMistake(model, one, failure)
    return guess ? [{ guess, isShown: true, earlier: recent.slice(at + 1) }] : []
  })
  return List(explanations.toReversed()).minBy(({ guess }) => guess.writes.length) ?? own
}
