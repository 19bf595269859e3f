/** `--check-memory`: keeps the blocks that the built-in Memory gives out, and holds the program to them. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Record, Set } from 'immutable'
import { fail, type Result } from '../../../core/errors/error'
import { plural } from '../../../core/errors/phrases'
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

/** The command that made the top of the stack, as it is before `pc`, within one straight run of code. */
const producerOf = ({ commands }: Linked, pc: number): number | undefined =>
  tailRec([pc - 1, 0] as readonly [number, number], ([at, above]) => {
    const { command, scope } = commands.get(at) ?? {}
    if (
      at < 0 ||
      !command ||
      !scope ||
      ['goto', 'if-goto', 'function', 'return', 'bad-call'].includes(command.op)
    )
      return E.right(undefined)
    const { growth = 0 } = flowOf(command, scope, at)
    return above === 0 && command.op !== 'pop'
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

const faultOf = (
  linked: Linked,
  message: string,
  block: Block | undefined,
  culprit?: string,
): Result<never> => {
  const [place, around] = (block?.places.toArray() ?? []).flatMap((pc) => {
    const span = pc < 0 ? undefined : linked.commands.get(pc)?.command.span
    return span ? [showPlace(originOf(span) ?? span)] : []
  })
  const verb = block?.isDisposed ? 'disposed of' : 'allocated'
  const hint =
    place && `the block was ${verb} at ${place}${around ? `, in the call from ${around}` : ''}`
  return fail('address-range', message, { hint, culprit })
}

const checkUse = (
  linked: Linked,
  blocks: Blocks,
  base: number,
  what: string,
  culprit?: string,
): Result<Blocks> =>
  blocks.get(base)?.isDisposed
    ? faultOf(
        linked,
        `the ${what} at ${base} is used after it was disposed of`,
        blocks.get(base),
        culprit,
      )
    : E.right(blocks)

const checkIndex = (
  linked: Linked,
  blocks: Blocks,
  base: number,
  index: number,
  depth: number,
): Result<Blocks> => {
  const block = blocks.get(base)
  if (block === undefined || block.isDisposed)
    return checkUse(linked, blocks, base, 'array', `stack[${depth}]`)
  return index >= 0 && index < block.words
    ? E.right(blocks)
    : faultOf(
        linked,
        `the index ${index} is outside the array, which has ${plural(block.words, 'element')}`,
        block,
        `stack[${1 - depth}]`,
      )
}

/** What one action of a built-in does to the blocks. */
const afterAction =
  (linked: Linked, places: List<number>) =>
  (blocks: Blocks, { name, routine, state }: Partway): Result<Blocks> => {
    const first = peek(state, state.pointers.argument)
    if (name === 'Memory.alloc' && routine.kind === 'give') {
      const isReused = ({ isDisposed }: Block, at: number): boolean =>
        isDisposed && at >= routine.word && at < routine.word + first
      return E.right(
        blocks.filterNot(isReused).set(routine.word, makeBlock({ words: first, places })),
      )
    }
    if (name.startsWith('String.') && routine.kind === 'read')
      return checkUse(linked, blocks, first, 'string')
    if (name !== 'Memory.deAlloc' || routine.kind !== 'read' || routine.address !== first - 1)
      return E.right(blocks)
    const block = blocks.get(first)
    if (block === undefined)
      return faultOf(linked, `${first} is disposed of, but is no block's address`, block)
    return block.isDisposed
      ? faultOf(linked, `the block at ${first} is disposed of twice`, block)
      : E.right(blocks.set(first, makeBlock({ isDisposed: true, places })))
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
  const blocksAfter = (state: Hack): Result<Blocks> => {
    const { pc, mode, stack, calls, pointers, os } = state
    const { blocks } = os.devices
    if (mode === 'running' && isField(pc))
      return checkUse(linked, blocks, pointers.this, 'object', 'THIS')
    if (mode === 'running' && indexings.has(pc) && stack?.rest) {
      const [x, y] = [stack.rest.top, stack.top]
      return isArrayLast(pc) || y > x
        ? checkIndex(linked, blocks, y, x, 0)
        : checkIndex(linked, blocks, x, y, 1)
    }
    const act = afterAction(linked, List(calls ? [pc, calls.top] : [pc]))
    return workOf(linked, state).reduce(
      (sofar: Result<Blocks>, action) => E.flatMap(sofar, (known) => act(known, action)),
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
        E.flatMap((blocks) => step(withBlocks(state, blocks))),
      ),
    isChecked: (pc) => indexings.has(pc) || isField(pc),
  }
}
