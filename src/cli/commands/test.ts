import * as t from 'io-ts'
import { flag, formatFlag, formatOf, machineFlagsWithoutStdin } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'tap'] as const

/** `svm test` */
export const testCommand = subcommand(
  {
    syntax: 'test <paths...>',
    summary: 'run programs that state their expectations, and .tst scripts',
    flags: () => [
      formatFlag(FORMATS),
      flag('--coverage', 'name the lines that never ran, and the jumps that went only one way'),
      flag('--coverage-file <file>', 'write how often each line ran, as LCOV'),
      ...machineFlagsWithoutStdin("that of the program's options comment, or none"),
    ],
    examples: ['svm test programs', 'svm test submissions --format tap --max-steps 1000000'],
  },
  t.intersection([
    t.type({ paths: t.readonlyArray(t.string), format: formatOf(FORMATS) }),
    t.partial({ coverage: t.boolean, coverageFile: t.string }),
  ]),
  async (request, options) => (await import('../testing')).runTests(request, options),
)
