/** The code that some chain of calls reaches. No more than that has to fit in the ROM. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Sources } from '../../../core/machine/machine'
import { withoutComments } from '../../../core/source/lexicon'
import { isJack } from '../jack/compiler'
import type { Scope } from '../vm/link'
import { lexicon } from '../vm/parse'

const reachedFrom = <A>(roots: Set<A>, calledBy: (caller: A) => ReadonlyArray<A>): Set<A> =>
  tailRec([roots, roots] as const, ([seen, latest]) => {
    const next = latest.flatMap(calledBy).subtract(seen)
    return next.isEmpty() ? E.right(seen) : E.left([seen.union(next), next] as const)
  })

/** Leaves out each function that is not reached from the start, or from outside any function. */
export const reachable = (scopes: ReadonlyArray<Scope>, start?: Scope): ReadonlyArray<Scope> => {
  const functions = Map(
    scopes.flatMap((one) => (one.locals === undefined ? [] : [[one.name, one]])),
  )
  const reached = reachedFrom(
    Set(scopes.filter((one) => one === start || one.locals === undefined)),
    ({ lines }) =>
      lines.flatMap((line) => (line.op === 'call' && functions.get(line.to.text)) || []),
  )
  return scopes.filter((one) => reached.has(one))
}

const namesAfter = (word: string, text: string): ReadonlyArray<string> =>
  Array.from(text.matchAll(RegExp(`^[ \\t]*${word}[ \\t]+(\\S+)`, 'gim')), ([, name = '']) => name)

/** The commands of that code, or fewer, counted in the text: to load a huge program takes seconds. */
export const reachableCommands = (sources: Sources): number => {
  if (sources.some(isJack)) return 0
  const bodies = sources
    .flatMap(({ text }) => withoutComments(lexicon, text).split(/^(?=[ \t]*function\s)/im))
    .map((text) => ({ text, name: namesAfter('function', text)[0] }))
  const functions = Map(bodies.map((body) => [body.name, body]))
  const start = functions.get('Sys.init') ?? functions.get('Main.main')
  return reachedFrom(
    Set(bodies.filter((one) => one === start || one.name === undefined)),
    ({ text }) => namesAfter('call', text).flatMap((name) => functions.get(name) ?? []),
  ).reduce((sum, { text }) => sum + (text.match(/^[ \t]*(?!label|function)\S/gim)?.length ?? 0), 0)
}
