import type { Subcommand } from '../subcommand'
import { asmCommand, disasmCommand } from './assemble'
import { checkCommand } from './check'
import { compileCommand } from './compile'
import { debugCommand } from './debug'
import { dapCommand, lspCommand } from './editor'
import { equivCommand } from './equiv'
import { gradeCommand } from './grade'
import { lockstepCommand } from './lockstep'
import { proveCommand } from './prove'
import { runCommand } from './run'
import { suspectsCommand } from './suspects'
import { testCommand } from './test'
import { traceCommand } from './trace'
import { webCommand } from './web'
import { whyCommand } from './why'

/** In the order of `--help`. */
export const subcommands: ReadonlyArray<Subcommand> = [
  runCommand,
  checkCommand,
  traceCommand,
  whyCommand,
  debugCommand,
  testCommand,
  proveCommand,
  suspectsCommand,
  equivCommand,
  gradeCommand,
  compileCommand,
  lockstepCommand,
  asmCommand,
  disasmCommand,
  webCommand,
  lspCommand,
  dapCommand,
]
