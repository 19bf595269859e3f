import * as t from 'io-ts'
import { flag, machineFlagsWithoutStdin } from '../flags'
import { subcommand, type Subcommand } from '../subcommand'
import { asmCommand, disasmCommand } from './assemble'
import { checkCommand } from './check'
import { debugCommand } from './debug'
import { dapCommand, lspCommand } from './editor'
import { equivCommand } from './equiv'
import { gradeCommand } from './grade'
import { runCommand } from './run'
import { testCommand } from './test'
import { traceCommand } from './trace'
import { web } from './web'
import { whyCommand } from './why'

const webCommand = subcommand(
  {
    syntax: 'web [file]',
    summary: 'write the debugger as one self-contained HTML page',
    flags: [
      flag('-o, --output <page>', 'where to write (default: a free name, which is printed)'),
      ...machineFlagsWithoutStdin('the page asks for it'),
    ],
    examples: ['svm web average.svm -o average.html'],
  },
  t.partial({ file: t.string, output: t.string }),
  ({ file, output }, options) => web(file, options, output),
)

/** In the order of `--help`. */
export const subcommands: ReadonlyArray<Subcommand> = [
  runCommand,
  checkCommand,
  traceCommand,
  whyCommand,
  debugCommand,
  testCommand,
  equivCommand,
  gradeCommand,
  asmCommand,
  disasmCommand,
  webCommand,
  lspCommand,
  dapCommand,
]
