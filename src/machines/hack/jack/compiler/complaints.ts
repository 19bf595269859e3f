/** The words of a syntax error. Most come from the habits of Java, and each of those has a hint. */

import type { Problem } from '../../../../core/errors/problems'
import { quote } from '../../../../core/errors/quoting'
import { within } from '../../../../core/errors/span'
import { didYouMean } from '../../../../core/errors/spelling'
import type { Token } from '../../../../core/source/lexicon'
import { straysIn } from '../../../../core/source/parsing'
import { isName, lexicon } from '../lexicon'

export const A_STATEMENT = 'a statement'
export const A_MEMBER = 'a constructor, a function or a method'

/** A pattern of some tokens, with a space after each, and its hint. */
type Habit = readonly [RegExp, (...groups: ReadonlyArray<string>) => string]

/** Wherever they stand. */
// prettier-ignore
const STRANGERS: ReadonlyArray<Habit> = [
  [/^<= /,          () => "Jack has no '<=': write ~(a > b)"],
  [/^>= /,          () => "Jack has no '>=': write ~(a < b)"],
  [/^!= /,          () => "Jack has no '!=': write ~(a = b)"],
  [/^== /,          () => "Jack compares with a single '='"],
  [/^! /,           () => "Jack's 'not' is '~'"],
  [/^([&|])\1 /,    (mark) => `write a single '${mark}', with parentheses around each side`],
  [/^% /,           () => "Jack has no '%': write a - ((a / b) * b)"],
  [/^(<<|>>) /,     () => 'Jack has no shifts: multiply or divide by 2'],
  [/^(\+\+|- - ;|[-+*/]=) /, (mark) => `write it out, as in 'let x = x ${mark[0]} 1;'`],
  [/^'(.)' /,       (letter) => `Jack has no character literals: write its code, ${letter.charCodeAt(0)}`],
  [/^' /,           () => 'a string stands between double quotes'],
  [/^\d+\.\d/,      () => 'Jack has only integers'],
  [/^0x([\da-f]{1,4}) /i, (digits) => `write it in decimal: ${parseInt(digits, 16)}`],
  [/^32768 /,       () => 'the least integer, -32768, is written ~32767'],
  [/^\d+ /,         () => 'an integer is at most 32767'],
  [/^(public|private|protected|final) /, (modifier) => `Jack has no '${modifier}': leave it out`],
]

// prettier-ignore
const STATEMENTS: ReadonlyArray<Habit> = [
  [/^var /,              () => "declare every variable at the top, before the subroutine's first statement"],
  [/^(for|switch|break|continue) /, (word) => `Jack has no '${word}': it has only 'while' and 'if'`],
  [/^else /,             () => "an 'else' comes straight after the '}' of its 'if'"],
  [/^(\w+) (=|\[) /,     (name, mark) => `an assignment starts with 'let', as in 'let ${name}${mark === '=' ? '' : '[i]'} = ...'`],
  [/^(\w+) (?:\+\+|- -|[-+*/]=) /, (name) => `write it out, as in 'let ${name} = ${name} + 1;'`],
  [/^(\w+ (?:\. \w+ )?)\( /, (name) => `a call starts with 'do', as in 'do ${name.replaceAll(' ', '')}(...)'`],
  [/^(int|char|boolean|[A-Z]\w*) (\w+) /, (type, name) => `declare it at the top of the subroutine: 'var ${type} ${name};'`],
]

// prettier-ignore
const MEMBERS: ReadonlyArray<Habit> = [
  [/^(static|field) /,    () => "declare fields and statics before the class's first subroutine"],
  [/^(let|do|if|while|return) /, () => "is there a '}' too many above?"],
  [/^(var \w+ \w+|\w+ \w+ [;,=]) /, () => "a variable of a class starts with 'field' or 'static'"],
]

/** These start with the token before the one that is wrong. */
// prettier-ignore
const SEQUELS: ReadonlyArray<Habit> = [
  [/^else if /,        () => "Jack has no 'else if': write 'else { if (...) { ... } }'"],
  [/^(\)|else) (let|do|return|while) /, () => "an 'if' or a 'while' needs braces, also around one statement"],
  [/^new \w+ [([] /,   () => "Jack has no 'new': call 'Array.new(size)', or the class's constructor"],
  [/^(int|char|boolean|String) \[ /, () => "an array has the type 'Array'"],
  [/^\w+ = /,          () => "a declaration takes no value: give it one with 'let', after the declarations"],
  [/^this \. /,        () => "leave 'this.' out: a field or a method is named alone"],
  [/^\] \[ /,          () => 'there is one index at a time: put a[i] in a variable first'],
  [/^(\w+ \.|\. \w+) (?!\()/, () => "an object's fields are private: reach them through its methods"],
]

const hintAmong = (
  habits: ReadonlyArray<Habit>,
  tokens: ReadonlyArray<Token>,
): string | undefined => {
  const text = tokens.map((token) => `${token.text} `).join('')
  return habits.flatMap(([pattern, hint]) => {
    const match = pattern.exec(text)
    return match ? [hint(...match.slice(1))] : []
  })[0]
}

const LONGEST_HABIT = 5

const hintAt = (tokens: ReadonlyArray<Token>, at: number, expected: string): string | undefined => {
  const from = (index: number): ReadonlyArray<Token> => tokens.slice(index, index + LONGEST_HABIT)
  const found = tokens[at]?.text ?? ''
  const startsAnew = expected === A_STATEMENT || expected === A_MEMBER
  return startsAnew
    ? (hintAmong([...STRANGERS, ...(expected === A_MEMBER ? MEMBERS : STATEMENTS)], from(at)) ??
        (isName(found) ? didYouMean(found, lexicon.keywords) : undefined))
    : (hintAmong(STRANGERS, from(at)) ?? hintAmong(SEQUELS, from(at - 1)))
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
  // A mark that is missing belongs at the end of its line, and not on the next.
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
