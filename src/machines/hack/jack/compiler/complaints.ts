/** The words of a syntax error. Most come from the habits of Java, and each of those has a hint. */

import type { Problem } from '../../../../core/errors/problems'
import { clip, quote } from '../../../../core/errors/quoting'
import { within } from '../../../../core/errors/span'
import { didYouMean } from '../../../../core/errors/spelling'
import type { Token } from '../../../../core/source/lexicon'
import { straysIn } from '../../../../core/source/parsing'
import { toWord } from '../../layout'
import { isName, lexicon } from '../lexicon'

export const A_NAME = 'a name'
export const A_STATEMENT = 'a statement'
export const A_MEMBER = 'a constructor, a function or a method'

/** A pattern, and its hint. It is matched with the tokens around an error, which `@` marks, and a space after each. */
type Habit = readonly [RegExp, (...groups: ReadonlyArray<string>) => string]

// prettier-ignore
const ANYWHERE: ReadonlyArray<Habit> = [
  [/@ <= /,         () => "Jack has no '<=': write ~(a > b)"],
  [/@ >= /,         () => "Jack has no '>=': write ~(a < b)"],
  [/@ != /,         () => "Jack has no '!=': write ~(a = b)"],
  [/@ == /,         () => "Jack compares with a single '='"],
  [/@ ! /,          () => "Jack's 'not' is '~'"],
  [/@ ([&|])\1 /,   (symbol) => `write a single '${symbol}', with parentheses around each side`],
  [/@ % /,          () => "Jack has no '%': write a - ((a / b) * b)"],
  [/@ (<<|>>) /,    () => 'Jack has no shifts: multiply or divide by 2'],
  [/@ '(.)' /,      (letter) => `Jack has no character literals: write its code, ${letter.charCodeAt(0)}`],
  [/@ ' /,          () => 'a string stands between double quotes'],
  [/@ \? /,         () => "Jack has no '?': write an 'if' with an 'else'"],
  [/^@ (import|package) /, () => 'leave it out: the classes of one folder know each other, and the OS'],
  [/@ \d+\.\d/,     () => 'Jack has only integers'],
  [/@ 0x([\da-f]{1,4}) /i, (digits) => `write it in decimal: ${toWord(parseInt(digits, 16))}`],
  [/@ 32768 /,      () => 'the least integer, -32768, is written ~32767'],
  [/@ this \. |this @ \. /, () => "leave 'this.' out: a field or a method is named alone"],
  [/@ (?:\w+ )?(\+\+|- -|[-+*/]=) /, (symbol) => `write it out, as in 'let x = x ${symbol[0]} 1;'`],
  [/@ (public|private|protected|final) /, (modifier) => `Jack has no '${modifier}': leave it out`],
]

// prettier-ignore
const MIDWAY: ReadonlyArray<Habit> = [
  [/else @ if /,        () => "Jack has no 'else if': write 'else { if (...) { ... } }'"],
  [/(\)|else) @ (let|do|return|while) /, () => "an 'if' or a 'while' needs braces, also around one statement"],
  [/new @ \w+ [([] /,   () => "Jack has no 'new': call 'Array.new(size)', or the class's constructor"],
  [/(int|char|boolean|String|Array)( \w+)? @ \[ /, () => "declare an array as 'Array a', and make it with 'Array.new(size)'"],
  [/(int|char|boolean|[A-Z]\w*|,) \w+ @ = /, () => "a declaration takes no value: give it one with 'let', after the declarations"],
  [/(function|method|constructor) \w+ @ \( /, (kind) => `a type comes before the name, as in '${kind} TYPE name(...)'`],
  [/[(,] \w+ @ [,)] /,  () => "each parameter has a type, as in 'int x'"],
  [/\] @ \[ /,          () => 'there is one index at a time: put a[i] in a variable first'],
  [/[\])] @ \. /,       () => 'a method is called on a variable: put the object in one first'],
  [/\w @ \. |\. \w+ @ /, () => "an object's fields are private: reach them through its methods"],
]

// prettier-ignore
const STATEMENTS: ReadonlyArray<Habit> = [
  [/@ var /,              () => "declare every variable at the top, before the subroutine's first statement"],
  [/@ (for|switch|break|continue) /, (word) => `Jack has no '${word}': it has only 'while' and 'if'`],
  [/@ else /,             () => "an 'else' comes straight after the '}' of its 'if'"],
  [/@ (\w+) (=|\[) /,     (name, symbol) => `an assignment starts with 'let', as in 'let ${name}${symbol === '=' ? '' : '[i]'} = ...'`],
  [/@ (\w+ (?:\. \w+ )?)\( /, (name) => `a call starts with 'do', as in 'do ${name.replaceAll(' ', '')}(...)'`],
  [/@ (int|char|boolean|[A-Z]\w*) (\w+) /, (type, name) => `declare it at the top of the subroutine: 'var ${type} ${name};'`],
]

// prettier-ignore
const MEMBERS: ReadonlyArray<Habit> = [
  [/@ (static|field) /,    () => "declare fields and statics before the class's first subroutine"],
  [/@ (let|do|if|while|return) /, () => "is there a '}' too many above?"],
  [/@ \w+ \w+ \( /,        () => "start it with 'method', or with 'function' if it needs no object"],
  [/@ (var \w+ \w+|\w+ \w+ [;,=]) /, () => "a variable of a class starts with 'field' or 'static'"],
]

const hintAt = (tokens: ReadonlyArray<Token>, at: number, expected: string): string | undefined => {
  const wordsOf = (first: number, end: number): string =>
    tokens
      .slice(Math.max(0, first), end)
      .map(({ text }) => `${text.startsWith('"') ? '"' : clip(text)} `)
      .join('')
  const text = `${wordsOf(at - 2, at)}@ ${wordsOf(at, at + 4)}`
  const own = expected === A_STATEMENT ? STATEMENTS : expected === A_MEMBER ? MEMBERS : MIDWAY
  const [hint] = [...ANYWHERE, ...own].flatMap(([pattern, words]) => {
    const match = pattern.exec(text)
    return match ? [words(...match.slice(1))] : []
  })
  const found = tokens[at]?.text ?? ''
  if (expected === A_NAME && lexicon.keywords.includes(found))
    return hint ?? `${quote(found)} is a keyword, and so cannot be a name`
  if (own === MIDWAY || !isName(found)) return hint
  // `whlie (x)` looks like a call, and `Let x` like a declaration.
  const isKeyword =
    lexicon.keywords.includes(found.toLowerCase()) || didYouMean(found, ['while', 'return'])
  return isKeyword || hint === undefined ? didYouMean(found, lexicon.keywords) : hint
}

/** The error for the token at an index, in a file that has some. */
export const complaintAt = (
  tokens: ReadonlyArray<Token>,
  at: number,
  expected: string,
): Problem => {
  const [last, found] = [tokens[Math.min(at, tokens.length) - 1], tokens[at]]
  const [stray] = found ? straysIn(found) : []
  if (stray) return stray
  // A symbol that is missing belongs at the end of its line, and not on the next.
  if (last && (!found || (/^'[;)\]]'$/.test(expected) && found.span.line > last.span.line))) {
    const message = `expected ${expected}, found the end of the ${found ? 'line' : 'file'}`
    return { code: 'syntax', message, span: within(last.span, last.span.length, 1) }
  }
  return {
    code: 'syntax',
    message: `expected ${expected}, found ${quote(found?.text ?? '')}`,
    span: found?.span,
    findHint: () => hintAt(tokens, at, expected),
  }
}
