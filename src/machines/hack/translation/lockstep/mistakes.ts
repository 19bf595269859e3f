/** The usual mistakes of a VM translator, each known by what it leaves behind. */

import * as Memory from '../../../../core/state/memory'
import { baseName } from '../../../../core/source/paths'
import { printable } from '../../../../core/errors/quoting'
import {
  FRAME_SIZE,
  isIn,
  POINTER_NAMES,
  RAM,
  STATICS,
  TEMP,
  THIS_ADDRESS,
  toWord,
} from '../../layout'
import { Bit, has } from '../../cpu/isa'
import { wordAt } from '../../cpu/state'
import { peek, stackPointer } from '../../vm/ram'
import { argumentCount } from '../../vm/segments'
import { statesFrom } from './agreement'
import { foundAt, hasWrongResult, type Blame, type Guess } from './blame'
import { allowance, type Turn } from './follow'
import { cellUsedBy, resultCell, type Model } from './moves'

type Finding = string | undefined

const ofOperator = (guess: Guess): Finding => {
  const { command, before, vm } = guess.move
  const { op } = command
  const cell = resultCell(guess.move)
  if (cell === undefined || !hasWrongResult(guess)) return undefined
  const [x = 0, y = 0] = [before.state.stack?.rest?.top, before.state.stack?.top]
  const [expected, found] = [peek(vm.state, cell), foundAt(guess, cell)]
  const isOrder = op === 'gt' || op === 'lt'
  if ((isOrder || op === 'eq') && expected === -1 && found === 1)
    return 'true is 1 here, and must be -1, with all of its bits set'
  if (isOrder && found !== 0 && expected === 0 && x === y)
    return `${op} must be false for equal operands`
  if (isOrder && (found === 0) !== (expected === 0) && toWord(x - y) !== x - y)
    return `x - y overflows for x = ${x} and y = ${y}, and gets the wrong sign: compare the signs first`
  if (isOrder ? (found === 0) !== (expected === 0) : op === 'sub' && found === toWord(y - x))
    return `the operands are reversed: ${op} is x ${op === 'sub' ? '-' : op === 'gt' ? '>' : '<'} y, and y = ${y} is the top of the stack`
  if (op === 'neg' && found === ~y) return 'this is not: neg is -y, and not is !y'
  return op === 'not' && found === toWord(-y) ? 'this is neg: not is !y, and neg is -y' : undefined
}

/** The cells that the CPU reads or writes once a turn has come, in order. */
const cellsReached = ({ move, cpu }: Turn): ReadonlyArray<number> =>
  statesFrom(cpu, allowance(move) / 4).flatMap(({ state: { a, pc, rom } }) =>
    has(wordAt(rom, pc), Bit.ReadM | Bit.WriteM) ? [a] : [],
  )

/** Another file's static with the same index, whose value is in the cell that the CPU uses. */
const ofStatic = (model: Model, guess: Guess, index: number): Finding => {
  const { command, before } = guess.move
  const values = cellsReached(guess)
    .filter((address) => guess.cpu.statics.includes(address) && isIn(STATICS, address))
    .map((address) => Memory.get(guess.cpu.state.memory, address))
  const owner = model.commands.find(
    ({ command: other, scope: { statics } }) =>
      other.span.file !== command.span.file &&
      index < statics.count &&
      before.statics.includes(statics.first + index) &&
      values.includes(peek(before.state, statics.first + index)),
  )
  return (
    owner &&
    `statics are shared between files: this uses the cell of static ${index} of ${printable(baseName(owner.command.span.file))}; put the file's name in the variable`
  )
}

const ofSegment = (model: Model, guess: Guess): Finding => {
  const { command, before } = guess.move
  const cell = cellUsedBy(model, before.state)
  if (!('segment' in command) || cell === undefined) return undefined
  const { op, segment, index } = command
  const wasAt = (address: number): number => Memory.get(guess.cpu.state.memory, address)
  const isMoved = (address: number): boolean =>
    address !== cell &&
    cellsReached(guess).includes(address) &&
    (op === 'pop'
      ? [cell, address].some((one) => guess.wrong.includes(one))
      : !isIn(RAM, address) || foundAt(guess, stackPointer(before.state.stack)) === wasAt(address))
  if (segment === 'static') return ofStatic(model, guess, index)
  if (segment !== 'temp' && segment !== 'pointer') return undefined
  const first = segment === 'temp' ? TEMP.first : THIS_ADDRESS
  const isThrough = (pointer: number, offset: number): boolean =>
    cellsReached(guess).includes(pointer) && isMoved(toWord(wasAt(pointer) + offset))
  return isThrough(first, index) || isThrough(cell, 0)
    ? `${segment} is used as a pointer: ${segment} ${index} is RAM[${cell}] itself, and holds no address to follow`
    : undefined
}

const ofFrame = ({ move, wrong }: Guess): Finding => {
  const { command, before, vm } = move
  const [sp, local, argument] = [0, 1, 2].map((address) => wrong.includes(address))
  const isOnStack = wrong.some((address) => address >= POINTER_NAMES.length)
  if (command.op === 'function' && command.count > 0 && wrong.length > 0)
    return `the locals are not zeroed: function must push ${command.count === 1 ? 'a 0' : `${command.count} zeros`}`
  if (command.op === 'call' && !sp) {
    if (argument)
      return `ARG is wrong: after the frame is pushed, it is SP - ${FRAME_SIZE} - ${command.count}`
    if (local) return 'LCL is wrong: after the frame is pushed, it is SP'
    if (isOnStack)
      return 'the frame is wrong: it is the return address, LCL, ARG, THIS and THAT, in that order'
  }
  if (command.op !== 'return' || !isIn(RAM, before.state.pointers.argument)) return undefined
  if (sp && wrong.length === 1)
    return `SP is wrong: it is the old ARG + 1, which is ${stackPointer(vm.state.stack)}`
  return sp || isOnStack
    ? undefined
    : 'the pointers are not restored: THAT, THIS, ARG and LCL are 1, 2, 3 and 4 cells below the old LCL'
}

/** The mistake in the code of the command itself. */
export const ownMistake = (model: Model, guess: Guess): Finding =>
  ofOperator(guess) ?? ofSegment(model, guess) ?? ofFrame(guess)

/** Whether a `return` went to its own result. That takes the cell of the return address if there are no arguments. */
const returnsToResult = ({ move, cpu }: Turn): boolean => {
  const { state } = move.before
  if (move.command.op !== 'return' || argumentCount(state) > 0) return false
  const address = Memory.get(cpu.state.memory, state.pointers.argument)
  const computed = statesFrom(cpu, allowance(move)).find(
    ({ state: { pc, rom, memory } }) =>
      has(wordAt(rom, pc), Bit.Jump) &&
      wordAt(rom, pc - 1) < 0 &&
      Memory.get(memory, 0) === stackPointer(move.vm.state.stack),
  )
  return (
    computed !== undefined && computed.state.a === state.stack?.top && computed.state.a !== address
  )
}

/** An earlier command that is shown to have jumped to the wrong place, and how. */
export const wrongJump = ({ earlier, wrongWay }: Blame): readonly [Turn, string] | undefined => {
  const returned = earlier.findLast(returnsToResult)
  if (returned)
    return [
      returned,
      'return reads the return address after the result overwrote it: with no arguments they share a cell, so save the address first',
    ]
  const tested = wrongWay?.move.before.state.stack?.top
  return (
    wrongWay && [
      wrongWay,
      `if-goto ${tested === 0 ? 'jumped' : 'did not jump'} on ${tested}: it must jump on any value but 0`,
    ]
  )
}
