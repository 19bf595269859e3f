/** From assembly or machine code to the words of the ROM, and back. */

import * as E from 'fp-ts/Either'
import { Map, OrderedMap, OrderedSet } from 'immutable'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { grouped, plural } from '../../../core/errors/wording'
import { separate, type Parsed, type Pass, type Problem } from '../../../core/errors/problems'
import { layOut } from '../../../core/source/assembly'
import { defineLabels } from '../../../core/source/labels'
import type { Statement, Token } from '../../../core/source/lexicon'
import { endingAfter, parseStatements, syntaxError, unexpected } from '../../../core/source/parsing'
import { extensionOf } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { MAX_WORD, STATICS, toWord } from '../layout'
import { binary, decode, isPredefined, PREDEFINED, ROM_SIZE } from './isa'
import { lexicon, parseLine, type Instruction, type Line } from './parse'

export interface Image {
  readonly file: string
  readonly instructions: ReadonlyArray<Instruction>
  readonly rom: ReadonlyArray<number>
  readonly labels: Map<string, number>
  /** The names that the source uses and that are no labels, in the order of their first use. */
  readonly cells: OrderedMap<string, number>
}

/** Without either extension, as on stdin, a text that starts with a word in binary is machine code. */
export const isMachineCode = ({ name, text }: Source): boolean =>
  extensionOf(name) === '.hack' || (extensionOf(name) !== '.asm' && /^\s*[01]{16}/.test(text))

const parseBinary = (statement: Statement): Parsed<Line> => {
  const { head, span } = statement
  const hint = /^\d+$/.test(head.text)
    ? `this has ${plural(head.text.length, 'digit')}`
    : 'assembly belongs in a file that ends in .asm'
  return /^[01]{16}$/.test(head.text)
    ? endingAfter(statement, 0)({ word: toWord(parseInt(head.text, 2)), span })
    : unexpected(head, 'sixteen binary digits', /^[01]*[2-9]/.test(head.text) ? undefined : hint)
}

const hasWord = (line: Line): line is Instruction => 'word' in line

/** Variables get the cells from 16 up. */
const cellsOf = (names: OrderedSet<string>): Image['cells'] => {
  const variables = names.filterNot(isPredefined).toArray()
  const all = Map([
    ...PREDEFINED,
    ...variables.map((name, n) => [name, STATICS.first + n] as const),
  ])
  return OrderedMap(names.toArray().map((name) => [name, all.get(name, 0)]))
}

const tooLong = (instructions: ReadonlyArray<Instruction>): ReadonlyArray<Problem> =>
  instructions.slice(ROM_SIZE, ROM_SIZE + 1).map(({ span }) => ({
    code: 'too-large',
    message: `the program has ${grouped(instructions.length)} instructions, and the ROM holds ${grouped(ROM_SIZE)}`,
    span,
  }))

const link = (file: string, { items, problems }: Pass<Line>): Loaded<Image> => {
  const addresses = layOut(items.map((line) => (hasWord(line) ? 1 : 0)))
  const { addresses: labels, duplicates } = defineLabels(
    items.flatMap((line, at) =>
      hasWord(line) ? [] : [{ name: line.label, address: addresses[at] ?? 0 }],
    ),
  )
  const instructions = items.filter(hasWord)
  const names = instructions.flatMap(({ word }) => (typeof word === 'number' ? [] : [word.text]))
  const cells = cellsOf(OrderedSet(names.filter((name) => !labels.has(name))))
  const resolve = (name: Token): Parsed<number> => {
    if (cells.has(name.text) && /^[-+]?\d/.test(name.text))
      return unexpected(name, 'a decimal number, or a name that does not start with a digit')
    const address = labels.get(name.text) ?? cells.get(name.text, 0)
    return address <= MAX_WORD || instructions.length > ROM_SIZE
      ? E.right(address)
      : syntaxError(name.span, `this name stands for ${address}, which is above ${MAX_WORD}`)
  }
  const rom = separate(
    instructions.map(({ word }) => (typeof word === 'number' ? E.right(word) : resolve(word))),
  )
  return unlessProblems(
    [...problems, ...duplicates, ...tooLong(instructions), ...rom.problems],
    () => ({ file, instructions, rom: rom.items, labels, cells }),
  )
}

export const assemble = (source: Source, parseAssembly = parseLine): Loaded<Image> =>
  link(
    source.name,
    parseStatements(lexicon, source, isMachineCode(source) ? parseBinary : parseAssembly),
  )

export const machineCode = ({ rom }: Image): string =>
  rom.map((word) => `${binary(word)}\n`).join('')

/** Source that assembles to the image's words. Each line's comment is its address. */
export const disassemble = ({ instructions, rom }: Image): Loaded<string> => {
  const { items, problems } = separate(
    instructions.map(({ span }, address): Parsed<string> => {
      const text = decode(rom[address] ?? 0)
      return text === undefined
        ? syntaxError(span, 'Hack assembly has no way to write this word')
        : E.right(`${text.padEnd(12)} // ${address}\n`)
    }),
  )
  return unlessProblems(problems, () => items.join(''))
}
