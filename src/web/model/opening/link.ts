/** A link's fragment is `#run=CHECKSUM.DATA`, and its data is a compressed recording. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { compressToEncodedURIComponent, decompressFromEncodedURIComponent } from 'lz-string'

const DAMAGED = 'This link is damaged, or was cut short. Ask for it again, or for a recording.'

/** One wrong character can unpack to a program that loads, but is not the one that was sent. */
export const checksum = (text: string): string =>
  text
    .split('')
    .reduce((sum, character) => (Math.imul(sum, 31) + character.charCodeAt(0)) >>> 0, 0)
    .toString(36)

export const toFragment = (recording: string): string => {
  const packed = compressToEncodedURIComponent(JSON.stringify(JSON.parse(recording)))
  // Mail and chat programs end a link at these two characters.
  const data = packed.replaceAll('+', '_').replaceAll('$', '~')
  return `#run=${checksum(data)}.${data}`
}

const unpack = (data: string): string | null =>
  decompressFromEncodedURIComponent(data.replaceAll('_', '+').replaceAll('~', '$'))

/** The text of the recording in a fragment. */
export const fromFragment = (fragment: string): E.Either<string, string> => {
  const [, sum, data = ''] = /^#run=(\w+)\.(.+)$/.exec(fragment) ?? []
  if (sum !== checksum(data)) return E.left(DAMAGED)
  return pipe(
    E.tryCatch(
      () => unpack(data),
      () => DAMAGED,
    ),
    E.flatMap(E.fromNullable(DAMAGED)),
  )
}
