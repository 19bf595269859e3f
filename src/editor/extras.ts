/** What the extension and the debug adapter tell each other beyond the protocol. */

/** An event: the user is to type in the debug console. */
export const FOCUS_CONSOLE = 'svm/focusConsole'

/** An event: the program does not load. Its body has the `path` of a file with errors. */
export const SHOW_PROBLEMS = 'svm/showProblems'

/** A request: the file at `path` has this unsaved `text`, or with none, is as on the disk. */
export const UNSAVED = 'svm/unsaved'
