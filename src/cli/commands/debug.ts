import * as t from 'io-ts'
import { directivesFlag } from '../directives'
import { machineFlags } from '../flags'
import { subcommand } from '../subcommand'

/** `svm debug` */
export const debugCommand = subcommand(
  {
    syntax: 'debug <file>',
    summary: 'step forward and backward through a program, recording or script',
    flags: () => [directivesFlag(), ...machineFlags()],
    examples: ['svm debug average.svm', 'svm debug saved.json', 'svm debug average.svm < commands'],
  },
  t.intersection([t.type({ file: t.string }), t.partial({ directives: t.boolean })]),
  async ({ file, directives }, options) =>
    (await import('../debugging')).debugFile(file, options, directives),
)
