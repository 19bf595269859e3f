/** The usual mistakes of a VM translator, each known by what it leaves behind. */

import { printable } from '../../../../core/errors/quoting'
import { baseName } from '../../../../core/source/paths'
import * as Memory from '../../../../core/state/memory'
import { Bit, has } from '../../cpu/isa'
import { wordAt } from '../../cpu/state'
import { FRAME_SIZE, isIn, POINTER_NAMES, RAM, STATICS, toWord } from '../../layout'
import { peek, stackPointer } from '../../vm/ram'
import { statesFrom, type Addresses } from './agreement'
import { foundAt, hasWrongResult, type Guess } from './blame'
import { allowance, cellUsedBy, type Model } from './moves'

/** The words for a mistake, if it is the one that was made. */
type Finding = string | undefined

/** An operator whose code gave a wrong result. `y` is the top of the stack. */
interface Operation {
  readonly op: string
  readonly x: number
  readonly y: number
  readonly expected: number
  readonly found: number
}

const isOrder = ({ op }: Operation): boolean => op === 'gt' || op === 'lt'

const isOpposite = (one: Operation): boolean =>
  isOrder(one) && (one.found === 0) !== (one.expected === 0)

const SIGNS: Readonly<Record<string, string>> = { sub: '-', gt: '>', lt: '<' }

/** Each sign, and its words. The first that holds is taken. */
const OF_OPERATORS: ReadonlyArray<
  readonly [holds: (one: Operation) => boolean, words: (one: Operation) => string]
> = [
  [
    (one) => (isOrder(one) || one.op === 'eq') && one.expected === -1 && one.found === 1,
    () => 'true is 1 here, and must be -1, with all of its bits set',
  ],
  [
    (one) => isOpposite(one) && one.x === one.y,
    ({ op }) => `${op} must be false for equal operands`,
  ],
  [
    (one) => isOpposite(one) && toWord(one.x - one.y) !== one.x - one.y,
    ({ x, y }) =>
      `x - y overflows for x = ${x} and y = ${y}, and gets the wrong sign: compare the signs first`,
  ],
  [
    (one) => isOpposite(one) || (one.op === 'sub' && one.found === toWord(one.y - one.x)),
    ({ op, y }) =>
      `the operands are reversed: ${op} is x ${SIGNS[op]} y, and y = ${y} is the top of the stack`,
  ],
  [
    ({ op, y, found }) => op === 'neg' && found === ~y,
    () => 'this is not: neg is -y, and not is !y',
  ],
  [
    ({ op, y, found }) => op === 'not' && found === toWord(-y),
    () => 'this is neg: not is !y, and neg is -y',
  ],
]

const ofOperator = (guess: Guess): Finding => {
  const { command, before, vm } = guess.move
  const [cell] = guess.wrong
  if (cell === undefined || !hasWrongResult(guess)) return undefined
  const operation = {
    op: command.op,
    x: before.state.stack?.rest?.top ?? 0,
    y: before.state.stack?.top ?? 0,
    expected: peek(vm.state, cell),
    found: foundAt(guess, cell),
  }
  const [, words] = OF_OPERATORS.find(([holds]) => holds(operation)) ?? []
  return words?.(operation)
}

/** What the CPU had in a cell when the command's turn came. */
const heldAt = ({ cpu }: Guess, address: number): number => Memory.get(cpu.state.memory, address)

/** The cells that the CPU reads or writes in about the time of a `push` or a `pop`. */
const cellsReached = ({ move, cpu }: Guess): Addresses =>
  statesFrom(cpu, allowance(move) / 4).flatMap(({ state: { a, pc, rom } }) =>
    has(wordAt(rom, pc), Bit.ReadM | Bit.WriteM) ? [a] : [],
  )

/** The CPU uses a cell that holds the value of another file's static with the same index. */
const sharedStatic = ({ commands }: Model, guess: Guess, index: number): Finding => {
  const { command, before } = guess.move
  const values = cellsReached(guess)
    .filter((address) => guess.cpu.statics.includes(address) && isIn(STATICS, address))
    .map((address) => heldAt(guess, address))
  const owner = commands.find(
    ({ command: other, scope: { statics } }) =>
      other.span.file !== command.span.file &&
      index < statics.count &&
      before.statics.includes(statics.first + index) &&
      values.includes(peek(before.state, statics.first + index)),
  )
  const file = owner && printable(baseName(owner.command.span.file))
  return (
    file &&
    `statics are shared between files: this uses the cell of static ${index} of ${file}; put the file's name in the variable`
  )
}

/** Whether a `push` or a `pop` used the cell at an address in place of its own. */
const usedInstead = (guess: Guess, own: number, address: number): boolean => {
  const { command, before } = guess.move
  if (address === own || !cellsReached(guess).includes(address)) return false
  if (command.op === 'pop') return guess.wrong.includes(own) || guess.wrong.includes(address)
  const pushed = foundAt(guess, stackPointer(before.state.stack))
  return !isIn(RAM, address) || pushed === heldAt(guess, address)
}

/** The CPU takes the segment's first cell, or the cell itself, for a pointer. */
const followedAsPointer = (guess: Guess, segment: string, index: number, cell: number): Finding => {
  const isThrough = (pointer: number, offset: number): boolean =>
    cellsReached(guess).includes(pointer) &&
    usedInstead(guess, cell, toWord(heldAt(guess, pointer) + offset))
  return isThrough(cell - index, index) || isThrough(cell, 0)
    ? `${segment} is used as a pointer: ${segment} ${index} is RAM[${cell}] itself, and holds no address to follow`
    : undefined
}

const ofSegment = (model: Model, guess: Guess, segment: string, index: number): Finding => {
  const cell = cellUsedBy(model, guess.move.before.state)
  if (segment === 'static') return sharedStatic(model, guess, index)
  return cell !== undefined && (segment === 'temp' || segment === 'pointer')
    ? followedAsPointer(guess, segment, index, cell)
    : undefined
}

const isWrong = ({ wrong }: Guess, pointer: string): boolean =>
  wrong.some((address) => POINTER_NAMES[address] === pointer)

const isStackWrong = ({ wrong }: Guess): boolean =>
  wrong.some((address) => address >= POINTER_NAMES.length)

const ofFunction = ({ wrong }: Guess, locals: number): Finding =>
  locals > 0 && wrong.length > 0
    ? `the locals are not zeroed: function must push ${locals === 1 ? 'a 0' : `${locals} zeros`}`
    : undefined

const ofCall = (guess: Guess, count: number): Finding => {
  if (isWrong(guess, 'SP')) return undefined
  if (isWrong(guess, 'ARG'))
    return `ARG is wrong: after the frame is pushed, it is SP - ${FRAME_SIZE} - ${count}`
  if (isWrong(guess, 'LCL')) return 'LCL is wrong: after the frame is pushed, it is SP'
  return isStackWrong(guess)
    ? 'the frame is wrong: it is the return address, LCL, ARG, THIS and THAT, in that order'
    : undefined
}

const ofReturn = (guess: Guess): Finding => {
  const { before, vm } = guess.move
  if (!isIn(RAM, before.state.pointers.argument) || isStackWrong(guess)) return undefined
  if (!isWrong(guess, 'SP'))
    return 'the pointers are not restored: THAT, THIS, ARG and LCL are 1, 2, 3 and 4 cells below the old LCL'
  return guess.wrong.length === 1
    ? `SP is wrong: it is the old ARG + 1, which is ${stackPointer(vm.state.stack)}`
    : undefined
}

/** The mistake in the code of a command, if it is a usual one. */
// prettier-ignore
export const mistakeIn = (model: Model, guess: Guess): Finding => {
  const { command } = guess.move
  switch (command.op) {
    case 'push':
    case 'pop':      return ofSegment(model, guess, command.segment, command.index)
    case 'function': return ofFunction(guess, command.count)
    case 'call':     return ofCall(guess, command.count)
    case 'return':   return ofReturn(guess)
    default:         return ofOperator(guess)
  }
}
