/** The Hack VM's language for editors. */

import * as E from 'fp-ts/Either'
import { scanLeft } from 'fp-ts/ReadonlyArray'
import { plural } from '../../../core/errors/wording'
import {
  keywordsOf,
  type BuiltInName,
  type Glossary,
  type Language,
  type Mention,
} from '../../../core/machine/language'
import type { Statement } from '../../../core/source/lexicon'
import { parseStatements } from '../../../core/source/parsing'
import type { Source } from '../../../core/source/source'
import { builtInsOf, OS_CLASSES } from '../os/classes'
import { lexicon } from './parse'
import type { MNEMONICS, Segment } from './syntax'

const binary = (result: string): string => `Pops y and then x, and pushes ${result}.`
const test = (holds: string): string => binary(`-1 (true) if ${holds}, and otherwise 0`)

// prettier-ignore
const COMMANDS: Glossary<(typeof MNEMONICS)[number]> = {
  push:      ['push SEGMENT I',       'Pushes cell I of the segment.'],
  pop:       ['pop SEGMENT I',        'Pops a value into cell I of the segment.'],
  add:       ['add',                  binary('x + y')],
  sub:       ['sub',                  binary('x - y')],
  neg:       ['neg',                  'Pops y, and pushes -y.'],
  eq:        ['eq',                   test('x = y')],
  gt:        ['gt',                   test('x > y')],
  lt:        ['lt',                   test('x < y')],
  and:       ['and',                  binary('the bits that are set in both')],
  or:        ['or',                   binary('the bits that are set in either')],
  not:       ['not',                  'Pops y, and pushes it with every bit flipped.'],
  label:     ['label LABEL',          'Names the next command, within its function.'],
  goto:      ['goto LABEL',           'Jumps to a label of the same function.'],
  'if-goto': ['if-goto LABEL',        'Pops a value, and jumps to the label unless it is 0.'],
  function:  ['function NAME LOCALS', 'Starts a function, and pushes a 0 for each of its locals.'],
  call:      ['call NAME ARGUMENTS',  'Calls the function, with that many values from the top of the stack as its arguments.'],
  return:    ['return',               'Puts the top of the stack in place of the arguments, and resumes the caller.'],
}

// prettier-ignore
const SEGMENTS: Glossary<Segment> = {
  constant: ['constant I', 'The number I itself, from 0 to 32767. It can only be pushed.'],
  local:    ['local I',    "The function's local I, at the address LCL + I."],
  argument: ['argument I', "The function's argument I, at the address ARG + I."],
  this:     ['this I',     'Field I of the current object, at the address THIS + I.'],
  that:     ['that I',     'The cell at the address THAT + I.'],
  static:   ['static I',   'Variable I of this file, which all of its functions share.'],
  temp:     ['temp I',     'One of eight cells that all functions share, at the address 5 + I.'],
  pointer:  ['pointer I',  'pointer 0 is THIS, and pointer 1 is THAT.'],
}

/** What a command's first operand may be. `labels` is the scope of its function's labels. */
// prettier-ignore
const firstOperand = (op: string, labels: string): Omit<Mention, 'token'> | undefined => {
  switch (op) {
    case 'push':
    case 'pop':      return { keyword: 'segment' }
    case 'label':    return { scope: labels, defines: 'label' }
    case 'goto':
    case 'if-goto':  return { scope: labels }
    case 'function': return { scope: 'functions', defines: 'function' }
    case 'call':     return { scope: 'functions' }
    default:         return undefined
  }
}

const opOf = ({ head }: Statement): string => head.text.toLowerCase()

const mentions = (source: Source): ReadonlyArray<Mention> => {
  const statements = parseStatements(lexicon, source, E.right).items
  const functionsBefore = scanLeft(
    0,
    (count, statement: Statement) => count + Number(opOf(statement) === 'function'),
  )(statements)
  return statements.flatMap((statement, index): ReadonlyArray<Mention> => {
    const [token] = statement.operands
    const place = firstOperand(opOf(statement), `${source.name}:${functionsBefore[index]}`)
    const command: Mention = { token: statement.head, keyword: 'instruction' }
    return token && place ? [command, { token, ...place }] : [command]
  })
}

const BUILT_INS = OS_CLASSES.flatMap(builtInsOf).map(([text, { length }]): BuiltInName => ({
  scope: 'functions',
  text,
  form: `call ${text} ${length}`,
  meaning: `A function of the built-in Jack OS. It takes ${plural(length, 'argument')}.`,
}))

export const language: Language = {
  keywords: () => [...keywordsOf('instruction', COMMANDS), ...keywordsOf('segment', SEGMENTS)],
  builtIns: (dialect) => (dialect === 'bare' ? [] : BUILT_INS),
  mentions,
  isName: (text) => !/^$|\s|\/[/*]/.test(text),
  operands: [[/\b(local|argument|this|that|static|temp|pointer)\s+(\d+)/gi, '$1[$2]']],
}
