import * as t from 'io-ts'
import { formatFlag, formatOf, machineFlagsWithoutStdin } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'tap'] as const

/** `svm test` */
export const testCommand = subcommand(
  {
    syntax: 'test <paths...>',
    summary: 'run programs that state their expectations, and .tst scripts',
    flags: () => [
      formatFlag(FORMATS),
      ...machineFlagsWithoutStdin("that of the program's options comment, or none"),
    ],
    examples: ['svm test programs', 'svm test submissions --format tap --max-steps 1000000'],
  },
  t.type({ paths: t.readonlyArray(t.string), format: formatOf(FORMATS) }),
  async ({ paths, format }, options) =>
    (await import('../testing')).runTests(paths, format, options),
)
