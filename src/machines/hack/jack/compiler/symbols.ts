/** What a name means in a subroutine. */

import { Map } from 'immutable'
import type { Token } from '../../../../core/source/lexicon'
import type { Stored } from '../../vm/syntax'
import type { Call, Class, Declaration, Subroutine } from './syntax'

/** A declaration, and the cell that it gets. */
export interface Declared extends Declaration {
  readonly segment: Stored
  readonly index: number
}

export interface Scope {
  readonly owner: Class
  readonly subroutine: Subroutine
  /** `Class.subroutine` */
  readonly name: string
  readonly variables: Map<string, Declared>
}

const SEGMENTS = { static: 'static', field: 'this', argument: 'argument', var: 'local' } as const

/** The declarations of one kind. Each takes a cell, also if another hides it. */
export const cellsOf = (
  { declarations }: Class | Subroutine,
  kind: keyof typeof SEGMENTS,
  first = 0,
): ReadonlyArray<Declared> =>
  declarations
    .filter((one) => one.kind === kind)
    .map((one, index) => ({ ...one, segment: SEGMENTS[kind], index: first + index }))

/** Of two with one name, the later wins. */
const byName = (all: ReadonlyArray<Declared>): Map<string, Declared> =>
  Map(all.map((one) => [one.name.text, one]))

/** A method's first argument is its object. */
export const argumentsOf = (subroutine: Subroutine): ReadonlyArray<Declared> =>
  cellsOf(subroutine, 'argument', Number(subroutine.kind === 'method'))

/** An argument hides a local, and a local a field. A field hides a static, where there is an object. */
export const scopesOf = (owner: Class): ReadonlyArray<Scope> => {
  const [fields, statics] = [byName(cellsOf(owner, 'field')), byName(cellsOf(owner, 'static'))]
  const [ofObject, ofClass] = [statics.merge(fields), fields.merge(statics)]
  return owner.subroutines.map((subroutine) => ({
    owner,
    subroutine,
    name: `${owner.name.text}.${subroutine.name.text}`,
    variables: (subroutine.kind === 'function' ? ofClass : ofObject).merge(
      byName([...cellsOf(subroutine, 'var'), ...argumentsOf(subroutine)]),
    ),
  }))
}

export interface Callee {
  readonly className: string
  /** `Class.subroutine` */
  readonly name: string
  /** What a method is called on: a variable, or the current object. */
  readonly object?: Token | 'this'
}

export const calleeOf = (scope: Scope, { owner, name }: Call): Callee => {
  const variable = owner && scope.variables.get(owner.text)
  const className = variable?.type ?? (owner ?? scope.owner.name).text
  const object = owner ? variable && owner : 'this'
  return { className, name: `${className}.${name.text}`, object }
}
