/** What compiles, but is probably not what its author meant. */

import { List, type Map } from 'immutable'
import { plural } from '../../../../core/errors/wording'
import { spanText } from '../../../../core/errors/places'
import { quote } from '../../../../core/errors/quoting'
import type { Warning } from '../../../../core/errors/warnings'
import type { Signature } from '../api'
import { ofVariable, problemAt, returns, type Problems } from './errors'
import { calleeOf, scopesOf, type Scope } from './symbols'
import { blocksOf, expressionsIn, statementsIn, termsOf } from './syntax'
import type { Block, Call, Class, Expression, Spanned, Statement, Term } from './syntax'

/** What a class may call. */
export interface Environment {
  /** By their full names. */
  readonly signatures: Map<string, Signature>
  /** Each class, and whether all of its subroutines are among those. */
  readonly classes: Map<string, boolean>
}

const ofMissing = (
  { signatures, classes }: Environment,
  scope: Scope,
  call: Spanned<Call>,
): Problems => {
  const { className, object } = calleeOf(scope, call)
  const missing = (message: string, word: string, known: Iterable<string>): Problems => [
    { code: 'undefined-label', message, span: call.span, misspelt: [word, known] },
  ]
  const [owner, prefix] = [quote(className), `${className}.`]
  if (classes.has(className)) {
    const own = signatures
      .keySeq()
      .filter((one) => one.startsWith(prefix))
      .map((one) => one.slice(prefix.length))
    const message = `the class ${owner} has no subroutine ${quote(call.name.text)}`
    return classes.get(className) ? missing(message, call.name.text, own) : []
  }
  const message = object
    ? `no class is named ${owner}, which is this object's type`
    : `no class or variable is named ${owner}`
  return missing(
    message,
    className,
    classes.keySeq().concat(object ? [] : scope.variables.keySeq()),
  )
}

const ofCall = (environment: Environment, scope: Scope, call: Term): Problems => {
  if (call.kind !== 'call') return []
  const { name, object } = calleeOf(scope, call)
  const { kind, parameters } = environment.signatures.get(name) ?? {}
  if (parameters === undefined) return ofMissing(environment, scope, call)
  if ((kind === 'method') !== Boolean(object)) {
    const [how, hint] = object
      ? ['as a method', `call it with its class, as in '${name}(...)'`]
      : ['with no object', `call it on a variable, as in 'x.${call.name.text}(...)'`]
    return problemAt(call.span, `${name} is a ${kind}, and is called ${how}`, hint)
  }
  const [wanted, given] = [parameters.length, call.arguments.length]
  return wanted === given
    ? []
    : problemAt(call.span, `${name} takes ${plural(wanted, 'argument')}, not ${given}`)
}

/** The course's compiler lets a function call a method on a field, though it refuses any other use of one. */
const ofObject = (scope: Scope, call: Term): Problems => {
  const object = call.kind === 'call' ? calleeOf(scope, call).object : undefined
  return object && object !== 'this' ? ofVariable(scope, object) : []
}

const ofUnreachable = (block: Block): Problems => {
  const last = block.findIndex((one) => returns(one, false))
  const next = last < 0 ? undefined : block[last + 1]
  return next ? problemAt(next.span, "this statement never runs: a 'return' comes before it") : []
}

const ofType = ({ variables }: Scope, statement: Statement): Problems => {
  if (statement.kind !== 'let' || statement.target.index || statement.value.rest.length > 0)
    return []
  const [type, { first }] = [variables.get(statement.target.name.text)?.type, statement.value]
  const isRefused =
    first.kind === 'string'
      ? type === 'int' || type === 'char'
      : first.kind === 'constant' && first.word !== 'this' && type === 'int'
  return isRefused
    ? problemAt(
        first.span,
        `the course's compiler refuses ${quote(spanText(first.span))} for a variable of the type '${type}'`,
      )
    : []
}

/** As in C and Java, from the loosest. */
const PRECEDENCE = ['|', '&', '=', '<>', '+-', '*/']

const precedenceOf = (operator = ''): number =>
  PRECEDENCE.findIndex((all) => all.includes(operator))

const ofGrouping = ({ rest }: Expression): Problems =>
  rest.slice(1).flatMap(([{ text, span }], index) => {
    const earlier = rest[index]?.[0].text
    return precedenceOf(text) > precedenceOf(earlier)
      ? problemAt(
          span,
          `'${earlier}' is applied before '${text}', since Jack goes from left to right`,
          'add parentheses to show which you mean',
        )
      : []
  })

const ofRedeclared = ({ subroutine }: Scope): Problems =>
  List(subroutine.declarations)
    .groupBy(({ name }) => name.text)
    .toList()
    .flatMap((same) => same.rest())
    .flatMap(({ name }) =>
      problemAt(name.span, `the variable ${quote(name.text)} is declared twice`),
    )
    .toArray()

export const warningsIn = (environment: Environment, owner: Class): ReadonlyArray<Warning> =>
  scopesOf(owner).flatMap((scope) => {
    const { body } = scope.subroutine
    const statements = statementsIn(body)
    const expressions = statements.flatMap(expressionsIn)
    const slips = [
      ...expressions
        .flatMap(termsOf)
        .flatMap((term) => [...ofObject(scope, term), ...ofCall(environment, scope, term)]),
      ...[body, ...statements.flatMap(blocksOf)].flatMap(ofUnreachable),
      ...statements.flatMap((statement) => ofType(scope, statement)),
    ]
    const doubts = [...expressions.flatMap(ofGrouping), ...ofRedeclared(scope)]
    return [
      ...slips.map((one): Warning => ({ ...one, level: 'slip' })),
      ...doubts.map((one): Warning => ({ ...one, level: 'doubt' })),
    ]
  })
