/** A fault in the words of Jack. */

import type { VmError } from '../../../../core/errors/error'
import { spanText } from '../../../../core/errors/places'
import { quote } from '../../../../core/errors/quoting'
import type { Span } from '../../../../core/errors/span'
import type { Traced } from '../../../../core/machine/source-level'
import * as Stack from '../../../../core/state/stack'
import { HEAP, RAM } from '../../layout'
import { inCaller } from '../../vm/calls'
import type { Hack } from '../../vm/state'
import { calleeOf, scopesOf, type Scope } from '../compiler/symbols'
import { statementsIn } from '../compiler/syntax'
import { arrayOf } from './accounts'
import type { Known } from './cells'

/** What to say instead, and the part of the statement to point at. */
type Reworded = Partial<Pick<VmError, 'message' | 'note' | 'hint' | 'culprit'>> & {
  readonly at?: Span
}

const isNull = (name: string, maker = 'a constructor'): Reworded => ({
  message: `${quote(name)} is null`,
  hint: `give it a value before it is used, as from ${maker}`,
})

/** The arguments of the call at `pc`, each by its span. A method's object may have none. */
const argumentsAt = ({ generated }: Known, { pc }: Hack): ReadonlyArray<Span | undefined> => {
  const { call, scope } = generated[pc] ?? {}
  if (call === undefined || scope === undefined) return []
  const { object } = calleeOf(scope, call)
  const given = call.arguments.map(({ span }) => span)
  return object ? [object === 'this' ? undefined : object.span, ...given] : given
}

/** The variable on which the innermost method was called, through any calls on the current object. */
const objectOf = (known: Known, state: Hack): string => {
  const outer = inCaller(state)
  const { call, scope } = (outer === state ? undefined : known.generated[outer.pc]) ?? {}
  const object = call && scope && calleeOf(scope, call).object
  return object === 'this' ? objectOf(known, outer) : (object?.text ?? 'this')
}

/** The variable that an expression is, if it is nothing more. */
const variableAt = (scope: Scope | undefined, span: Span | undefined): string | undefined =>
  span && scope?.variables.has(spanText(span)) ? spanText(span) : undefined

/** Whether a class sets a variable to the number 0, as it does to lay an array over the whole RAM. */
const isSetToZero = (scope: Scope, name: string): boolean => {
  const declaration = scope.variables.get(name)?.name
  return scopesOf(scope.owner)
    .filter(({ variables }) => variables.get(name)?.name === declaration)
    .flatMap(({ subroutine }) => statementsIn(subroutine.body))
    .some(
      (one) =>
        one.kind === 'let' &&
        spanText(one.target.span) === name &&
        spanText(one.value.span) === '0',
    )
}

const ofBuiltIn = (
  known: Known,
  state: Hack,
  { code, culprit = '' }: VmError,
  name: string,
): Reworded => {
  const { call, scope, part } = known.generated[state.pc] ?? {}
  if (part === 'synthetic' && code === 'os-error' && state.stack?.top === 0)
    return { hint: `${scope?.owner.name.text} has no field, and an object needs at least one` }
  const depth = Number(/^stack\[(\d+)\]$/.exec(culprit)?.[1] ?? NaN)
  const blamed = Number.isNaN(depth) ? undefined : argumentsAt(known, state).at(-1 - depth)
  const variable = variableAt(scope, blamed)
  const isObject =
    code === 'address-range' && Stack.get(state.stack, depth) === 0 && !/peek|poke/.test(name)
  return {
    at: call?.span,
    ...(variable && { culprit: variable }),
    ...(variable && isObject && isNull(variable)),
  }
}

const reworded = (known: Known, state: Hack, error: VmError): Reworded => {
  const { cell, call, scope } = known.generated[state.pc] ?? {}
  const { command } = known.linked.commands.get(state.pc) ?? {}
  if (command?.op === 'built-in') return ofBuiltIn(known, state, error, command.name)
  if (cell === undefined) return { at: call?.span }
  const { span: at, name } = cell
  const array = arrayOf(known, state)
  // A class of the OS may write element 0 of a null array. That is SP, which then has its own fault.
  const isThroughNull = array === 0 && command?.op === 'pop'
  if (error.code !== 'address-range' && !isThroughNull) return {}
  if (error.culprit === 'THIS' && state.pointers.this === 0)
    return {
      at,
      ...isNull(objectOf(known, state)),
      note: `so it has no field ${quote(name.text)}`,
      culprit: 'this',
    }
  if (command?.op === 'add') {
    const culprit = error.culprit === 'stack[0]' ? name.text : variableAt(scope, cell.index?.span)
    return { at, note: `the array is ${quote(name.text)}`, culprit }
  }
  if (array === undefined) return { at }
  const note = `the index is ${state.pointers.that - array}`
  const { that } = state.pointers
  if (array === 0 && !(scope && isSetToZero(scope, name.text)))
    return { at, ...isNull(name.text, 'Array.new'), note, culprit: name.text }
  const message = `${quote(spanText(at))} would be at the address ${that}, where no array can be`
  const hint = `${quote(name.text)} is 0, so the index is the address; an array is within ${HEAP.first} to ${RAM.last}`
  return array === 0 ? { at, message, note, hint } : { at, message, note }
}

export const inJack = (known: Known, state: Hack, error: VmError): VmError => {
  const own = known.linked.commands.get(state.pc)?.command.span
  if (known.generated[state.pc] === undefined || own === undefined) return error
  const { at, ...words } = reworded(known, state, error)
  // A variable named `stack` hides the machine's, which has its name in any letter case.
  const culprit =
    words.culprit ?? (known.names.has('stack') ? error.culprit?.toUpperCase() : error.culprit)
  const traced: Traced = { ...(error.span ?? own), origin: at ?? known.generated[state.pc]?.span }
  const isSource = own.file === known.generated[state.pc]?.span.file
  return { ...error, ...words, culprit, span: isSource ? (at ?? own) : traced }
}
