import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map, type List } from 'immutable'
import { quote } from '../../core/errors/quoting'
import { fail, type Result, type SvmError } from './errors'
import type { Instruction, Token } from './syntax'

/** A program whose jumps hold indexes. */
export interface Linked {
  readonly instructions: List<Instruction<number>>
  readonly labels: Map<string, number>
}

/** The first definition of each label, by its name. */
type Labels = Map<string, { readonly name: Token; readonly index: number }>

const labelsOf = (lines: List<Result<Instruction>>): Labels =>
  lines.reduce(
    (labels: Labels, line, index) =>
      E.isRight(line) && line.right.op === 'label' && !labels.has(line.right.name.text)
        ? labels.set(line.right.name.text, { name: line.right.name, index })
        : labels,
    Map(),
  )

const indexOf = (labels: Labels, { text, span }: Token): Result<number> => {
  const label = labels.get(text)
  return label
    ? E.right(label.index)
    : fail('undefined-label', `no label is named ${quote(text)}`, { span })
}

const checkUnique = (labels: Labels, name: Token): Result<Token> => {
  const first = labels.get(name.text)?.name ?? name
  return first === name
    ? E.right(name)
    : fail('duplicate-label', `the label ${quote(name.text)} is defined twice`, {
        span: name.span,
        note: `first defined at ${first.span.file}:${first.span.line}`,
      })
}

const resolve =
  (labels: Labels) =>
  (instruction: Instruction): Result<Instruction<number>> => {
    if (instruction.op === 'label') return E.as(checkUnique(labels, instruction.name), instruction)
    if (!('to' in instruction)) return E.right(instruction)
    return pipe(
      indexOf(labels, instruction.to),
      E.map((to) => ({ ...instruction, to })),
    )
  }

/** Replaces each jump's label by that label's index, or gives the error of every bad line. */
export const link = (lines: List<Result<Instruction>>): E.Either<List<SvmError>, Linked> => {
  const labels = labelsOf(lines)
  const resolved = lines.map(E.flatMap(resolve(labels)))
  return resolved.some(E.isLeft)
    ? E.left(resolved.filter(E.isLeft).map(({ left }) => left))
    : E.right({
        instructions: resolved.filter(E.isRight).map(({ right }) => right),
        labels: labels.map(({ index }) => index),
      })
}
