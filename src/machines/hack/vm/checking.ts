/** `--check-memory`: keeps the blocks that the built-in Memory gives out, and holds the program to them. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Record, Set } from 'immutable'
import { fail, type Result } from '../../../core/errors/error'
import { plural } from '../../../core/errors/wording'
import { showPlace } from '../../../core/errors/places'
import { originOf } from '../../../core/machine/source-level'
import type { Block, Devices } from '../os/devices'
import type { Partway } from '../os/perform'
import { workOf } from '../os/watching'
import type { Step } from './calls'
import { flowOf } from './dataflow/flow'
import type { Linked } from './link'
import { peek } from './ram'
import type { Hack } from './state'

type Blocks = Devices['blocks']

const makeBlock = Record({ words: 0, isDisposed: false, places: List<number>() })

const LEAPS = ['goto', 'if-goto', 'function', 'return', 'bad-call']

/** The command that made the top of the stack, as it is before `pc`, within one straight run of code. */
const producerOf = ({ commands }: Linked, pc: number): number | undefined =>
  tailRec([pc - 1, 0] as readonly [number, number], ([at, above]) => {
    const line = at < 0 ? undefined : commands.get(at)
    if (line === undefined || LEAPS.includes(line.command.op)) return E.right(undefined)
    const { growth = 0 } = flowOf(line.command, line.scope, at)
    return above === 0 && line.command.op !== 'pop'
      ? E.right(at)
      : E.left([at - 1, above - growth] as const)
  })

/** Each `add` that gives THAT its address. Only there are an array and its index still apart. */
const indexingsOf = (linked: Linked): Set<number> =>
  Set(
    linked.commands.flatMap(({ command }, pc) => {
      const setsThat = command.op === 'pop' && command.segment === 'pointer' && command.index === 1
      const sum = setsThat ? producerOf(linked, pc) : undefined
      return sum !== undefined && linked.commands.get(sum)?.command.op === 'add' ? [sum] : []
    }),
  )

interface Misuse {
  readonly message: string
  readonly block?: Block
  readonly culprit?: string
}

type Checked = E.Either<Misuse, Blocks>

const faultOf = ({ commands }: Linked, { message, block, culprit }: Misuse): Result<never> => {
  const [place, around] = (block?.places.toArray() ?? []).flatMap((pc) => {
    const span = pc < 0 ? undefined : commands.get(pc)?.command.span
    return span ? [showPlace(originOf(span) ?? span)] : []
  })
  const verb = block?.isDisposed ? 'disposed of' : 'allocated'
  const hint =
    place && `the block was ${verb} at ${place}${around ? `, in the call from ${around}` : ''}`
  return fail('address-range', message, { hint, culprit })
}

const checkUse = (blocks: Blocks, base: number, what: string, culprit?: string): Checked => {
  const block = blocks.get(base)
  const message = `the ${what} at ${base} is used after it was disposed of`
  return block?.isDisposed ? E.left({ message, block, culprit }) : E.right(blocks)
}

/** `depth` is the array's on the stack, and the index has the other of the top two places. */
const checkIndex = (blocks: Blocks, base: number, index: number, depth: number): Checked => {
  const block = blocks.get(base)
  if (block === undefined || block.isDisposed)
    return checkUse(blocks, base, 'array', `stack[${depth}]`)
  if (index >= 0 && index < block.words) return E.right(blocks)
  const message = `the index ${index} is outside the array, which has ${plural(block.words, 'element')}`
  return E.left({ message, block, culprit: `stack[${1 - depth}]` })
}

const allocate = (blocks: Blocks, base: number, words: number, places: List<number>): Blocks =>
  blocks
    .filterNot(({ isDisposed }, at) => isDisposed && at >= base && at < base + words)
    .set(base, makeBlock({ words, places }))

const dispose = (blocks: Blocks, base: number, places: List<number>): Checked => {
  const block = blocks.get(base)
  if (!block) return E.left({ message: `${base} is disposed of, but is no block's address` })
  return block.isDisposed
    ? E.left({ message: `the block at ${base} is disposed of twice`, block })
    : E.right(blocks.set(base, makeBlock({ isDisposed: true, places })))
}

/** What one action of a built-in does to the blocks. */
const afterAction =
  ({ name, routine, state }: Partway, places: List<number>) =>
  (blocks: Blocks): Checked => {
    const first = peek(state, state.pointers.argument)
    if (name === 'Memory.alloc' && routine.kind === 'give')
      return E.right(allocate(blocks, routine.word, first, places))
    if (routine.kind !== 'read') return E.right(blocks)
    if (name.startsWith('String.')) return checkUse(blocks, first, 'string')
    // It starts with a look at the block's header.
    const isDisposal = name === 'Memory.deAlloc' && routine.address === first - 1
    return isDisposal ? dispose(blocks, first, places) : E.right(blocks)
  }

export interface Checking {
  readonly step: Step
  /** Whether the command at an address may fault only because of the checks. */
  readonly isChecked: (pc: number) => boolean
}

/** `isArrayLast` tells where a sum has its index first. In other code, the array is the greater. */
export const checking = (
  linked: Linked,
  step: Step,
  isArrayLast: (pc: number) => boolean,
): Checking => {
  const indexings = indexingsOf(linked)
  const isField = (pc: number): boolean => {
    const command = linked.commands.get(pc)?.command
    return command !== undefined && 'segment' in command && command.segment === 'this'
  }
  const blocksAfter = (state: Hack): Checked => {
    const { pc, mode, stack, calls, pointers, os } = state
    const { blocks } = os.devices
    if (mode === 'running' && isField(pc)) return checkUse(blocks, pointers.this, 'object', 'THIS')
    if (mode === 'running' && indexings.has(pc) && stack?.rest) {
      const [x, y] = [stack.rest.top, stack.top]
      return isArrayLast(pc) || y > x ? checkIndex(blocks, y, x, 0) : checkIndex(blocks, x, y, 1)
    }
    const places = List(calls ? [pc, calls.top] : [pc])
    return workOf(linked, state).reduce(
      (sofar: Checked, action) => E.flatMap(sofar, afterAction(action, places)),
      E.right(blocks),
    )
  }
  const withBlocks = (state: Hack, blocks: Blocks): Hack =>
    blocks === state.os.devices.blocks
      ? state
      : { ...state, os: { ...state.os, devices: { ...state.os.devices, blocks } } }
  return {
    step: (state) =>
      pipe(
        blocksAfter(state),
        E.match(
          (misuse) => faultOf(linked, misuse),
          (blocks) => step(withBlocks(state, blocks)),
        ),
      ),
    isChecked: (pc) => indexings.has(pc) || isField(pc),
  }
}
