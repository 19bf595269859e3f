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
