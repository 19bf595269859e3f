import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Set, type Map } from 'immutable'
import { unlessProblems, type Loaded } from '../../core/errors/invalid'
import type { Span } from '../../core/errors/span'
import type { Assembler } from '../../core/machine/machine'
import { layOut, resolveWords } from '../../core/source/assembly'
import { defineLabels } from '../../core/source/labels'
import type { Source } from '../../core/source/source'
import { decode, starts, takesInteger, takesLabel } from './opcodes'
import { parse } from './parse'

export interface Code {
  readonly words: List<number>
  /** For each word, the statement that made it. */
  readonly spans: List<Span>
  readonly labels: Map<string, number>
}

export const assemble = (source: Source): Loaded<Code> => {
  const { items, problems } = parse(source)
  const addresses = layOut(items.map(({ words }) => words.length))
  const labels = defineLabels(
    items.flatMap(({ defines }, index) =>
      defines ? [{ name: defines, address: addresses[index] ?? 0 }] : [],
    ),
  )
  const resolved = resolveWords(
    labels,
    items.flatMap(({ words }) => words),
  )
  return unlessProblems([...problems, ...labels.duplicates, ...resolved.problems], () => ({
    words: List(resolved.items),
    spans: List(items.flatMap(({ words, span }) => words.map(() => span))),
    labels: labels.addresses,
  }))
}

/** Words that no instruction of the course would give are spelt `IWORD n`, so none is lost. */
const disassemble = (words: ReadonlyArray<number>): string => {
  const addresses = [...starts(words), words.length]
  const boundaries = Set(addresses)
  const targets = boundaries.intersect(
    addresses.flatMap((address) => {
      const instruction = decode(words, address)
      return instruction && takesLabel(instruction.op) ? [instruction.operand] : []
    }),
  )
  const statementsAt = (address: number): ReadonlyArray<string> => {
    const raw = (end: number): ReadonlyArray<string> =>
      words.slice(address, end).map((word) => `IWORD ${word}`)
    const instruction = decode(words, address)
    if (instruction === undefined) return raw(address + 1)
    const { op, operand, next } = instruction
    if (takesLabel(op)) return targets.has(operand) ? [`${op} "L${operand}"`] : raw(next)
    return [takesInteger(op) ? `${op} ${operand < 0 ? `(${operand})` : operand}` : op]
  }
  const statements = addresses.flatMap((address) => [
    ...(targets.has(address) ? [`ILAB "L${address}"`] : []),
    ...statementsAt(address),
  ])
  return `[${statements.join(';\n ')}]\n`
}

const printing =
  (print: (words: ReadonlyArray<number>) => string) =>
  (source: Source): Loaded<string> =>
    pipe(
      assemble(source),
      E.map(({ words }) => print(words.toArray())),
    )

export const assembler: Assembler = {
  relocates: false,
  assemble: printing((words) => `[|${words.join('; ')}|]\n`),
  disassemble: printing(disassemble),
}
