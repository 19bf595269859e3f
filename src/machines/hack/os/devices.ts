/** What the built-in OS keeps outside the RAM. */

import { List, Map, type RecordOf } from 'immutable'
import * as Stack from '../../../core/state/stack'

export interface Devices {
  readonly isBlack: boolean
  /** The text cursor, as the number of cells before it in reading order. */
  readonly cursor: number
  /** The printed lines that have ended. The latest is on top. */
  readonly lines: Stack.Stack<string>
  /** The characters printed since then. A block is an empty one. */
  readonly openLine: Stack.Stack<string>
  /** The characters of both, and one for each line's end. */
  readonly length: number
  /** The keys that were typed and not yet read, a character each. */
  readonly typed: string
  /** How often a Keyboard of the user's has looked for the first of those. */
  readonly looks: number
  /** Only under `--check-memory`: the blocks that were given out, by their addresses. */
  readonly blocks: Map<number, Block>
  /** The words asked for, by the address of each block that has more. No step reads it, so states may differ in it and be the same. */
  readonly asked: Map<number, number>
}

/** `places` are the address of the call that allocated it or disposed of it, and that of the call around that one. */
export type Block = RecordOf<{
  readonly words: number
  readonly isDisposed: boolean
  readonly places: List<number>
}>

export const IDLE: Devices = {
  isBlack: false,
  cursor: 0,
  lines: Stack.empty,
  openLine: Stack.empty,
  length: 0,
  typed: '',
  looks: 0,
  blocks: Map(),
  asked: Map(),
}

export const openText = ({ openLine }: Devices): string =>
  Stack.toArray(openLine).toReversed().join('')

export const sameDevices = (a: Devices, b: Devices): boolean =>
  a === b ||
  (a.isBlack === b.isBlack &&
    a.cursor === b.cursor &&
    a.length === b.length &&
    a.typed === b.typed &&
    a.looks === b.looks &&
    a.blocks.equals(b.blocks) &&
    Stack.same(a.openLine, b.openLine) &&
    Stack.same(a.lines, b.lines))

export const devicesAsValue = (devices: Devices): Map<string, unknown> =>
  Map({
    ...devices,
    lines: List(Stack.toArray(devices.lines).toReversed()),
    openLine: Stack.toList(devices.openLine),
  }).delete('asked')
