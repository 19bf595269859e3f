/** What compiles, but is probably not what its author meant. */

import { List, type Map } from 'immutable'
import { plural } from '../../../../core/errors/phrases'
import { spanText } from '../../../../core/errors/places'
import { quote } from '../../../../core/errors/quoting'
import type { Warning } from '../../../../core/errors/warnings'
import type { Signature } from '../api'
import { problemAt, returns, type Problems } from './errors'
import { calleeOf, scopesOf, type Scope } from './symbols'
import { blocksOf, expressionsIn, statementsIn, termsOf } from './syntax'
import type { Block, Class, Expression, Statement, Term } from './syntax'

/** What a class may call. */
export interface Surroundings {
  /** By their full names. */
  readonly signatures: Map<string, Signature>
  /** Each class, and whether all of its subroutines are among those. */
  readonly classes: Map<string, boolean>
}

const ofCall = ({ signatures, classes }: Surroundings, scope: Scope, call: Term): Problems => {
  if (call.kind !== 'call') return []
  const { className, name, object } = calleeOf(scope, call)
  const { span } = call
  const callee = signatures.get(name)
  const missing = (message: string, word: string, known: Iterable<string>): Problems => [
    { code: 'undefined-label', message, span, misspelt: [word, known] },
  ]
  if (!classes.has(className)) {
    return object
      ? missing(
          `no class is named ${quote(className)}, which is this object's type`,
          className,
          classes.keySeq(),
        )
      : missing(
          `no class or variable is named ${quote(className)}`,
          className,
          scope.variables.keySeq().concat(classes.keySeq()),
        )
  }
  if (callee === undefined) {
    const own = signatures.keySeq().filter((one) => one.startsWith(`${className}.`))
    const message = `the class ${quote(className)} has no subroutine ${quote(call.name.text)}`
    return classes.get(className)
      ? missing(
          message,
          call.name.text,
          own.map((one) => one.slice(className.length + 1)),
        )
      : []
  }
  if (callee.kind === 'method' && !object)
    return problemAt(
      span,
      `${name} is a method, and is called with no object`,
      `call it on a variable, as in 'x.${call.name.text}(...)'`,
    )
  if (callee.kind !== 'method' && object)
    return problemAt(
      span,
      `${name} is a ${callee.kind}, and is called as a method`,
      `call it with its class, as in '${name}(...)'`,
    )
  const [wanted, given] = [callee.parameters.length, call.arguments.length]
  return wanted === given
    ? []
    : problemAt(span, `${name} takes ${plural(wanted, 'argument')}, not ${given}`)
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

const ofTwins = ({ subroutine }: Scope): Problems =>
  List(subroutine.declarations)
    .groupBy(({ name }) => name.text)
    .toList()
    .flatMap((same) => same.rest())
    .flatMap(({ name }) =>
      problemAt(name.span, `the variable ${quote(name.text)} is declared twice`),
    )
    .toArray()

export const warningsIn = (surroundings: Surroundings, owner: Class): ReadonlyArray<Warning> =>
  scopesOf(owner).flatMap((scope) => {
    const { body } = scope.subroutine
    const statements = statementsIn(body)
    const expressions = statements.flatMap(expressionsIn)
    const slips = [
      ...expressions.flatMap(termsOf).flatMap((term) => ofCall(surroundings, scope, term)),
      ...[body, ...statements.flatMap(blocksOf)].flatMap(ofUnreachable),
      ...statements.flatMap((statement) => ofType(scope, statement)),
    ]
    const doubts = [...expressions.flatMap(ofGrouping), ...ofTwins(scope)]
    return [
      ...slips.map((one): Warning => ({ ...one, level: 'slip' })),
      ...doubts.map((one): Warning => ({ ...one, level: 'doubt' })),
    ]
  })
