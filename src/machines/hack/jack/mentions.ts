/** What each word of a Jack file is, told from its neighbours, so that a line which is half written hides no other. */

import { scanLeft } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import type { Mention } from '../../../core/machine/language'
import { isOneOf, type Token } from '../../../core/source/lexicon'
import { stemOf } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { CONSTANTS, isName, lexicon, PRIMITIVES, SUBROUTINE_KINDS, tokensOf } from './lexicon'

/** The scopes that all files share. The last three hold only keywords. */
export const [CLASSES, TYPES, VALUES, MEMBERS] = ['classes', 'types', 'values', 'members']

/** The scope of a class's subroutines. */
export const subroutinesOf = (className: string): string => `${className}.`

/** Where a token stands. */
interface Context {
  /** How many subroutines have begun. */
  readonly subroutine: number
  /** The index of the word that began the declaration or the heading that it is in. */
  readonly opener: number | undefined
}

const startsSubroutine = isOneOf(SUBROUTINE_KINDS)
const startsVariables = isOneOf(['static', 'field', 'var'])
const endsDeclaration = isOneOf([';', '{', '}', ')', 'let', 'do', 'if', 'while', 'return'])

const contextAfter = (before: Context, [at, { text }]: readonly [number, Token]): Context => {
  if (startsSubroutine(text)) return { subroutine: before.subroutine + 1, opener: at }
  if (startsVariables(text)) return { ...before, opener: at }
  return endsDeclaration(text) ? { ...before, opener: undefined } : before
}

/** The comment that ends on the line above a definition, as one line of text. */
const commentAbove = (lines: ReadonlyArray<string>, line: number): string | undefined => {
  const above = lines.slice(Math.max(0, line - 1 - LONGEST_COMMENT), line - 1)
  return (
    above
      .slice(above.findLastIndex((text) => !/^\s*(\/[/*]|\*)/.test(text)) + 1)
      .map((text) => text.replace(/^\s*(\/\/+|\/?\*+\/?)|\*\/\s*$/g, '').trim())
      .join(' ')
      .trim() || undefined
  )
}

const LONGEST_COMMENT = 10

/** A heading with more words than this is cut. */
const LONGEST_HEADING = 40

export const mentions = (source: Source): ReadonlyArray<Mention> => {
  const tokens = tokensOf(source)
  const lines = source.text.split('\n')
  const contexts = scanLeft<readonly [number, Token], Context>(
    { subroutine: 0, opener: undefined },
    contextAfter,
  )([...tokens.entries()])
  const textAt = (at: number): string => tokens[at]?.text ?? ''
  const className = textAt(0) === 'class' ? textAt(1) : stemOf(source.name)
  /** Number 0 is that of the fields and statics. */
  const variablesOf = (subroutine = 0): string => `${source.name}:${subroutine}`

  const headingAt = (opener: number): string =>
    tokens
      .slice(opener, opener + LONGEST_HEADING)
      .map(({ text }) => text)
      .join(' ')
      .replace(/ [{;].*/, '')
      .replace(/ (?=[(),])|(?<=\() /g, '')

  const inDeclaration = (
    token: Token,
    at: number,
    opener: number,
  ): Mention & { readonly type?: string } => {
    const isHeading = startsSubroutine(textAt(opener))
    const isParameter = isHeading && at > opener + 2
    if (at === opener + 1 || (isParameter && ['(', ','].includes(textAt(at - 1))))
      return { token, scope: CLASSES, nearby: [TYPES] }
    const meaning = isParameter ? undefined : commentAbove(lines, token.span.line)
    if (isHeading && !isParameter)
      return {
        token,
        scope: subroutinesOf(className),
        defines: 'function',
        form: headingAt(opener),
        meaning,
      }
    const type = textAt(isParameter ? at - 1 : opener + 1)
    const form = `${isParameter ? '' : `${textAt(opener)} `}${type} ${token.text}`
    const isShared = !isHeading && textAt(opener) !== 'var'
    const scope = variablesOf(isShared ? 0 : contexts[at]?.subroutine)
    return { token, scope, defines: 'variable', form, meaning, type }
  }

  const declared = tokens.map((token, at) => {
    const opener = contexts[at]?.opener
    return opener !== undefined && isName(token.text) ? inDeclaration(token, at, opener) : undefined
  })
  const types = Map(
    declared.flatMap((one) => (one?.type ? [[`${one.scope} ${one.token.text}`, one.type]] : [])),
  )
  const visibleAt = (at: number): ReadonlyArray<string> => [
    variablesOf(contexts[at]?.subroutine),
    variablesOf(),
  ]
  const scopeOfVariable = (at: number): string | undefined =>
    visibleAt(at).find((scope) => types.has(`${scope} ${textAt(at)}`))

  const inCode = (token: Token, at: number): Mention => {
    const [before, after] = [textAt(at - 1), textAt(at + 1)]
    if (before === 'class')
      return {
        token,
        scope: CLASSES,
        defines: 'label',
        form: `class ${token.text}`,
        meaning: commentAbove(lines, token.span.line),
      }
    if (before === '.')
      return {
        token,
        scope: subroutinesOf(
          types.get(`${scopeOfVariable(at - 2)} ${textAt(at - 2)}`, textAt(at - 2)),
        ),
      }
    if ([';', '{', '}'].includes(before))
      return { token, keyword: 'instruction', nearby: [MEMBERS] }
    if (after === '(') return { token, scope: subroutinesOf(className) }
    const scope = scopeOfVariable(at) ?? (after === '.' ? CLASSES : variablesOf())
    const others =
      before === 'let'
        ? []
        : [CLASSES, subroutinesOf(className), ...(before === 'do' ? [] : [VALUES])]
    return { token, scope, nearby: [...visibleAt(at), ...others] }
  }

  return tokens.flatMap((token, at): ReadonlyArray<Mention> => {
    const { text } = token
    if (isName(text)) return [declared[at] ?? inCode(token, at)]
    if (isOneOf(CONSTANTS)(text)) return [{ token, scope: VALUES }]
    if (isOneOf(PRIMITIVES)(text) || text === 'void') return [{ token, scope: TYPES }]
    return lexicon.keywords.includes(text)
      ? [{ token, keyword: 'instruction', scope: MEMBERS }]
      : []
  })
}
