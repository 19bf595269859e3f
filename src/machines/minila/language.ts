/** Minila for editors. */

import * as E from 'fp-ts/Either'
import { scanLeft } from 'fp-ts/ReadonlyArray'
import {
  keywordsOf,
  stripped,
  type Glossary,
  type Language,
  type Mention,
} from '../../core/machine/language'
import {
  codeLines,
  tokenize,
  withoutComments,
  type Statement,
  type Token,
} from '../../core/source/lexicon'
import { parseList } from '../../core/source/list'
import type { Source } from '../../core/source/source'
import { BARE_NAME, lexicon, LIST } from './parse'
import { isPython } from './python'
import { PYTHON_TOKEN } from './python-tokens'
import type { MNEMONICS } from './syntax'

const binary = (result: string): string => `Pops y and then x, and pushes ${result}.`
const test = (holds: string): string => binary(`1 if ${holds}, and otherwise 0`)

// prettier-ignore
const COMMANDS: Glossary<(typeof MNEMONICS)[number]> = {
  push:  ['push(N)',     'Pushes the integer N.'],
  load:  ['load(NAME)',  'Pushes the value of the variable.'],
  store: ['store(NAME)', 'Pops a value into the variable.'],
  jmp:   ['jmp(N)',      'Jumps N commands forward, or back if N is negative.'],
  cjmp:  ['cjmp(N)',     'Pops a value, and unless it is 0, jumps N commands forward, or back if N is negative.'],
  mone:  ['mone',        'Pops y, and pushes -y.'],
  mul:   ['mul',         binary('x * y')],
  quo:   ['quo',         binary('x / y, rounded down')],
  rem:   ['rem',         binary('the remainder of x / y, which has the sign of y')],
  add:   ['add',         binary('x + y')],
  sub:   ['sub',         binary('x - y')],
  eq:    ['eq',          test('x = y')],
  neq:   ['neq',         test('they differ')],
  lt:    ['lt',          test('x < y')],
  gt:    ['gt',          test('x > y')],
  and:   ['and',         test('neither is 0')],
  or:    ['or',          test('either is not 0')],
  quit:  ['quit',        'Halts.'],
}

/** The variable that a command names, if it takes one. Each `store` defines it. */
const variableOf = (
  op: string,
  argument: Token | undefined,
  needsQuotes: (name: string) => boolean,
): ReadonlyArray<Mention> => {
  if (argument === undefined || !/^(load|store)$/i.test(op)) return []
  const isQuoted = /^('.+'|".+")$/.test(argument.text)
  if (!isQuoted && !BARE_NAME.test(argument.text)) return []
  return [
    {
      token: isQuoted ? stripped(argument, /^./, /.$/) : argument,
      scope: 'variables',
      defines: op.toLowerCase() === 'store' ? 'variable' : undefined,
      spell: (name) => (!isQuoted && needsQuotes(name) ? `'${name}'` : name),
    },
  ]
}

const inList = ({ head, operands: [open, argument] }: Statement): ReadonlyArray<Mention> => [
  { token: head, keyword: 'instruction' },
  ...(open?.text === '(' ? variableOf(head.text, argument, (name) => !BARE_NAME.test(name)) : []),
]

const inPython = (source: Source): ReadonlyArray<Mention> => {
  const tokens = codeLines(source, withoutComments(lexicon, source.text)).flatMap((line) =>
    tokenize(PYTHON_TOKEN, line, Infinity),
  )
  const isListed = scanLeft(false, (inside, { text }: Token) =>
    /^[[\]=]$/.test(text) ? text === '[' : inside,
  )(tokens)
  return tokens.flatMap((token, at): ReadonlyArray<Mention> => {
    const near = (offset: number): string => tokens[at + offset]?.text ?? ''
    if (token.text.startsWith('CName.')) {
      const op = stripped(token, /^CName\./)
      return [
        { token: op, keyword: 'instruction', spell: (word) => word.toUpperCase() },
        ...(near(1) === ',' ? variableOf(op.text, tokens[at + 2], () => true) : []),
      ]
    }
    if (!BARE_NAME.test(token.text) || token.text === 'Command') return []
    if (near(1) === '=' && near(2) === 'Command')
      return [{ token, scope: 'commands', defines: 'command' }]
    const isItem = isListed[at] && /^[[,]$/.test(near(-1)) && !near(-2).startsWith('CName.')
    return isItem ? [{ token, scope: 'commands' }] : []
  })
}

export const language: Language = {
  keywords: () => keywordsOf('instruction', COMMANDS),
  mentions: (source) =>
    isPython(source)
      ? inPython(source)
      : parseList(lexicon, LIST, source, E.right).items.flatMap(inList),
  isName: (text) => BARE_NAME.test(text) && text !== 'Command',
}
