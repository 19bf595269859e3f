import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Set, type Map } from 'immutable'
import { separate, type Parsed, type Pass, type Problem } from '../../core/errors/problems'
import { defineLabels, type Labels } from '../../core/source/labels'
import { labelMeantBy } from './slips'
import type { Instruction } from './syntax'

/** A program whose jumps hold indexes. */
export interface Linked {
  readonly instructions: List<Instruction<number>>
  readonly labels: Map<string, number>
}

const resolve =
  (labels: Labels) =>
  (instruction: Instruction): Parsed<Instruction<number>> =>
    'to' in instruction
      ? pipe(
          labels.resolve(instruction.to),
          E.map((to) => ({ ...instruction, to })),
        )
      : E.right(instruction)

/** Replaces each jump's label by that label's index. */
export const link = (parsed: Pass<Instruction>): E.Either<ReadonlyArray<Problem>, Linked> => {
  const labels = defineLabels(
    parsed.items.flatMap((instruction, address) =>
      instruction.op === 'label' ? [{ name: instruction.name, address }] : [],
    ),
  )
  // A badly written label is one error, not one more for each jump to it.
  const miswritten = Set(parsed.problems.map(labelMeantBy))
  const resolved = separate(
    parsed.items
      .filter((instruction) => !('to' in instruction && miswritten.has(instruction.to.text)))
      .map(resolve(labels)),
  )
  const problems = [...parsed.problems, ...labels.duplicates, ...resolved.problems]
  return problems.length > 0
    ? E.left(problems)
    : E.right({ instructions: List(resolved.items), labels: labels.addresses })
}
