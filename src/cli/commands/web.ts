import * as t from 'io-ts'
import { flag, machineFlagsWithoutStdin } from '../flags'
import { subcommand } from '../subcommand'

/** `svm web` */
export const webCommand = subcommand(
  {
    syntax: 'web [file]',
    summary: 'write the debugger as one self-contained HTML page',
    flags: () => [
      flag('-o, --output <page>', 'where to write (default: a free name, which is printed)'),
      ...machineFlagsWithoutStdin('the page asks for it'),
    ],
    examples: ['svm web average.svm -o average.html'],
  },
  t.partial({ file: t.string, output: t.string }),
  async ({ file, output }, options) => (await import('../page')).writePage(file, options, output),
)
