/** What may be a source: plain text, within the limits. */

import * as E from 'fp-ts/Either'
import { fail, type Result } from '../errors/error'
import { MAX_SOURCE_BYTES, MAX_SOURCE_LINES } from '../errors/limits'
import { grouped } from '../errors/wording'
import { decodeText } from './encoding'
import { makeSource, type Source } from './source'

/** The refusal of a source that has too many bytes. */
const tooManyBytes = (file: string): Result<never> =>
  fail('too-large', `the source is over the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB`, { file })

const countLines = ({ text }: Source): number =>
  text.replace(/\n$/, '').split('\n', MAX_SOURCE_LINES + 1).length

/** Refuses, before any parsing, a program whose files are together over a limit. */
export const checkTotalSize = <A extends ReadonlyArray<Source>>(sources: A): Result<A> => {
  const file = sources.at(-1)?.name ?? ''
  const total = (measure: (source: Source) => number): number =>
    sources.reduce((sum, source) => sum + measure(source), 0)
  const characters = total(({ text }) => text.length)
  if (characters > MAX_SOURCE_BYTES) return tooManyBytes(file)
  return characters > MAX_SOURCE_LINES && total(countLines) > MAX_SOURCE_LINES
    ? fail('too-large', `the source is over the limit of ${grouped(MAX_SOURCE_LINES)} lines`, {
        file,
      })
    : E.right(sources)
}

/** Archives, documents and images that students hand in by mistake, and may lack a zero byte. */
const BINARY_SIGNATURE = /^(%PDF-\d|‰PNG|ÿØÿ)/

/** A source from decoded text, unless that is no plain text. */
export const plainSource = (file: string, text: string): Result<Source> => {
  const refuse = (kind: string): Result<never> =>
    fail('unreadable', `this is ${kind}`, { file, hint: 'save the program as plain text in UTF-8' })
  if (text.startsWith('{\\rtf')) return refuse('rich text (RTF), not plain text')
  return text.includes('\0') || BINARY_SIGNATURE.test(text)
    ? refuse('a binary file, not text')
    : E.right(makeSource(file, text))
}

/** The text of a file that is small enough for a source. */
export const sourceText = (file: string, bytes: Uint8Array): Result<string> =>
  bytes.length > MAX_SOURCE_BYTES ? tooManyBytes(file) : E.right(decodeText(bytes))

/** A source from the bytes of a file. */
export const decodeSource = (file: string, bytes: Uint8Array): Result<Source> =>
  E.flatMap(sourceText(file, bytes), (text) => plainSource(file, text))
