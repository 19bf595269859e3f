/** Finds the instruction that a user means by a line, `FILE:LINE`, a label, a function or `*PC`. */

import * as E from 'fp-ts/Either'
import { listed } from '../../core/errors/wording'
import { NO_LINE } from '../../core/errors/places'
import { quote } from '../../core/errors/quoting'
import { didYouMean } from '../../core/errors/spelling'
import type { Listed } from '../../core/machine/machine'
import type { Setup } from '../../core/run/setup'
import { baseName, stemOf } from '../../core/source/paths'
import { openedLevel } from '../report/statements'

/** An address. Code that the program writes as it runs has no span. */
export type Place = Pick<Listed, 'pc'> & Partial<Listed>

/** A line of a list holds many instructions. The column chooses among them. */
export interface Line {
  readonly file: string
  readonly line: number
  readonly column?: number
}

/** A place as it is typed, by its line, or by its address. */
export type Where = string | Line | Place

const atAddress = ({ program }: Setup, pc: number): Place =>
  program.listing.find((instruction) => instruction.pc === pc) ?? { pc }

/** A line without an instruction stands for the next that has one. */
const atLine = ({ program }: Setup, { file, line, column = 1 }: Line): E.Either<string, Place> => {
  const statements = program.sourceLevel?.statements.filter(({ span }) => span.file === file) ?? []
  const onward = (statements.length > 0 ? statements : program.listing).filter(
    ({ span }) => line !== NO_LINE && span.file === file && span.line >= line,
  )
  return E.fromNullable(
    `there is no instruction on or after line ${line} of ${quote(baseName(file))}`,
  )(
    onward.find(({ span }) => span.line === line && span.column + span.length > column) ??
      onward[0],
  )
}

/** A function that is shown as source is entered at its first statement, where its variables are. */
const atLabel = (setup: Setup, pc: number): Place => {
  const place = atAddress(setup, pc)
  const first = openedLevel(setup.program)?.statements.find((statement) => statement.pc >= pc)
  return first && first.span.file === place.span?.file ? first : place
}

const fileNamed = ({ sources }: Setup, wanted: string): E.Either<string, string> => {
  const names = sources.map(({ name }) => name)
  // Of a source and what it was compiled to, a bare name means the one that runs.
  const found = names.findLast((name) => [name, baseName(name), stemOf(name)].includes(wanted))
  return found === undefined
    ? E.left(
        `no file is named ${quote(wanted)}; try ${listed(names.map((name) => quote(baseName(name))))}`,
      )
    : E.right(found)
}

const typedPlace = (setup: Setup, text: string, file: string): E.Either<string, Place> => {
  const { labels } = setup.program
  if (/^\d+$/.test(text)) return atLine(setup, { file, line: Number(text) })
  const label = labels.get(text) ?? labels.get(text.replace(/^#|^"|"$/g, ''))
  if (label !== undefined) return E.right(atLabel(setup, label))
  if (/^\*\d{1,15}$/.test(text)) return E.right(atAddress(setup, Number(text.slice(1))))
  const [, named, line] = /^(.+):(\d+)$/.exec(text) ?? []
  if (named !== undefined) {
    return E.flatMap(fileNamed(setup, named), (found) =>
      atLine(setup, { file: found, line: Number(line) }),
    )
  }
  const hint = didYouMean(text, labels.keys()) ?? 'give a line, a label or a function'
  return E.left(`nothing is named ${quote(text)}; ${hint}`)
}

/** `file` is the file of a bare line number. */
export const findPlace = (
  setup: Setup,
  where: Where,
  file = setup.sources[0].name,
): E.Either<string, Place> => {
  if (typeof where === 'string') return typedPlace(setup, where, file)
  return 'pc' in where ? E.right(atAddress(setup, where.pc)) : atLine(setup, where)
}
