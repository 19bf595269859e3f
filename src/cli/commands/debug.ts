import * as t from 'io-ts'
import { wholeNumber } from '../../core/machine/options'
import { directivesFlag } from '../directives'
import { flag, machineFlags } from '../flags'
import { subcommand } from '../subcommand'

/** `svm debug` */
export const debugCommand = subcommand(
  {
    syntax: 'debug <file>',
    summary: 'step forward and backward through a program, recording or script',
    flags: () => [flag('--at <step>', 'start at this step'), directivesFlag(), ...machineFlags()],
    examples: ['svm debug average.svm', 'svm debug saved.json', 'svm debug average.svm < commands'],
  },
  t.intersection([
    t.type({ file: t.string }),
    t.partial({ at: wholeNumber(0), directives: t.boolean }),
  ]),
  async ({ file, at, directives }, options) =>
    (await import('../debugging')).debugFile(file, options, directives, at),
)
