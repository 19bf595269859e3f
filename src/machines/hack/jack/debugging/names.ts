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
import { addressIn, cellAt, fieldOf, named, type Found, type Known } from './cells'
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

export const locator = (known: Known): SourceLevel<Hack>['locate'] => {
  const { names } = known

  const ofField = (owner: string, field: string): E.Either<string, Find> => {
    const global = known.statics.get(`${owner}.${field}`)
    if (global) return E.right(() => global)
    const fields = known.fields.toList().flatMap((all) => all.map(({ name }) => name.text))
    const isClass = known.fields.has(owner) && !names.has(owner)
    if (isClass) return E.left(`the class ${owner} has no static ${quote(field)}`)
    return pipe(
      finder(owner),
      E.filterOrElse(
        () => fields.includes(field),
        () =>
          [`no class has a field ${quote(field)}`, didYouMean(field, fields.toSet())]
            .filter(Boolean)
            .join('; '),
      ),
      E.map((object) => (state) => fieldOf(known, state, object(state), owner, field)),
    )
  }

  /** A sum of integers and variables. */
  const ofIndex = (text: string): E.Either<string, (state: Hack) => E.Either<string, number>> =>
    pipe(
      text.match(TERMS) ?? [],
      E.fromPredicate(
        (terms) => terms.join('') === text,
        () => `${quote(text)} is not an index`,
      ),
      E.flatMap(
        E.traverseArray((term) => {
          const [sign, word] = [term.startsWith('-') ? -1 : 1, term.replace(/^[-+]/, '')]
          if (/^\d+$/.test(word))
            return E.right((): E.Either<string, number> => E.right(Number(term)))
          return E.map(
            (find: Find) => (state: Hack) =>
              pipe(
                find(state),
                E.map(({ address }) => sign * peek(state, address)),
              ),
          )(finder(word))
        }),
      ),
      E.map(
        (terms) => (state) =>
          pipe(
            terms,
            E.traverseArray((term) => term(state)),
            E.map((all) => all.reduce((a, b) => a + b, 0)),
          ),
      ),
    )

  const ofElement = (array: string, index: string): E.Either<string, Find> =>
    pipe(
      E.Do,
      E.apS('base', finder(array)),
      E.apS('offset', ofIndex(index)),
      E.map(
        ({ base, offset }) =>
          (state) =>
            E.flatMap(addressIn(array, state, base(state)), (first) =>
              E.flatMap(offset(state), (at) => cellAt(first + at)),
            ),
      ),
    )

  const finder = (text: string): E.Either<string, Find> => {
    const [, owner, field = ''] = /^(.+)\.(\w+)$/.exec(text) ?? []
    if (owner !== undefined) return ofField(owner, field)
    const [, array, index = ''] = ELEMENT.exec(text) ?? []
    if (array !== undefined) return ofElement(array, index)
    return names.has(text)
      ? E.right((state) => named(known, state, text))
      : E.left(
          [`no variable is named ${quote(text)}`, didYouMean(text, names)]
            .filter(Boolean)
            .join('; '),
        )
  }

  return (written) => {
    const word = CONSTANTS.get(written)
    if (word !== undefined) return E.right(constant(written, word))
    const [, name = '', address, depth, owner = ''] =
      /^(.*?)(?:@(\d+)(?:,(\d+),([\w.]+))?)?$/s.exec(written) ?? []
    const [root = ''] = /^\w+/.exec(name) ?? []
    const isOurs = names.has(root) || (root !== '' && /^\w+\.[A-Za-z_]/.test(name))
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
      finder(name.replace(/\s*([-+[\]])\s*/g, '$1')),
    )
  }
}
