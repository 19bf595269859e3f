import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { FAULT_CODES, type FaultCode } from '../../core/errors/error'
import { listed } from '../../core/errors/phrases'
import type { Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import { parseAssignment, readValue } from '../../core/machine/assignment'
import { hasOutput } from '../../core/machine/inspect'
import { locate } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { isOneOf } from '../../core/source/lexicon'
import type { Location, State } from '../../core/state/location'
import type { Value } from '../../core/state/value'
import { placedAt, type Directive } from './directives'

type Claim =
  | { readonly kind: 'location'; readonly location: Location<State>; readonly value: Value }
  | { readonly kind: 'result' | 'steps'; readonly value: Value }
  | { readonly kind: 'output'; readonly values: ReadonlyArray<Value> }
  | { readonly kind: 'fault'; readonly code: FaultCode }
  | { readonly kind: 'loops' | 'halts' | 'waits' }

/** One `expect` comment. */
export type Expectation = Claim & { readonly span: Span }

const parseFault = (code: string): E.Either<string, Claim> =>
  isOneOf(FAULT_CODES)(code)
    ? E.right({ kind: 'fault', code })
    : E.left(
        `expected the code of a fault, found ${quote(code)}; ${didYouMean(code, FAULT_CODES) ?? `try ${listed(FAULT_CODES)}`}`,
      )

/** Lines in double quotes, or else one line as it stands. */
const parseLines = (text: string): Claim => ({
  kind: 'output',
  values: /^("[^"]*"[\s,]*)*$/.test(text)
    ? (text.match(/"[^"]*"/g) ?? []).map((quoted) => quoted.slice(1, -1))
    : [text],
})

const parseValues = ({ wordSize }: Program, text: string): E.Either<string, Claim> =>
  pipe(
    text.split(/[\s,]+/).filter((word) => word !== ''),
    E.traverseArray((word) => readValue(word, wordSize)),
    E.map((values) => ({ kind: 'output', values })),
  )

/** A variable of the program's own may be named `result` or `steps`, and then comes first. */
const parseEquation = (program: Program, text: string): E.Either<string, Claim> =>
  E.flatMap(
    parseAssignment(text, program.wordSize),
    ({ location: name, value }): E.Either<string, Claim> => {
      const found = locate(program, name)
      if (E.isRight(found)) return E.right({ kind: 'location', location: found.right, value })
      return name === 'steps' || (name === 'result' && program.result)
        ? E.right({ kind: name, value })
        : found
    },
  )

const parseClaim = (program: Program, { word, rest }: Directive): E.Either<string, Claim> => {
  if (word !== 'expect') return E.left(`expected 'expect', found ${quote(word)}`)
  if (rest === 'loops' || rest === 'halts') return E.right({ kind: rest })
  if (rest === 'waits' && program.keyboard) return E.right({ kind: rest })
  if (hasOutput(program) && /^output(?![\w[])/.test(rest)) {
    const text = rest.replace(/^output\s*=?/, '').trim()
    return program.io ? parseValues(program, text) : E.right(parseLines(text))
  }
  if (rest.includes('=')) return parseEquation(program, rest)
  if (/^fault(\s|$)/.test(rest)) return parseFault(rest.slice('fault'.length).trim())
  const forms = [
    'LOC = VALUE',
    'fault CODE',
    ...(hasOutput(program) ? [program.io ? 'output VALUES' : 'output "LINE"'] : []),
    'loops',
    'halts',
  ]
  return E.left(`expected ${listed(forms.map(quote))}, found ${quote(rest)}`)
}

export const parseExpectation =
  (program: Program) =>
  (directive: Directive): Parsed<Expectation> =>
    pipe(
      placedAt(directive, parseClaim(program, directive)),
      E.map((claim) => ({ ...claim, span: directive.span })),
    )
