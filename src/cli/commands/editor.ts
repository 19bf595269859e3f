import * as t from 'io-ts'
import { flag } from '../flags'
import { subcommand } from '../subcommand'

/** `svm lsp`. Its flags are those that the protocol lets a client add to any server's call. */
export const lspCommand = subcommand(
  {
    syntax: 'lsp',
    summary: 'serve an editor the Language Server Protocol, on stdin and stdout',
    flags: () => [
      flag('--stdio', 'use stdin and stdout, as it always does'),
      flag('--clientProcessId <pid>', 'end when this process has ended'),
    ],
    examples: ['svm lsp'],
  },
  t.type({}),
  async () => (await import('../../editor/main')).serveLanguage(),
)

/** `svm dap` */
export const dapCommand = subcommand(
  {
    syntax: 'dap',
    summary: 'serve an editor the Debug Adapter Protocol, on stdin and stdout',
    flags: () => [],
    examples: ['svm dap'],
  },
  t.type({}),
  async () => (await import('../../editor/main')).serveDebugger(),
)
