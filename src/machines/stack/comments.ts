/** F#'s comments. Those between `(*` and `*)` nest, so no pattern can find their end. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Comments } from '../../core/source/lexicon'

/** The length of the `(* *)` comment that starts a text, or nothing if it never closes. */
const nestedLength = (text: string): number | undefined =>
  tailRec({ at: 2, depth: 1 }, ({ at, depth }) => {
    if (depth === 0) return E.right(at)
    // In a comment, F# takes `(*)` for the operator, which neither opens nor closes.
    const symbol = /\(\*\)?|\*\)/.exec(text.slice(at))
    if (symbol === null) return E.right(undefined)
    const change = { '(*': 1, '*)': -1 }[symbol[0]] ?? 0
    return E.left({ at: at + symbol.index + symbol[0].length, depth: depth + change })
  })

/** A string, which may hold a comment's marker; a line comment; or the start of a nested one. */
const NEXT = /"[^"\n]*"?|\/\/[^\n]*|\(\*/

/** The comments of F#. */
export const comments: Comments = (text, rewrite) =>
  // `done` is the text before `copied`, rewritten. The search goes on from `at`.
  tailRec({ done: '', copied: 0, at: 0 }, ({ done, copied, at }) => {
    const found = NEXT.exec(text.slice(at))
    if (found === null) return E.right(done + text.slice(copied))
    const start = at + found.index
    if (found[0].startsWith('"')) return E.left({ done, copied, at: start + found[0].length })
    const rewritten = (from: number, to: number): string =>
      done + text.slice(copied, from) + rewrite(text.slice(from, to))
    const length = found[0] === '(*' ? nestedLength(text.slice(start)) : found[0].length
    if (length === undefined) return E.right(rewritten(start + 2, text.length))
    const end = start + length
    return E.left({ done: rewritten(start, end), copied: end, at: end })
  })
