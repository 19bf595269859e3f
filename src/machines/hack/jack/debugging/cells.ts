/** Where in the RAM a variable, a field or an element is, in one state. */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import { quote } from '../../../../core/errors/quoting'
import * as Stack from '../../../../core/state/stack'
import { HEAP, isIn, RAM, STACK, THIS_ADDRESS } from '../../layout'
import { inCaller } from '../../vm/calls'
import { peek } from '../../vm/ram'
import { argumentCount } from '../../vm/segments'
import type { Hack } from '../../vm/state'
import type { Built } from '../build'
import { cellsOf, type Declared, type Scope } from '../compiler/symbols'

/** What the source tells of a program. */
export interface Known extends Built {
  /** Every name that means a variable somewhere. */
  readonly names: Set<string>
  /** The fields of each class, by its name. */
  readonly fields: Map<string, ReadonlyArray<Declared>>
  /** By names such as `Main.total`. */
  readonly statics: Map<string, Found>
}

export interface Cell {
  readonly address: number
  /** An element has none. */
  readonly type?: string
  /** For a cell of the stack: the call that it belongs to. */
  readonly call?: { readonly depth: number; readonly name: string }
  /** For a static: its full name. */
  readonly global?: string
}

/** A cell, or why there is none. */
export type Found = E.Either<string, Cell>

export const knownOf = (built: Built): Known => {
  const { generated, linked } = built
  const starts = generated.flatMap((one, pc) =>
    one?.text.startsWith('function ') ? [{ pc, ...one }] : [],
  )
  const classes = Map(starts.map(({ pc, scope: { owner } }) => [owner.name.text, { pc, owner }]))
  const statics = classes.toArray().flatMap(([className, { pc, owner }]) =>
    cellsOf(owner, 'static').map(({ name, type, index }): [string, Found] => {
      const { first = 0, count = 0 } = linked.commands.get(pc)?.scope.statics ?? {}
      const global = `${className}.${name.text}`
      return [
        global,
        index < count
          ? E.right({ address: first + index, type, global })
          : E.left('no statement uses it'),
      ]
    }),
  )
  return {
    ...built,
    names: Set(
      [
        ...classes.toList().map(({ owner }) => owner),
        ...starts.map(({ scope }) => scope.subroutine),
      ].flatMap(({ declarations }) => declarations.map(({ name }) => name.text)),
    ).add('this'),
    fields: classes.map(({ owner }) => cellsOf(owner, 'field')),
    statics: Map(statics),
  }
}

const NOT_YET = E.left('its call has not begun')

/** What a pointer holds, unless that is null. */
export const addressIn = (name: string, state: Hack, pointer: Found): E.Either<string, number> =>
  E.flatMap(pointer, ({ address }) => {
    const base = peek(state, address)
    return base === 0 ? E.left(`${quote(name)} is null`) : E.right(base)
  })

export const cellAt = (address: number, type?: string): Found =>
  isIn(type === undefined ? RAM : HEAP, address)
    ? E.right({ address, type })
    : E.left(`it would be at the address ${address}`)

const onStack = ({ calls }: Hack, { name }: Scope, address: number, type: string): Found =>
  isIn(STACK, address)
    ? E.right({ address, type, call: { depth: Stack.size(calls), name } })
    : NOT_YET

/** The commands of a constructor before the one that sets THIS. */
const CONSTRUCTING = 3

/** A method has its object from the start, and a constructor once it has set THIS. */
const thisIn = ({ linked }: Known, state: Hack, scope: Scope): Found => {
  const type = scope.owner.name.text
  if (scope.subroutine.kind === 'method')
    return onStack(state, scope, state.pointers.argument, type)
  const done = state.pc - (linked.commands.get(state.pc)?.scope.start ?? 0)
  return done > CONSTRUCTING ? E.right({ address: THIS_ADDRESS, type }) : NOT_YET
}

/** The variable that a name means in the innermost call, if any. */
export const inFrame = (known: Known, state: Hack, name: string): Found | undefined => {
  const { scope } = known.generated[state.pc] ?? {}
  const hasObject = scope?.subroutine.kind !== 'function'
  if (scope && name === 'this') return hasObject ? thisIn(known, state, scope) : undefined
  const declared = scope?.variables.get(name)
  if (scope === undefined || declared === undefined) return undefined
  const { segment, index, type } = declared
  const { local, argument } = state.pointers
  if (segment === 'static') return known.statics.get(`${scope.owner.name.text}.${name}`)
  if (segment === 'argument')
    return index < argumentCount(state)
      ? onStack(state, scope, argument + index, type)
      : E.left('the call did not pass it')
  if (segment === 'local')
    return state.mode === 'entering' || state.mode === 'booting'
      ? NOT_YET
      : onStack(state, scope, local + index, type)
  return hasObject
    ? E.flatMap(addressIn('this', state, thisIn(known, state, scope)), (base) =>
        cellAt(base + index, type),
      )
    : undefined
}

/** A name means the variable of the innermost call that has one, or else the one static that has it. */
export const named = (known: Known, state: Hack, name: string): Found => {
  const own = inFrame(known, state, name)
  if (own) return own
  const outer = inCaller(state)
  if (outer !== state) return named(known, outer, name)
  const [only, other] = known.statics.filter((_, global) => global.endsWith(`.${name}`)).toArray()
  if (other) return E.left(`write it with its class, as in ${other[0]}`)
  return only?.[1] ?? E.left(`no call in progress has ${quote(name)}`)
}

/** An element has no type, so its field is that of the one class which has such a field. */
export const fieldOf = (
  known: Known,
  state: Hack,
  object: Found,
  owner: string,
  name: string,
): Found =>
  E.flatMap(object, ({ type }) => {
    const typed = known.fields.get(type ?? '')
    const [field, other] = (typed ?? known.fields.toList().toArray().flat()).filter(
      (one) => one.name.text === name,
    )
    if (field === undefined) return E.left(`${type} has no field ${quote(name)}`)
    if (other && !typed) return E.left(`several classes have a field ${quote(name)}`)
    return E.flatMap(addressIn(owner, state, object), (base) =>
      cellAt(base + field.index, field.type),
    )
  })

/** Whether the call that a cell of the stack belongs to is in progress. */
export const isAlive = ({ generated }: Known, { address, call }: Cell, state: Hack): boolean => {
  if (call === undefined) return true
  const inner = Stack.size(state.calls) - call.depth
  const pc = inner === 0 ? state.pc : Stack.get(state.calls, inner - 1)
  return (
    generated[pc ?? -1]?.scope.name === call.name && address < STACK.first + Stack.size(state.stack)
  )
}
