/** What to tell of a departure: the cells, the lines that ran, and the mistake if it is a usual one. */

import * as E from 'fp-ts/Either'
import { Set } from 'immutable'
import { showPlace } from '../../../../core/errors/places'
import type { Span } from '../../../../core/errors/span'
import { spanOf } from '../../../../core/machine/inspect'
import type { Program } from '../../../../core/machine/machine'
import type { ComparedCell, Departure } from '../../../../core/run/translation'
import * as Memory from '../../../../core/state/memory'
import { hasHalted, stepOrHalt } from '../../cpu/instructions'
import { isIn, POINTER_NAMES, STATICS, TEMP } from '../../layout'
import { peek, stackPointer } from '../../vm/ram'
import { isCompared, statesFrom, staticsAgree } from './agreement'
import { cpuAfter, foundAt, type Blame, type Guess } from './blame'
import { mistakeIn } from './mistakes'
import { allowance, cellPoppedBy, resultCell, type Model } from './moves'
import { isAtJump } from './returns'
import type { WrongStore } from './stores'

const nameOf = (address: number): string =>
  POINTER_NAMES[address] ??
  (isIn(TEMP, address) ? `temp ${address - TEMP.first}` : `RAM[${address}]`)

/** A row of the report, with the address that the CPU has it at, if any. */
type Row = readonly [location: string, expected: number, address: number | undefined]

/** The cells that the command should have changed, and any others that are wrong. */
const cellRows = (model: Model, { move, wrong }: Guess): ReadonlyArray<Row> => {
  const [before, after] = [move.before.state, move.vm.state]
  const isChanged = (address: number): boolean =>
    [cellPoppedBy(model, before), resultCell(move)].includes(address) ||
    address >= stackPointer(before.stack) ||
    peek(before, address) !== peek(after, address)
  return Set(move.touched.filter((address) => isCompared(move, address) && isChanged(address)))
    .union(wrong)
    .toArray()
    .toSorted((a, b) => a - b)
    .map((address) => [nameOf(address), peek(after, address), address])
}

/** Which cell holds a static is the translator's choice, so the one that it wrote stands for it, unless that held another. */
const staticRows = (model: Model, guess: Guess): ReadonlyArray<Row> => {
  const { command, before, vm } = guess.move
  const stored = guess.writes.findLast(({ address }) => isIn(STATICS, address))?.address
  const was = Memory.get(guess.cpu.state.memory, stored ?? 0)
  const lost: ReadonlyArray<Row> =
    stored !== undefined && guess.cpu.statics.includes(stored) && !staticsAgree(vm, cpuAfter(guess))
      ? [[nameOf(stored), was, stored]]
      : []
  if (command.op !== 'pop' || command.segment !== 'static') return lost
  const cell = cellPoppedBy(model, before.state) ?? 0
  const [name, expected] = [`static ${command.index}`, peek(vm.state, cell)]
  const isOwnCell = before.statics.includes(cell) && was === peek(before.state, cell)
  return lost.length === 0 || isOwnCell
    ? [[name, expected, stored]]
    : [[name, expected, undefined], ...lost]
}

const cellsOf = (model: Model, translated: Program, guess: Guess): ReadonlyArray<ComparedCell> =>
  [...cellRows(model, guess), ...staticRows(model, guess)].map(([location, expected, address]) => {
    const writer = guess.writes.findLast((write) => write.address === address)
    const found = address === undefined ? undefined : foundAt(guess, address)
    return { location, expected, found, writer: writer && spanOf(translated, writer.pc) }
  })

/** How the CPU stopped, if it did so before it could do more. */
const stopOf = (translated: Program, guess: Guess): ReadonlyArray<string> => {
  const after = cpuAfter(guess)
  const { state } = statesFrom(after, allowance(guess.move)).at(-1) ?? after
  const [span, next] = [translated.spanAt(state), stepOrHalt(state)]
  if (state.memory !== after.state.memory) return []
  if (hasHalted(state))
    return [
      `the assembly then ${span ? `halts at ${showPlace(span)}` : 'goes past its last instruction'}`,
    ]
  return E.isLeft(next) && span
    ? [`the assembly then faults at ${showPlace(span)}: ${next.left.message}`]
    : []
}

/** A wrong jump that stays hidden for longer than this many commands is rare. */
const JUMPS_BACK = 4

const JUMPING = ['goto', 'if-goto', 'call', 'function', 'return']

/** How many of the CPU's steps were a command's: those up to its last write, or else to its jump. */
const lengthOf = ({ guess, wrongJump }: Blame): number => {
  const after = cpuAfter(guess)
  const jump =
    wrongJump && statesFrom(after, allowance(guess.move)).find(({ state }) => isAtJump(state))
  return (jump ? jump.steps + 1 : after.steps) - guess.cpu.steps
}

/** The departure at a command that is blamed. */
export const departureOf = (model: Model, translated: Program, blamed: Blame): Departure => {
  const { guess, earlier, wrongJump } = blamed
  const finding = wrongJump ?? mistakeIn(model, guess)
  const suspects = earlier
    .slice(0, finding ? 0 : JUMPS_BACK)
    .filter(({ move }) => JUMPING.includes(move.command.op))
  return {
    span: guess.move.command.span,
    jumps: suspects
      .slice(0, 2)
      .map(({ move }) => move.command.span)
      .toReversed(),
    cells: cellsOf(model, translated, guess),
    ran: statesFrom(guess.cpu, lengthOf(blamed))
      .slice(0, -1)
      .flatMap(({ state }) => translated.spanAt(state) ?? []),
    findings: finding ? [finding] : guess.wrong.length > 0 ? stopOf(translated, guess) : [],
    step: guess.cpu.steps,
  }
}

const ANOTHER_VALUE = 'an optimiser may leave a store out, but it does not store another value'

/** The departure at a wrong store. `unseen` is the first command whose effect did not appear. */
export const departureAt = (
  translated: Program,
  { cell, due, made, stray }: WrongStore,
  unseen: Span,
): Departure => {
  const { command, value: expected } = due
  const location = 'segment' in command ? `${command.segment} ${command.index}` : nameOf(cell)
  const found = stray === undefined ? made.value : undefined
  const advice = `look at what computes this value; the first effect that never appeared is that of ${showPlace(unseen)}`
  return {
    span: command.span,
    jumps: [],
    cells: [{ location, expected, found, writer: spanOf(translated, made.pc) }],
    ran: [],
    findings:
      stray === undefined ? [ANOTHER_VALUE, advice] : [`the value went to ${nameOf(stray)}`],
    step: made.step,
  }
}
