import { makeBy } from 'fp-ts/ReadonlyArray'
import { hash, List, Map, Range, type Seq } from 'immutable'
import type { Cells } from './cells'
import { isFloat, sameValue, type Value } from './value'

/**
 * Persistent memory: an Immutable.js `List` of small pages, with the page last written held open
 * beside it. Programs mostly write near their last write, and then only that page is copied.
 * A page that was never written is absent and reads as zeros, so unused memory costs nothing.
 */
export interface Memory<V extends Value = Value> {
  readonly size: number
  readonly shelf: Shelf<V>
  readonly openIndex: number
  readonly openPage: Page<V>
  /** A sum over all cells. Memories with different digests differ, which is the common case. */
  readonly digest: number
}

type Page<V> = ReadonlyArray<V | number>
type Pages<V> = List<Page<V> | undefined>

/** `pages` is `previous` with one page put back. Knowing which makes a step's changes quick to find. */
interface Shelf<V> {
  readonly pages: Pages<V>
  readonly previous: Pages<V>
  readonly putBack: number
  /** That page, which is thus as quick to read as the open one. */
  readonly page: Page<V>
  /** How many of `pages` are present. */
  readonly count: number
}

/** Measured: with smaller pages the list costs more, and with larger ones the copy does. */
const PAGE_BITS = 4
const PAGE_SIZE = 1 << PAGE_BITS
const ZEROS: Page<never> = makeBy(PAGE_SIZE, () => 0)

/** A page with one cell replaced. V8 builds a literal in half the time that `with` takes. */
// prettier-ignore
const replaced = <V>(page: Page<V>, at: number, value: V): Page<V> => [
  at === 0 ? value : page[0], at === 1 ? value : page[1], at === 2 ? value : page[2], at === 3 ? value : page[3],
  at === 4 ? value : page[4], at === 5 ? value : page[5], at === 6 ? value : page[6], at === 7 ? value : page[7],
  at === 8 ? value : page[8], at === 9 ? value : page[9], at === 10 ? value : page[10], at === 11 ? value : page[11],
  at === 12 ? value : page[12], at === 13 ? value : page[13], at === 14 ? value : page[14], at === 15 ? value : page[15],
] as Page<V>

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
export const make = <V extends Value>(size: number): Memory<V> => {
  const pages: Pages<V> = List()
  return {
    size,
    shelf: { pages, previous: pages, putBack: 0, page: ZEROS, count: 0 },
    openIndex: 0,
    openPage: ZEROS,
    digest: 0,
  }
}

export const has = (memory: Memory, address: number): boolean =>
  address >= 0 && address < memory.size

const shelved = <V>({ pages, putBack, page }: Shelf<V>, index: number): Page<V> =>
  index === putBack ? page : (pages.get(index) ?? ZEROS)

const pageAt = <V extends Value>(memory: Memory<V>, index: number): Page<V> =>
  index === memory.openIndex ? memory.openPage : shelved(memory.shelf, index)

/** The value at an address that the memory has. */
export const get = <V extends Value>(memory: Memory<V>, address: number): V | number =>
  pageAt(memory, address >> PAGE_BITS)[address & (PAGE_SIZE - 1)] ?? 0

/** The values of up to `count` cells from an address. */
export const slice = <V extends Value>(
  memory: Memory<V>,
  first: number,
  count: number,
): ReadonlyArray<V | number> =>
  makeBy(Math.min(count, memory.size - first), (offset) => get(memory, first + offset))

const shelve = <V extends Value>({ shelf, openIndex, openPage }: Memory<V>): Shelf<V> => ({
  pages: shelf.pages.set(openIndex, openPage),
  previous: shelf.pages,
  putBack: openIndex,
  page: openPage,
  count: shelf.count + (shelf.pages.get(openIndex) ? 0 : 1),
})

/** A memory like this one, but for one address that it has. */
export const set = <V extends Value>(memory: Memory<V>, address: number, value: V): Memory<V> => {
  const index = address >> PAGE_BITS
  const offset = address & (PAGE_SIZE - 1)
  const page = pageAt(memory, index)
  const old = page[offset] ?? 0
  if (old === value) return memory
  return {
    size: memory.size,
    shelf: index === memory.openIndex ? memory.shelf : shelve(memory),
    openIndex: index,
    openPage: replaced(page, offset, value),
    digest: (memory.digest + digestChange(address, old, value)) | 0,
  }
}

/** Writes values to consecutive addresses. */
export const setAll = <V extends Value>(
  memory: Memory<V>,
  base: number,
  values: ReadonlyArray<V>,
): Memory<V> => values.reduce((filled, value, index) => set(filled, base + index, value), memory)

const pageCount = (memory: Memory): number =>
  Math.max(memory.shelf.pages.size, memory.openIndex + 1)

const pagesThatMayDiffer = (a: Memory, b: Memory): Seq.Indexed<number> =>
  a.shelf.pages === b.shelf.pages || a.shelf.pages === b.shelf.previous
    ? List([a.openIndex, b.openIndex, b.shelf.putBack]).toSet().toList().sort().toSeq()
    : Range(0, Math.max(pageCount(a), pageCount(b)))

/** The addresses at which two memories differ, lazily and in order. */
export const differences = (a: Memory, b: Memory): Seq.Indexed<number> =>
  pagesThatMayDiffer(a, b)
    .filter((index) => pageAt(a, index) !== pageAt(b, index))
    .flatMap((index) => {
      const other = pageAt(b, index)
      return pageAt(a, index).flatMap((value, offset) =>
        sameValue(value, other[offset]) ? [] : [index * PAGE_SIZE + offset],
      )
    })

/** The addresses that hold anything but integer 0, lazily and in order. */
export const used = (memory: Memory): Seq.Indexed<number> => differences(make(memory.size), memory)

export const same = (a: Memory, b: Memory): boolean =>
  a === b || (a.digest === b.digest && a.size === b.size && differences(a, b).first() === undefined)

/** The memory as a view reads it. */
export const cells = (memory: Memory): Cells => ({
  size: memory.size,
  extent: (memory.shelf.count + 1) * PAGE_SIZE,
  get: (address) => get(memory, address),
  used: () => used(memory),
})

/** The cells that hold anything but integer 0, by address. */
export const toMap = (memory: Memory): Map<number, Value> =>
  Map(used(memory).map((address) => [address, get(memory, address)] as const))
