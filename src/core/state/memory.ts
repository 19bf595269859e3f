import { makeBy } from 'fp-ts/ReadonlyArray'
import { hash, Map, Seq } from 'immutable'
import type { Cells } from './cells'
import { isFloat, sameValue, type Value } from './value'

/**
 * Persistent memory: a tree whose leaves are small pages of cells. A write copies one path of it.
 * Programs mostly write near their last writes, or to a variable and an array by turns. So the two
 * pages last written are held open beside the tree, and a write to either copies only that page.
 */
export interface Memory<V extends Value = Value> {
  readonly size: number
  /** Its copies of the open pages may be out of date. */
  readonly tree: Node<V>
  readonly newerIndex: number
  readonly newerPage: Node<V>
  readonly olderIndex: number
  readonly olderPage: Node<V>
  readonly pagesWritten: number
  /** A sum over all cells. Memories with different digests differ, which is the common case. */
  readonly digest: number
}

/**
 * A page holds values, and any other node holds nodes. What was never written is absent and reads
 * as zeros, so unused memory costs nothing.
 */
type Node<V> = ReadonlyArray<Node<V> | V | undefined>
type Branch = ReadonlyArray<Branch | undefined>

/**
 * Each level of the tree takes four bits of an address. With fewer, reading costs more, and with
 * more, copying does. They are an enum because the bundler then writes the numbers in place.
 */
// prettier-ignore
const enum Level { Bits = 4, Width = 16, Mask = 15 }

const SLOTS = makeBy(Level.Width, (slot) => slot)
const BLANK: Branch = SLOTS.map(() => undefined)

const childOf = <V>(node: Node<V>, slot: number): Node<V> => (node[slot] ?? BLANK) as Node<V>
const valueIn = <V>(page: Node<V>, slot: number): V | number => (page[slot] ?? 0) as V | number

/** A node with one slot replaced. V8 builds a literal in half the time that `with` takes. */
// prettier-ignore
const replaced = <V>(node: Node<V>, at: number, value: Node<V> | V): Node<V> => [
  at === 0 ? value : node[0], at === 1 ? value : node[1], at === 2 ? value : node[2], at === 3 ? value : node[3],
  at === 4 ? value : node[4], at === 5 ? value : node[5], at === 6 ? value : node[6], at === 7 ? value : node[7],
  at === 8 ? value : node[8], at === 9 ? value : node[9], at === 10 ? value : node[10], at === 11 ? value : node[11],
  at === 12 ? value : node[12], at === 13 ? value : node[13], at === 14 ? value : node[14], at === 15 ? value : node[15],
]

/** Mixes the exponent with all of the digits. Hashing the float's text would be many times slower. */
const bitsOfFloat = (value: number): number => {
  const exponent = Math.floor(Math.log2(Math.abs(value)))
  const digits = value * 2 ** (52 - exponent)
  return digits ^ (digits / 2 ** 32) ^ exponent
}

const bitsOf = (value: Value): number => {
  if (typeof value === 'number') return value
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value))
  return isFloat(value) ? bitsOfFloat(value.float) : hash(value)
}

/** How the digest changes with one cell. */
const digestChange = (address: number, from: Value, to: Value): number =>
  Math.imul(
    typeof from === 'number' && typeof to === 'number'
      ? (to - from) | 0
      : bitsOf(to) - bitsOf(from),
    Math.imul(address, 0x9e3779b1 | 0) | 1,
  )

/** Memory that holds integer 0 in every cell. */
export const make = <V extends Value>(size: number): Memory<V> => ({
  size,
  tree: BLANK,
  newerIndex: 0,
  newerPage: BLANK,
  olderIndex: 1,
  olderPage: BLANK,
  pagesWritten: 0,
  digest: 0,
})

export const has = (memory: Memory, address: number): boolean =>
  address >= 0 && address < memory.size

/** A page's index, shifted by this, gives its slot in the root. A larger memory has a taller tree. */
const rootShift = ({ size }: Memory): number =>
  size <= 2 ** 8 ? 0 : size <= 2 ** 12 ? 4 : size <= 2 ** 16 ? 8 : 16

/** The way down is spelt out for each height, since calls would cost more than all of it. */
const pageInTree = ({ size, tree }: Memory, index: number): Branch => {
  const root = tree as Branch
  const third = size > 2 ** 16 ? root[index >> 16]?.[(index >> 12) & Level.Mask] : root
  const second = size > 2 ** 12 ? third?.[(index >> 8) & Level.Mask] : third
  const first = size > 2 ** 8 ? second?.[(index >> 4) & Level.Mask] : second
  return first?.[index & Level.Mask] ?? BLANK
}

const pageAt = <V extends Value>(memory: Memory<V>, index: number): Node<V> => {
  if (index === memory.newerIndex) return memory.newerPage
  return index === memory.olderIndex ? memory.olderPage : pageInTree(memory, index)
}

/** The value at an address that the memory has. */
export const get = <V extends Value>(memory: Memory<V>, address: number): V | number =>
  valueIn(pageAt(memory, address >> Level.Bits), address & Level.Mask)

/** The values of up to `count` cells from an address. */
export const slice = <V extends Value>(
  memory: Memory<V>,
  first: number,
  count: number,
): ReadonlyArray<V | number> =>
  makeBy(Math.min(count, memory.size - first), (offset) => get(memory, first + offset))

const withPage = <V>(node: Node<V>, shift: number, index: number, page: Node<V>): Node<V> => {
  const slot = (index >> shift) & Level.Mask
  const child = shift === 0 ? page : withPage(childOf(node, slot), shift - Level.Bits, index, page)
  return replaced(node, slot, child)
}

/** The tree, with the older of the open pages put back. */
const withOlder = <V extends Value>(memory: Memory<V>): Node<V> =>
  withPage(memory.tree, rootShift(memory), memory.olderIndex, memory.olderPage)

/** A memory like this one, but for one address that it has. */
export const set = <V extends Value>(memory: Memory<V>, address: number, value: V): Memory<V> => {
  const index = address >> Level.Bits
  const page = pageAt(memory, index)
  const slot = address & Level.Mask
  const old = valueIn(page, slot)
  if (old === value) return memory
  const isNewer = index === memory.newerIndex
  return {
    size: memory.size,
    tree: isNewer || index === memory.olderIndex ? memory.tree : withOlder(memory),
    newerIndex: index,
    newerPage: replaced(page, slot, value),
    olderIndex: isNewer ? memory.olderIndex : memory.newerIndex,
    olderPage: isNewer ? memory.olderPage : memory.newerPage,
    pagesWritten: memory.pagesWritten + (page === BLANK ? 1 : 0),
    digest: (memory.digest + digestChange(address, old, value)) | 0,
  }
}

/** Writes values to consecutive addresses. */
export const setAll = <V extends Value>(
  memory: Memory<V>,
  base: number,
  values: ReadonlyArray<V>,
): Memory<V> => values.reduce((filled, value, index) => set(filled, base + index, value), memory)

/** The tree with both open pages put back, and raised if need be until its root has some shift. */
const wholeTree = (memory: Memory, shift: number): Branch =>
  shift > rootShift(memory)
    ? [wholeTree(memory, shift - Level.Bits)]
    : (withPage(withOlder(memory), shift, memory.newerIndex, memory.newerPage) as Branch)

/** The differences below two nodes, skipping what they share. `index` is that of their first page. */
const differing = (a: Branch, b: Branch, shift: number, index: number): Seq.Indexed<number> => {
  if (shift < 0) {
    const slots = SLOTS.filter(
      (slot) => !sameValue(valueIn<Value>(a, slot), valueIn<Value>(b, slot)),
    )
    return Seq(slots.map((slot) => index * Level.Width + slot))
  }
  return Seq(SLOTS.filter((slot) => a[slot] !== b[slot])).flatMap((slot) =>
    differing(a[slot] ?? BLANK, b[slot] ?? BLANK, shift - Level.Bits, index + (slot << shift)),
  )
}

/** The addresses at which two memories differ, lazily and in order. */
export const differences = (a: Memory, b: Memory): Seq.Indexed<number> => {
  const shift = Math.max(rootShift(a), rootShift(b))
  return differing(wholeTree(a, shift), wholeTree(b, shift), shift, 0)
}

/** The addresses that hold anything but integer 0, lazily and in order. */
export const used = (memory: Memory): Seq.Indexed<number> => differences(make(memory.size), memory)

export const same = (a: Memory, b: Memory): boolean =>
  a === b || (a.digest === b.digest && a.size === b.size && differences(a, b).first() === undefined)

/** The memory as a view reads it. */
export const cells = (memory: Memory): Cells => ({
  size: memory.size,
  extent: memory.pagesWritten * Level.Width,
  get: (address) => get(memory, address),
  used: () => used(memory),
})

/** The cells that hold anything but integer 0, by address. */
export const toMap = (memory: Memory): Map<number, Value> =>
  Map(used(memory).map((address) => [address, get(memory, address)] as const))
