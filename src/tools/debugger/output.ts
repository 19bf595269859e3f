/** Keeps count of the program's output, so that going over a step again shows nothing twice. */

import { outputCount, outputSince, showOutput } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import type { State } from '../../core/state/location'
import type { Events } from './events'

/** How much was shown: the lines that have ended, and the characters of the one after them. */
export interface Shown {
  readonly lines: number
  readonly characters: number
}

const openLineOf = ({ screen }: Program, state: State): string => screen?.openLine(state) ?? ''

/** All that a state has written. */
export const shownAt = (program: Program, state: State): Shown => ({
  lines: outputCount(program, state),
  characters: openLineOf(program, state).length,
})

/** What a state has written beyond what was shown, and the count with that. */
export const freshOutput = (
  program: Program,
  state: State,
  before: Shown,
): readonly [Shown, Events] => {
  const now = shownAt(program, state)
  if ((now.lines - before.lines || now.characters - before.characters) <= 0) return [before, []]
  const lines = outputSince(program, before.lines, state).map(showOutput)
  const [first = '', ...rest] = [...lines, openLineOf(program, state)]
  const text = [first.slice(before.characters), ...rest].join('\n')
  return [now, [{ kind: 'output', lines, text }]]
}
