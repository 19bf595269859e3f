import { allOutput, outputCount, showOutput } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { shownState } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'

/** The lines that a waiting step has printed, of which the last is the one that the user types on. */
export const askedIn = (program: Program, outcome: Outcome): ReadonlyArray<string> => {
  const state = shownState(outcome)
  const lines = allOutput(program, state, outputCount(program, outcome.state)).map(showOutput)
  return program.screen?.openLine(state) ? lines : [...lines, '']
}

/** What to ask of a user when a run waits for input. */
export const promptOf = (program: Program, outcome: Outcome): string =>
  program.io?.prompt ?? (askedIn(program, outcome).join('\n') || 'Type for the program: ')
