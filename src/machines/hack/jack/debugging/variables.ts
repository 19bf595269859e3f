/** A cell as a location, with its value as its type is written. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import { grouped } from '../../../../core/errors/wording'
import { clip, toJson } from '../../../../core/errors/quoting'
import type { Group, Variable } from '../../../../core/machine/source-level'
import * as Stack from '../../../../core/state/stack'
import { HEAP, isIn } from '../../layout'
import { isPrintable } from '../../os/characters'
import { sizeOfBlock } from '../../vm/heap'
import { ramCell } from '../../vm/locations'
import { peek, stackPointer } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import { cellAt, inFrame, isAlive, type Cell, type Found, type Known } from './cells'

/** The text of a string of the built-in class, if the words at an address are one. */
const textAt = ({ linked }: Known, state: Hack, address: number): string | undefined => {
  if (!linked.builtIn.includes('String') || !isIn(HEAP, address)) return undefined
  const [capacity, length] = [peek(state, address), peek(state, address + 1)]
  return length >= 0 && length <= capacity && isIn(HEAP, address + 1 + length)
    ? makeBy(length, (index) => String.fromCharCode(peek(state, address + 2 + index))).join('')
    : undefined
}

const briefly = (known: Known, state: Hack, { address, type = 'int' }: Cell): string => {
  const word = peek(state, address)
  if (type === 'boolean') return word === 0 ? 'false' : word === -1 ? 'true' : String(word)
  if (type === 'char' && isPrintable(word)) return `${word} '${String.fromCharCode(word)}'`
  if (type === 'int' || type === 'char') return String(word)
  const text = type === 'String' ? textAt(known, state, word) : undefined
  if (text !== undefined) return toJson(clip(text, 200))
  return word === 0 ? 'null' : `${type} at ${word}`
}

/** The cells of an object or an array, each with what follows its owner's name. */
const partsOf = (
  known: Known,
  state: Hack,
  { address, type = '' }: Cell,
  count = Infinity,
): ReadonlyArray<readonly [string, Found]> => {
  const base = peek(state, address)
  if (!isIn(HEAP, base)) return []
  if (type === 'Array' && known.linked.builtIn.includes('Memory')) {
    const size = state.os.devices.blocks.get(base)?.words ?? sizeOfBlock(state, base) ?? 0
    return makeBy(Math.min(size, count), (index) => [`[${index}]`, cellAt(base + index)])
  }
  return known.fields
    .get(type, [])
    .map((one) => [`.${one.name.text}`, cellAt(base + one.index, one.type)])
}

const PARTS_SHOWN = 20

const inFull = (known: Known, state: Hack, cell: Cell): string => {
  const parts = partsOf(known, state, cell)
  const shown = parts.slice(0, PARTS_SHOWN).map(([suffix, part]) => {
    const label = suffix.startsWith('.') ? `${suffix.slice(1)} = ` : ''
    return label + (E.isRight(part) ? briefly(known, state, part.right) : '?')
  })
  const more = parts.length > PARTS_SHOWN ? `, and ${grouped(parts.length - PARTS_SHOWN)} more` : ''
  const isOuter = cell.call && cell.call.depth < Stack.size(state.calls)
  return [
    briefly(known, state, cell),
    ...(parts.length > 0 ? [`{${shown.join(', ')}${more}}`] : []),
    ...(isOuter ? [`(in ${cell.call.name})`] : []),
  ].join(' ')
}

const variableOf = (known: Known, name: string, find: (state: Hack) => Found): Variable<Hack> => {
  const using =
    <A>(use: (cell: Cell, state: Hack) => A) =>
    (state: Hack): A | undefined => {
      const found = find(state)
      return E.isRight(found) ? use(found.right, state) : undefined
    }
  const members = (count: number | undefined) =>
    using((cell, state) =>
      // An element has no type, so one that holds the address of a block is taken for a row.
      partsOf(known, state, { ...cell, type: cell.type ?? 'Array' }, count).map(([suffix, part]) =>
        variableOf(known, name + suffix, () => part),
      ),
    )
  return {
    name,
    read: using(({ address }, state) => peek(state, address)),
    write: (state, value) =>
      E.flatMap(find(state), ({ address }) => ramCell(address).write(state, value)),
    show: (state, isBrief) =>
      E.match(String, (cell: Cell) => (isBrief ? briefly : inFull)(known, state, cell))(
        find(state),
      ),
    members: (state, count) => members(count)(state) ?? [],
    text: using(({ address }, state) => textAt(known, state, peek(state, address))),
  }
}

/** A variable that is one cell for good. On the stack, it lasts as long as its call. */
export const fixed = (known: Known, name: string, cell: Cell): Variable<Hack> => {
  const { global, address, call } = cell
  const suffix = call ? `@${address},${call.depth},${call.name}` : `@${address}`
  const [there, gone] = [E.right(cell), E.left('its call is not in progress')]
  return variableOf(known, global ?? name + suffix, (state) =>
    isAlive(known, cell, state) ? there : gone,
  )
}

/** A variable whose cell depends on the state. */
export const moving = (
  known: Known,
  name: string,
  find: (state: Hack) => Found,
): Variable<Hack> => {
  const variable: Variable<Hack> = {
    ...variableOf(known, name, find),
    pin: (state) =>
      E.match(
        () => variable,
        (cell: Cell) => fixed(known, name, cell),
      )(find(state)),
  }
  return variable
}

const GROUPS = { argument: 'arguments', var: 'locals', field: 'fields', static: 'statics' }

/** A method is given its object, and a constructor makes it. */
const THIS_AMONG = Map<string, string>({ method: 'argument', constructor: 'var' })

/** The variables that the innermost call can name. */
export const variablesIn = (known: Known, state: Hack): ReadonlyArray<Group<Hack>> => {
  const { scope } = known.generated[state.pc] ?? {}
  const declared =
    scope?.variables
      .toList()
      .sortBy(({ index }) => index)
      .toArray() ?? []
  return Object.entries(GROUPS).map(([kind, group]) => {
    const object = scope && THIS_AMONG.get(scope.subroutine.kind) === kind ? ['this'] : []
    const names = [
      ...object,
      ...declared.flatMap((one) => (one.kind === kind ? [one.name.text] : [])),
    ]
    const variables = names.flatMap((name) => {
      const found = inFrame(known, state, name)
      return found && E.isRight(found) ? [moving(known, name, () => found)] : []
    })
    return { name: group, variables }
  })
}

/** What the next step returns, if it is the `return` of a subroutine that has a result. */
export const resultIn = (known: Known, state: Hack): string | undefined => {
  const { text, scope } = known.generated[state.pc] ?? {}
  if (text !== 'return' || scope === undefined || scope.subroutine.type === 'void') return undefined
  const top = { address: stackPointer(state.stack) - 1, type: scope.subroutine.type }
  return `${scope.name} returned ${briefly(known, state, top)}`
}
