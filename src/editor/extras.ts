/** What the extension and the debug adapter tell each other beyond the protocol. */

import type { Options } from '../core/machine/options'

/** An event: the user is to type in the debug console. */
export const FOCUS_CONSOLE = 'svm/focusConsole'

/** An event: the program does not load. Its body has the `path` of a file with errors. */
export const SHOW_PROBLEMS = 'svm/showProblems'

/** A request: the file at `path` has this unsaved `text`, or with none, is as on the disk. */
export const UNSAVED = 'svm/unsaved'

/**
 * The language server's command for a failed trial. Its arguments are a program's URI and the rest of
 * a launch. The extension starts that, and the server tells any other editor the call to make.
 */
export const DEBUG_COMMAND = 'svm.debugTrial'

export interface TrialLaunch {
  readonly options: Options
  /** The step at which the contract broke. */
  readonly at: number
}
