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
import { isCompared, staticsAgree, type Write } from './agreement'
import { cpuAfter, type Blame, type Guess } from './blame'
import { allowance } from './follow'
import { ownMistake, wrongJump } from './mistakes'
import { cellPoppedBy, resultCell, type Model } from './moves'
import { statesFrom } from './start'

const nameOf = (address: number): string =>
  POINTER_NAMES[address] ??
  (isIn(TEMP, address) ? `temp ${address - TEMP.first}` : `RAM[${address}]`)

const cellsOf = (model: Model, translated: Program, guess: Guess): ReadonlyArray<ComparedCell> => {
  const { move, writes, wrong } = guess
  const { command, before, vm } = move
  const cpu = cpuAfter(guess)
  const row = (location: string, expected: number, address: number | undefined): ComparedCell => {
    const writer = writes.findLast((write) => write.address === address)
    const found = address === undefined ? undefined : Memory.get(cpu.state.memory, address)
    return { location, expected, found, writer: writer && spanOf(translated, writer.pc) }
  }
  const popped = cellPoppedBy(model, before.state)
  const isChanged = (address: number): boolean =>
    [popped, resultCell(move)].includes(address) ||
    address >= stackPointer(before.state.stack) ||
    peek(before.state, address) !== peek(vm.state, address)
  const own = Set(move.touched.filter((address) => isCompared(move, address) && isChanged(address)))
    .union(wrong)
    .toArray()
    .toSorted((a, b) => a - b)
    .map((address) => row(nameOf(address), peek(vm.state, address), address))
  // Which cell holds a static is the translator's choice, so the one that it wrote stands for it.
  const stored = writes.findLast(({ address }: Write) => isIn(STATICS, address))?.address
  const was = Memory.get(guess.cpu.state.memory, stored ?? 0)
  const isPopped = command.op === 'pop' && command.segment === 'static'
  const isLost =
    stored !== undefined && !staticsAgree(vm, cpu) && guess.cpu.statics.includes(stored)
  const isOwnCell =
    isPopped && before.statics.includes(popped ?? 0) && was === peek(before.state, popped ?? 0)
  return [
    ...own,
    ...(isPopped
      ? [
          row(
            `static ${command.index}`,
            peek(vm.state, popped ?? 0),
            isLost && !isOwnCell ? undefined : stored,
          ),
        ]
      : []),
    ...(isLost && !isOwnCell ? [row(nameOf(stored), was, stored)] : []),
  ]
}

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

export const departureOf = (model: Model, translated: Program, blamed: Blame): Departure => {
  const { guess, earlier } = blamed
  const [jumper, how] = wrongJump(blamed) ?? []
  const own = jumper ? undefined : ownMistake(model, guess)
  const suspects = earlier
    .slice(0, JUMPS_BACK)
    .filter(({ move }) => JUMPING.includes(move.command.op))
  const others = suspects.filter((turn) => turn !== jumper).slice(0, own ? 0 : jumper ? 1 : 2)
  const jumps = earlier.filter((turn) => turn === jumper || others.includes(turn)).toReversed()
  const from = (jumper ?? guess).cpu
  return {
    span: guess.move.command.span,
    jumps: jumps.map(({ move }) => move.command.span),
    cells: cellsOf(model, translated, guess),
    ran: statesFrom(from, cpuAfter(guess).steps - from.steps)
      .slice(0, -1)
      .flatMap(({ state }): ReadonlyArray<Span> | Span => translated.spanAt(state) ?? []),
    findings: [
      ...[how ?? own].flatMap((one) => one ?? []),
      ...(guess.wrong.length > 0 ? stopOf(translated, guess) : []),
    ],
    step: from.steps,
  }
}
