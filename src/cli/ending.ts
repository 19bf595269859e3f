import type { Lines } from '../core/errors/wording'
import type { Outcome } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import { disk } from '../node/files'
import { isSpecial, STDIN } from '../tools/loading/files'
import { commandLine, optionsToRepeat, pathWord } from '../tools/report/command-line'
import { exitCodeOf } from '../tools/report/ending'
import { EXIT } from '../tools/report/exit'
import { verdict, whyWords } from '../tools/report/verdict'
import type { Job } from './terminal/foreground'
import { paintFor, warn } from './terminal/printing'

/** A call on the same run. A pipe cannot be read again, so it has none. */
export const callAgain = (
  command: string,
  path: string,
  words: Lines,
  setup: Setup,
): string | undefined =>
  path === STDIN || isSpecial(disk, path)
    ? undefined
    : commandLine([command, pathWord(path), ...words], optionsToRepeat(setup))

const nextMove = (path: string, setup: Setup, outcome: Outcome): Lines => {
  if (outcome.status !== 'fault') return []
  const { culprit } = outcome.error
  const call =
    culprit === undefined
      ? callAgain('debug', path, [], setup)
      : callAgain('why', path, whyWords(culprit), setup)
  return [`at step ${outcome.steps}${call ? `; to see how it got there: ${call}` : ''}`]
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
  const code = exitCodeOf(outcome)
  if (code !== EXIT.ok) {
    await warn([
      ...verdict(setup, outcome, paintFor(process.stderr)),
      ...nextMove(path, setup, outcome),
    ])
  }
  return code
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
