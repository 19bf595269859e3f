import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { FAULT_CODES, type FaultCode } from '../../core/errors/error'
import { listed } from '../../core/errors/wording'
import type { Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import { assignmentsOf, readValue } from '../../core/machine/assignment'
import {
  comparedWith,
  splitCondition,
  type Comparison,
  type Side,
} from '../../core/machine/condition'
import { hasOutput } from '../../core/machine/inspect'
import { locate } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { isOneOf } from '../../core/source/lexicon'
import { isRange, nameOfAll, type Location, type State } from '../../core/state/location'
import type { Value } from '../../core/state/value'
import { placedAt, type Directive } from './directives'

/** What is compared: a location, or a fact about the whole run. */
export type Measure = Location<State> | 'steps' | 'result'

/** `reg1 = 5`, `steps <= 100`, or with a range, one such pair for each cell. */
export interface Compared {
  readonly kind: 'compared'
  readonly name: string
  readonly comparison: Comparison
  readonly pairs: ReadonlyArray<readonly [Measure, Side]>
}

type Claim =
  | Compared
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
const measureOf = (program: Program, name: string): E.Either<string, Measure> => {
  const found = locate(program, name)
  return E.isLeft(found) && (name === 'steps' || (name === 'result' && program.result))
    ? E.right(name)
    : found
}

/** The right side is values, or else one location. */
const sidesOf = (
  program: Program,
  left: string,
  right: string,
): E.Either<string, ReadonlyArray<readonly [string, Side]>> => {
  const [values, other] = [assignmentsOf(left, right, program.wordSize), locate(program, right)]
  if (E.isRight(values))
    return E.right(values.right.map(({ location, value }) => [location, { value }]))
  return E.isRight(other) && !isRange(left)
    ? E.right([[left.trim(), { location: other.right }]])
    : values
}

const parseComparison = (
  program: Program,
  [left, comparison, right]: readonly [string, Comparison, string],
): E.Either<string, Claim> =>
  pipe(
    sidesOf(program, left, right),
    E.flatMap(
      E.traverseArray(([name, side]) =>
        E.map(
          (measure: Measure) =>
            [typeof measure === 'string' ? measure : comparedWith(measure, side), side] as const,
        )(measureOf(program, name)),
      ),
    ),
    E.map((pairs) => {
      const name = nameOfAll(pairs.map(([one]) => (typeof one === 'string' ? { name: one } : one)))
      return { kind: 'compared', name, comparison, pairs }
    }),
  )

/** A variable's own name may hold a `<`. */
const comparisonIn = (program: Program, text: string): ReturnType<typeof splitCondition> => {
  const [, left = '', right = ''] = /^([^=]+)=(.*)$/.exec(text) ?? []
  return left !== '' && E.isRight(locate(program, left))
    ? [left, '==', right]
    : splitCondition(text)
}

const parseClaim = (program: Program, { word, rest }: Directive): E.Either<string, Claim> => {
  if (word !== 'expect') return E.left(`expected 'expect', found ${quote(word)}`)
  if (rest === 'loops' || rest === 'halts') return E.right({ kind: rest })
  if (rest === 'waits' && program.keyboard) return E.right({ kind: rest })
  if (hasOutput(program) && /^output(?![\w[])/.test(rest)) {
    const text = rest.replace(/^output\s*=?/, '').trim()
    return program.io ? parseValues(program, text) : E.right(parseLines(text))
  }
  const comparison = comparisonIn(program, rest)
  if (comparison) return parseComparison(program, comparison)
  if (/^fault(\s|$)/.test(rest)) return parseFault(rest.slice('fault'.length).trim())
  const forms = [
    'LOC = VALUE',
    'LOC < VALUE',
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
