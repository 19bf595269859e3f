import * as t from 'io-ts'
import { Seconds } from '../../core/machine/options'
import { flag, formatFlag, formatOf, machineFlagsWithoutStdin } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'json'] as const

/** `svm suspects` */
export const suspectsCommand = subcommand(
  {
    syntax: 'suspects <file>',
    summary: 'name the lines most likely to be why a program fails its cases or its contract',
    flags: () => [
      flag('--rubric <file>', "take a rubric's cases, and not the program's own"),
      flag('--fix', 'also show each change that makes every case pass'),
      flag('--prove', 'say whether the first fix is proved to meet the contract'),
      flag('--timeout <seconds>', 'stop then, with what has been found (default: 10)'),
      formatFlag(FORMATS),
      ...machineFlagsWithoutStdin("that of the program's options comment, or none"),
    ],
    examples: ['svm suspects maximum.svm', 'svm suspects sum.svm --rubric sum.rubric --fix'],
  },
  t.intersection([
    t.type({ file: t.string, format: formatOf(FORMATS) }),
    t.partial({ rubric: t.string, fix: t.boolean, prove: t.boolean, timeout: Seconds }),
  ]),
  async (request, options) => (await import('../suspects')).nameSuspects(request, options),
)
