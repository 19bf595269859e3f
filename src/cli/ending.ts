import type { Outcome } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import { commandLine, optionsToRepeat, pathWord } from '../tools/command-line'
import { statusOf, verdict, whyWords } from '../tools/verdict'
import { EXIT, EXIT_OF_STATUS } from './exit'
import { isSpecial, STDIN } from './files'
import type { Job } from './foreground'
import { paintFor, warn } from './terminal'

const nextMove = (path: string, setup: Setup, outcome: Outcome): ReadonlyArray<string> => {
  if (outcome.status !== 'fault') return []
  const { steps, error } = outcome
  const file = pathWord(path)
  const words =
    error.culprit === undefined ? ['debug', file] : ['why', file, ...whyWords(error.culprit)]
  // A pipe cannot be read again, so no call would repeat the run.
  return path === STDIN || isSpecial(path)
    ? [`at step ${steps}`]
    : [`at step ${steps}; to see how it got there: ${commandLine(words, optionsToRepeat(setup))}`]
}

/** Says on stderr why a run ended, unless it ended well, and gives the exit code. */
export const reportEnding = async (
  path: string,
  { setup, run: { outcome }, interrupted }: Job,
): Promise<number> => {
  if (interrupted) {
    await warn([`interrupted at step ${outcome.steps}`])
    return EXIT.interrupted
  }
  const status = statusOf(outcome)
  if (EXIT_OF_STATUS[status] !== EXIT.ok) {
    await warn([
      ...verdict(setup, outcome, paintFor(process.stderr)),
      ...nextMove(path, setup, outcome),
    ])
  }
  return EXIT_OF_STATUS[status]
}

/** Notes that a run halted before the step that was asked for. */
export const noteEarlyHalt = (
  { status, steps }: Outcome,
  asked: number | undefined,
): Promise<void> =>
  warn(
    status === 'halted' && asked !== undefined && steps < asked
      ? [`note: the program halts at step ${steps}, before step ${asked}`]
      : [],
  )
