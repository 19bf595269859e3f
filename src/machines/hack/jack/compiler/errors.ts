/** What is wrong with a class although its grammar is right. */

import { Set } from 'immutable'
import type { Problem } from '../../../../core/errors/problems'
import { quote } from '../../../../core/errors/quoting'
import type { Span } from '../../../../core/errors/span'
import { defineLabels } from '../../../../core/source/labels'
import type { Token } from '../../../../core/source/lexicon'
import { stemOf } from '../../../../core/source/paths'
import { MAX_WORD } from '../../layout'
import { CONSTANTS } from '../lexicon'
import type { Recovery } from './parser'
import { calleeOf, scopesOf, type Scope } from './symbols'
import { expressionsIn, statementsIn, termsOf } from './syntax'
import type { Block, Class, Statement, Term } from './syntax'

export type Problems = ReadonlyArray<Problem>

export const problemAt = (span: Span, message: string, hint?: string): Problems => [
  { code: 'syntax', message, span, hint },
]

const needsObject = ({ subroutine }: Scope, span: Span, what: string, hint: string): Problems =>
  subroutine.kind === 'function'
    ? problemAt(span, `${what}, and a function has no object`, hint)
    : []

const AS_METHOD = "declare the subroutine with 'method'"

/** What is wrong with the use of a variable. */
export const ofVariable = (scope: Scope, { text, span }: Token): Problems => {
  const found = scope.variables.get(text)
  if (found?.kind === 'field')
    return needsObject(
      scope,
      span,
      `${quote(text)} is a field`,
      `${AS_METHOD}, or the variable with 'static'`,
    )
  if (found) return []
  const misspelt = [text, scope.variables.keySeq().concat(CONSTANTS)] as const
  return [
    { code: 'undefined-variable', message: `no variable is named ${quote(text)}`, span, misspelt },
  ]
}

const ofTerm = (scope: Scope, term: Term): Problems => {
  switch (term.kind) {
    case 'cell':
      return ofVariable(scope, term.name)
    case 'constant':
      return term.word === 'this'
        ? needsObject(scope, term.span, "'this' is the current object", AS_METHOD)
        : []
    case 'string':
      return term.text.length > MAX_WORD || /[\u8000-\uffff]/.test(term.text)
        ? problemAt(
            term.span,
            `a string's length, and the code of each character, is at most ${MAX_WORD}`,
          )
        : []
    case 'call': {
      const { name, object } = calleeOf(scope, term)
      if (object !== 'this') return []
      const hint = `a function is called with its class, as in '${name}(...)'`
      return needsObject(
        scope,
        term.name.span,
        `${quote(term.name.text)} alone is a call of a method`,
        hint,
      )
    }
    default:
      return []
  }
}

const ofReturn = ({ subroutine: { kind, type } }: Scope, statement: Statement): Problems => {
  if (statement.kind !== 'return') return []
  const { value, span } = statement
  if (kind === 'constructor') {
    const isThis = value?.first.kind === 'constant' && value.first.word === 'this'
    return isThis && value.rest.length === 0
      ? []
      : problemAt(span, "a constructor must return 'this'")
  }
  if (type === 'void') return value ? problemAt(value.span, `a void ${kind} returns no value`) : []
  return value
    ? []
    : problemAt(span, `this ${kind} must return a value, of the type ${quote(type)}`)
}

const isReturn = ({ kind }: Statement): boolean => kind === 'return'

/** Whether no way leads past a statement. `loops` counts a `while` with a `return` in it as such. */
export const returns = (statement: Statement, loops: boolean): boolean => {
  const ends = (block: Block = []): boolean => block.some((one) => returns(one, loops))
  if (statement.kind === 'while') return loops && statementsIn(statement.body).some(isReturn)
  return statement.kind === 'if'
    ? ends(statement.body) && ends(statement.other)
    : isReturn(statement)
}

const ofHeading = ({ owner, subroutine: { kind, type, span } }: Scope): Problems =>
  kind === 'constructor' && type !== owner.name.text
    ? problemAt(span, `a constructor has the type of its class, ${quote(owner.name.text)}`)
    : []

const ofEnd = ({ subroutine: { kind, type, name, body } }: Scope): Problems => {
  const value = kind === 'constructor' ? ' this' : type === 'void' ? '' : ' VALUE'
  return body.some((one) => returns(one, true))
    ? []
    : problemAt(
        name.span,
        `${quote(name.text)} can reach its end with no 'return'`,
        `end it with 'return${value};'`,
      )
}

const ofName = ({ name: { text, span } }: Class): Problems =>
  text === stemOf(span.file)
    ? []
    : problemAt(
        span,
        `the class ${quote(text)} is not named like its file`,
        `name the file ${text}.jack, or the class ${quote(stemOf(span.file))}`,
      )

/** What the parser gave up may have declared a name, or returned. Its loss is no second error. */
export const errorsIn = (owner: Class, recoveries: ReadonlyArray<Recovery>): Problems => {
  const lost = Set(recoveries.flatMap((recovery) => recovery.lost.map(({ text }) => text)))
  const isSure = ({ code, misspelt }: Problem): boolean =>
    code !== 'undefined-variable' || !lost.has(misspelt?.[0] ?? '')
  const names = owner.subroutines.map(({ name }, address) => ({ name, address }))
  return [
    ...ofName(owner),
    ...defineLabels(names, 'subroutine').duplicates,
    ...scopesOf(owner).flatMap((scope) => [
      ...ofHeading(scope),
      ...(recoveries.length === 0 ? ofEnd(scope) : []),
      ...statementsIn(scope.subroutine.body).flatMap((statement) => [
        ...ofReturn(scope, statement),
        ...expressionsIn(statement)
          .flatMap(termsOf)
          .flatMap((term) => ofTerm(scope, term)),
      ]),
    ]),
  ].filter(isSure)
}
