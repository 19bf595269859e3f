import * as t from 'io-ts'
import { Seconds } from '../../core/machine/options'
import { flag, formatFlag, formatOf, machineFlagsWithoutStdin } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'json'] as const

/** `svm prove` */
export const proveCommand = subcommand(
  {
    syntax: 'prove <file>',
    summary: "prove a program's contract for every start, or find a start that breaks it",
    flags: () => [
      flag('--timeout <seconds>', 'the time for a proof (default: 30)'),
      formatFlag(FORMATS),
      ...machineFlagsWithoutStdin("that of the program's options comment, or none"),
    ],
    examples: ['svm prove sum.svm', 'svm prove Mult.asm --format json'],
  },
  t.intersection([
    t.type({ file: t.string, format: formatOf(FORMATS) }),
    t.partial({ timeout: Seconds }),
  ]),
  async (request, options) => (await import('../proving')).proveFile(request, options),
)
