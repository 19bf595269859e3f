/** From a text such as `x`, `Main.total`, `ball.x` or `a[i + 1]` to its variable. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map } from 'immutable'
import { quote } from '../../../../core/errors/quoting'
import { didYouMean } from '../../../../core/errors/spelling'
import type { SourceLevel, Variable } from '../../../../core/machine/source-level'
import { isIn, RAM } from '../../layout'
import { peek } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import { addressIn, cellAt, fieldOf, named, type Cell, type Found, type Known } from './cells'
import { fixed, moving } from './variables'

type Find = (state: Hack) => Found

/** An index may hold an element, but that one's own index no other. */
const ELEMENT = /^(.+?)\[((?:[^[\]]|\[[^[\]]*\])+)\]$/

const TERMS = /[-+]?(?:[^-+[\]]|\[[^[\]]*\])+/g

const LONGEST_NAME = 200

const CONSTANTS = Map<string, number>({ true: -1, false: 0, null: 0 })

/** So that a condition can say `done == true`. */
const constant = (name: string, word: number): Variable<Hack> => ({
  name,
  read: () => word,
  write: () => E.left(`${name} is a constant`),
  show: () => String(word),
  members: () => [],
  text: () => undefined,
})

const unknown = (message: string, word: string, known: Iterable<string>): E.Either<string, never> =>
  E.left([message, didYouMean(word, known)].filter(Boolean).join('; '))

type Count = (state: Hack) => E.Either<string, number>

const ofField = (known: Known, owner: string, field: string): E.Either<string, Find> => {
  const global = known.statics.get(`${owner}.${field}`)
  if (global) return E.right(() => global)
  if (known.fields.has(owner) && !known.names.has(owner))
    return E.left(`the class ${owner} has no static ${quote(field)}`)
  const fields = known.fields.toSet().flatMap((all) => all.map(({ name }) => name.text))
  return E.flatMap(finder(known, owner), (object) =>
    fields.has(field)
      ? E.right((state: Hack) => fieldOf(known, state, object(state), owner, field))
      : unknown(`no class has a field ${quote(field)}`, field, fields),
  )
}

/** An integer or a variable, with its sign. */
const ofTerm = (known: Known, term: string): E.Either<string, Count> => {
  const [sign, word] = [term.startsWith('-') ? -1 : 1, term.replace(/^[-+]/, '')]
  if (/^\d+$/.test(word)) return E.right(() => E.right(Number(term)))
  return E.map(
    (find: Find): Count =>
      (state) =>
        E.map(({ address }: Cell) => sign * peek(state, address))(find(state)),
  )(finder(known, word))
}

/** The index is a sum of terms. */
const ofElement = (known: Known, array: string, index: string): E.Either<string, Find> => {
  const terms = index.match(TERMS) ?? []
  if (terms.join('') !== index) return E.left(`${quote(index)} is not an index`)
  return pipe(
    E.Do,
    E.apS('base', finder(known, array)),
    E.apS('counts', E.traverseArray((term: string) => ofTerm(known, term))(terms)),
    E.map(
      ({ base, counts }) =>
        (state) =>
          pipe(
            E.sequenceArray([
              addressIn(array, state, base(state)),
              ...counts.map((one) => one(state)),
            ]),
            E.flatMap((parts) => cellAt(parts.reduce((a, b) => a + b))),
          ),
    ),
  )
}

const finder = (known: Known, text: string): E.Either<string, Find> => {
  const [, owner, field = ''] = /^(.+)\.(\w+)$/.exec(text) ?? []
  if (owner !== undefined) return ofField(known, owner, field)
  const [, array, index = ''] = ELEMENT.exec(text) ?? []
  if (array !== undefined) return ofElement(known, array, index)
  return known.names.has(text)
    ? E.right((state) => named(known, state, text))
    : unknown(`no variable is named ${quote(text)}`, text, known.names)
}

export const locator =
  (known: Known): SourceLevel<Hack>['locate'] =>
  (written) => {
    const word = CONSTANTS.get(written)
    if (word !== undefined) return E.right(constant(written, word))
    const [, name = '', address, depth, owner = ''] =
      /^(.*?)(?:@(\d+)(?:,(\d+),([\w.]+))?)?$/s.exec(written) ?? []
    const [root = ''] = /^\w+/.exec(name) ?? []
    const isOurs = known.names.has(root) || (root !== '' && /^\w+\.[A-Za-z_]/.test(name))
    // A class that lays an array named RAM over the whole RAM means the same cells.
    if (!isOurs || /^RAM\[\d+\]$/.test(name) || name.length > LONGEST_NAME) return undefined
    if (address !== undefined) {
      const call = depth === undefined ? undefined : { depth: Number(depth), name: owner }
      return isIn(RAM, Number(address))
        ? E.right(fixed(known, name, { address: Number(address), call }))
        : undefined
    }
    const global = known.statics.get(name)
    if (global && E.isRight(global)) return E.right(fixed(known, name, global.right))
    return E.map((find: Find) => moving(known, name, find))(
      finder(known, name.replace(/\s*([-+[\]])\s*/g, '$1')),
    )
  }
