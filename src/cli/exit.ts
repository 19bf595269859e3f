/** The exit codes. docs/cli.md explains them. */
export const EXIT = {
  ok: 0,
  failed: 1,
  invalid: 2,
  endless: 3,
  /** A defect in svm itself: EX_SOFTWARE of sysexits.h. */
  internal: 70,
  /** 128 + SIGINT, as shells report it. */
  interrupted: 130,
} as const

export const EXIT_OF_STATUS = {
  halted: EXIT.ok,
  paused: EXIT.ok,
  fault: EXIT.failed,
  limit: EXIT.endless,
  loops: EXIT.endless,
  waiting: EXIT.endless,
} as const
