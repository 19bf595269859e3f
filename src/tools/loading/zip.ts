/**
 * The directory of a .zip file, as PKWARE's APPNOTE lays it out. fflate's own reader can neither
 * list entries without unpacking them nor tell a damaged or encrypted one, so it only inflates.
 */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { makeBy, unfold, zipWith } from 'fp-ts/ReadonlyArray'
import { Range } from 'immutable'
import { decodeNames } from './zip-names'

/** Unpacks DEFLATE data, up to a size. It may throw. */
export type Inflate = (data: Uint8Array, size: number) => Uint8Array

export interface ZipEntry {
  readonly name: string
  /** Unpacked. No more than this is ever made. */
  readonly size: number
  readonly isLink: boolean
  readonly unpack: (inflate: Inflate) => E.Either<string, Uint8Array>
}

const [END, ZIP64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50]
const [STORED, DEFLATED] = [0, 8]

/** The tags of extra fields. */
const [ZIP64, UNICODE_PATH] = [0x0001, 0x7075]

/** In place of a number that is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff

const DAMAGED = 'the archive is damaged'

const CRC_OF_BYTE = makeBy(256, (byte) =>
  makeBy(8, Number).reduce((crc) => (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0), byte),
)

const crc32 = (bytes: Uint8Array): number =>
  ~bytes.reduce((crc, byte) => (CRC_OF_BYTE[(crc ^ byte) & 255] ?? 0) ^ (crc >>> 8), -1) >>> 0

type Undecoded = Omit<ZipEntry, 'name'> & { readonly name: Uint8Array }

const withNames = (entries: ReadonlyArray<Undecoded>): ReadonlyArray<ZipEntry> =>
  zipWith(entries, decodeNames(entries.map(({ name }) => name)), (entry, name) => ({
    ...entry,
    name,
  }))

/** The entries, or one more than `most` of them if there are too many. */
export const zipEntries = (
  bytes: Uint8Array,
  most: number,
): E.Either<string, ReadonlyArray<ZipEntry>> => {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const u16 = (at: number): number => view.getUint16(at, true)
  const u32 = (at: number): number => view.getUint32(at, true)
  const u64 = (at: number): number => Number(view.getBigUint64(at, true))

  const fieldOf = (tag: number, at: number, end: number): number | undefined =>
    unfold(at, (field) =>
      field + 4 <= end ? O.some([field, field + 4 + u16(field + 2)]) : O.none,
    ).find((field) => u16(field) === tag)

  /** The Unicode Path field holds a version, the CRC of the name that it was made for, and UTF-8. */
  const nameOf = (start: number, extra: number, end: number): Uint8Array => {
    const plain = bytes.subarray(start, extra)
    const field = fieldOf(UNICODE_PATH, extra, end)
    if (field === undefined) return plain
    const unicode = bytes.subarray(field + 9, Math.min(end, field + 4 + u16(field + 2)))
    const isCurrent =
      unicode.length > 0 && bytes[field + 4] === 1 && u32(field + 5) === crc32(plain)
    return isCurrent ? unicode : plain
  }

  const entryAt = (at: number): readonly [Undecoded, number] => {
    const [extra, method] = [at + 46 + u16(at + 28), u16(at + 10)]
    const comment = extra + u16(at + 30)
    const [size = 0, packed = 0, header = 0] = [u32(at + 24), u32(at + 20), u32(at + 42)].map(
      (value, index, all) => {
        const earlier = all.slice(0, index).filter((one) => one === IN_ZIP64).length
        return value === IN_ZIP64
          ? u64((fieldOf(ZIP64, extra, comment) ?? Infinity) + 4 + 8 * earlier)
          : value
      },
    )
    const contents = (inflate: Inflate): Uint8Array => {
      const from = header + 30 + u16(header + 26) + u16(header + 28)
      const data = bytes.subarray(from, from + packed)
      return method === STORED ? data.subarray(0, size) : inflate(data, size)
    }
    const unpack: ZipEntry['unpack'] = (inflate) => {
      if (u16(at + 8) & 1) return E.left('the archive has a password')
      if (method !== STORED && method !== DEFLATED)
        return E.left(`it is packed by method ${method}, and svm knows only Deflate`)
      const made = E.tryCatch(() => contents(inflate), String)
      return E.isRight(made) && crc32(made.right) === u32(at + 16) ? made : E.left(DAMAGED)
    }
    const name = nameOf(at + 46, extra, comment)
    // The upper half of the attributes is a Unix mode.
    const isLink = u32(at + 38) >>> 28 === 0xa
    return [{ name, size, isLink, unpack }, comment + u16(at + 32)]
  }

  const directory = (end: number): E.Either<string, ReadonlyArray<ZipEntry>> => {
    const zip64 = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u64(end - 12) : undefined
    const [stated, first] =
      zip64 === undefined ? [u16(end + 10), u32(end + 16)] : [u64(zip64 + 32), u64(zip64 + 48)]
    const entries = unfold([first, 0] as readonly [number, number], ([at, count]) => {
      if (count > most || u32(at) !== ENTRY) return O.none
      const [entry, next] = entryAt(at)
      return O.some([entry, [next, count + 1]])
    })
    return entries.length > most || entries.length >= stated
      ? E.right(withNames(entries))
      : E.left(DAMAGED)
  }

  // The last record is 22 bytes and a comment.
  const last = bytes.length - 22
  const end = Range(0, Math.max(0, Math.min(last, 0xffff) + 1)).find(
    (back) => u32(last - back) === END,
  )
  return end === undefined
    ? E.left('it is no .zip archive, or only a part of one')
    : E.flatten(
        E.tryCatch(
          () => directory(last - end),
          () => DAMAGED,
        ),
      )
}
