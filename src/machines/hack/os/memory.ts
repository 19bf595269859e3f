/**
 * The heap is one chain of all its blocks, in order of address. A block starts with two words: its
 * size if it is free or 0 if it is used, and the address of the next block.
 */

import { HEAP, sizeOf } from '../layout'
import { draw, error, give, read, write, type BuiltIn, type OsClass, type Routine } from './routine'

export const HEADER = 2

/** Notes what was asked for, where a block is larger, so that the debugger shows no element beyond it. */
const noting = (address: number, size: number, isLarger: boolean, next: Routine): Routine =>
  draw((devices) => {
    const asked = isLarger ? devices.asked.set(address, size) : devices.asked.delete(address)
    return { devices: asked === devices.asked ? devices : { ...devices, asked }, strokes: [] }
  }, next)

/** Takes `size` words of a block that has `free`, and makes a block of the rest if there is room for one. */
const take = (block: number, free: number, size: number): Routine => {
  const [address, isWhole] = [block + HEADER, free <= size + HEADER]
  const taken = write(block, 0, noting(address, size, isWhole && free > size, give(address)))
  const rest = address + size
  return isWhole
    ? taken
    : read(block + 1, (next) =>
        write(rest, free - size - HEADER, write(rest + 1, next, write(block + 1, rest, taken))),
      )
}

/** A chain of more blocks than the heap has words goes round in a circle. */
const firstFit = (size: number, block: number, passed: number): Routine =>
  block > HEAP.last || passed > sizeOf(HEAP)
    ? error(6)
    : read(block, (free) =>
        free >= size
          ? take(block, free, size)
          : read(block + 1, (next) => firstFit(size, next, passed + 1)),
      )

/** A block takes in the one after it, if that is free. */
const release = (block: number): Routine =>
  read(block + 1, (next) => {
    const alone = write(block, next - block - HEADER)
    if (next > HEAP.last) return alone
    return read(next, (free) =>
      free === 0
        ? alone
        : read(next + 1, (beyond) => write(block, next - block + free, write(block + 1, beyond))),
    )
  })

export const peekAboveTheStack: BuiltIn = (address) => read(address, give)

export const MEMORY: OsClass = {
  init: () => write(HEAP.first, sizeOf(HEAP) - HEADER, write(HEAP.first + 1, HEAP.last + 1)),
  // Games seed their random numbers from SP.
  peek: (address) => (address === 0 ? { kind: 'give-sp' } : peekAboveTheStack(address)),
  poke: (address, value) => write(address, value),
  alloc: (size) => (size < 1 ? error(5) : firstFit(size, HEAP.first, 0)),
  deAlloc: (object) => release(object - HEADER),
}
