/** From a class with no errors to VM commands: the very ones that the course's compiler gives. */

import { List, Map } from 'immutable'
import type { Span } from '../../../../core/errors/span'
import type { Part } from '../../../../core/machine/source-level'
import type { Token } from '../../../../core/source/lexicon'
import { calleeOf, cellsOf, scopesOf, type Callee, type Scope } from './symbols'
import { statementsIn } from './syntax'
import type { Block, Call, Cell, Class, Expression, Spanned, Statement, Term } from './syntax'

/** A command, and what a debugger needs to know of its purpose. */
interface Annotated {
  readonly text: string
  /** The variable or the element that it reads, writes or finds the address of. */
  readonly cell?: Spanned<Cell>
  /** The call that it makes, if the source spells that out. */
  readonly call?: Spanned<Call>
  /** Present if it completes an argument. A method's object is argument 0. */
  readonly passes?: { readonly to: Callee; readonly index: number }
  /** Present for the jump on a condition: the value of that for which it is taken. */
  readonly jumpsIf?: boolean
}

/** `span` is that of its statement, or of its subroutine's heading. */
export type Generated = Annotated & {
  readonly scope: Scope
  readonly span: Span
  readonly part: Part
}

type Code = ReadonlyArray<Annotated>

const plain = (...texts: ReadonlyArray<string>): Code => texts.map((text) => ({ text }))

// prettier-ignore
const BINARY: Readonly<Record<string, string>> = {
  '+': 'add', '-': 'sub', '&': 'and', '|': 'or', '<': 'lt', '>': 'gt', '=': 'eq',
  '*': 'call Math.multiply 2', '/': 'call Math.divide 2',
}

const constant = (word: string): Code => {
  if (word === 'this') return plain('push pointer 0')
  return word === 'true' ? plain('push constant 0', 'not') : plain('push constant 0')
}

const string = (text: string): Code => [
  ...plain(`push constant ${text.length}`, 'call String.new 1'),
  ...text
    .split('')
    .flatMap((one) => plain(`push constant ${one.charCodeAt(0)}`, 'call String.appendChar 2')),
]

const variable = ({ variables }: Scope, op: 'push' | 'pop', name: Token): Annotated => {
  const { segment, index } = variables.get(name.text) ?? {}
  return { text: `${op} ${segment} ${index}`, cell: { kind: 'cell', name, span: name.span } }
}

const address = (scope: Scope, cell: Spanned<Cell>, index: Expression): Code => [
  ...expression(scope, index),
  variable(scope, 'push', cell.name),
  { text: 'add', cell },
]

const load = (scope: Scope, cell: Spanned<Cell>): Code =>
  cell.index
    ? [
        ...address(scope, cell, cell.index),
        ...plain('pop pointer 1'),
        { text: 'push that 0', cell },
      ]
    : [variable(scope, 'push', cell.name)]

/** The value is computed after the address, and may use `that` itself. */
const store = (scope: Scope, cell: Spanned<Cell>, value: Code): Code =>
  cell.index
    ? [
        ...address(scope, cell, cell.index),
        ...value,
        ...plain('pop temp 0', 'pop pointer 1', 'push temp 0'),
        { text: 'pop that 0', cell },
      ]
    : [...value, variable(scope, 'pop', cell.name)]

const invoke = (scope: Scope, call: Spanned<Call>): Code => {
  const to = calleeOf(scope, call)
  const object =
    to.object && (to.object === 'this' ? constant('this') : [variable(scope, 'push', to.object)])
  const given = [
    ...(object ? [object] : []),
    ...call.arguments.map((one) => expression(scope, one)),
  ]
  return [
    ...given.flatMap((code, index) =>
      code.map((one, at) => (at === code.length - 1 ? { ...one, passes: { to, index } } : one)),
    ),
    { text: `call ${to.name} ${given.length}`, call },
  ]
}

// prettier-ignore
const term = (scope: Scope, own: Term): Code => {
  switch (own.kind) {
    case 'integer':  return plain(`push constant ${own.value}`)
    case 'string':   return string(own.text)
    case 'constant': return constant(own.word)
    case 'cell':     return load(scope, own)
    case 'call':     return invoke(scope, own)
    case 'group':    return expression(scope, own.inner)
    case 'unary':    return [...term(scope, own.operand), ...plain(own.operator === '-' ? 'neg' : 'not')]
  }
}

const expression = (scope: Scope, { first, rest }: Expression): Code => [
  ...term(scope, first),
  ...rest.flatMap(([{ text }, operand]) => [...term(scope, operand), ...plain(BINARY[text] ?? '')]),
]

/** `if` and `while` are each numbered from 0, in the order in which they begin. */
const numbered = (body: Block): Map<Statement, number> => {
  const all = List(statementsIn(body))
  const numbers = (kind: Statement['kind']): List<[Statement, number]> =>
    all.filter((one) => one.kind === kind).map((one, number) => [one, number])
  return Map(numbers('if').concat(numbers('while')))
}

type Commands = ReadonlyArray<Generated>

const statement = (scope: Scope, numbers: Map<Statement, number>, own: Statement): Commands => {
  const { span } = own
  const work = (code: Code): Commands =>
    code.map((one, index) => ({ scope, span, part: index === 0 ? 'start' : 'rest', ...one }))
  const synthetic = (...texts: ReadonlyArray<string>): Commands =>
    texts.map((text) => ({ scope, span, part: 'synthetic', text }))
  const block = (all: Block): Commands => all.flatMap((one) => statement(scope, numbers, one))
  switch (own.kind) {
    case 'let':
      return work(store(scope, own.target, expression(scope, own.value)))
    case 'do':
      return work([...invoke(scope, own.call), ...plain('pop temp 0')])
    case 'return':
      return work([
        ...(own.value ? expression(scope, own.value) : constant('null')),
        ...plain('return'),
      ])
    case 'while': {
      const n = numbers.get(own)
      const leave = { text: `if-goto WHILE_END${n}`, jumpsIf: false }
      return [
        ...synthetic(`label WHILE_EXP${n}`),
        ...work([...expression(scope, own.test), ...plain('not'), leave]),
        ...block(own.body),
        ...synthetic(`goto WHILE_EXP${n}`, `label WHILE_END${n}`),
      ]
    }
    case 'if': {
      const n = numbers.get(own)
      return [
        ...work([...expression(scope, own.test), { text: `if-goto IF_TRUE${n}`, jumpsIf: true }]),
        ...synthetic(`goto IF_FALSE${n}`, `label IF_TRUE${n}`),
        ...block(own.body),
        ...(own.other
          ? [
              ...synthetic(`goto IF_END${n}`, `label IF_FALSE${n}`),
              ...block(own.other),
              ...synthetic(`label IF_END${n}`),
            ]
          : synthetic(`label IF_FALSE${n}`)),
      ]
    }
  }
}

/** What makes `this` the current object. */
const prologue = (kind: string, fields: number): ReadonlyArray<string> => {
  if (kind === 'method') return ['push argument 0', 'pop pointer 0']
  return kind === 'constructor'
    ? [`push constant ${fields}`, 'call Memory.alloc 1', 'pop pointer 0']
    : []
}

export const generate = (owner: Class): Commands => {
  const fields = cellsOf(owner, 'field').length
  return scopesOf(owner).flatMap((scope): Commands => {
    const { kind, span, body } = scope.subroutine
    const locals = cellsOf(scope.subroutine, 'var').length
    const opening = [`function ${scope.name} ${locals}`, ...prologue(kind, fields)]
    const numbers = numbered(body)
    return [
      ...opening.map((text): Generated => ({ scope, span, part: 'synthetic', text })),
      ...body.flatMap((one) => statement(scope, numbers, one)),
    ]
  })
}
