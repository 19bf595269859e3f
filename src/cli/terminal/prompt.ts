import type { Program } from '../../core/machine/machine'
import { complete } from '../../tools/debugger/help'

/** The answer to a prompt at which the user pressed Ctrl-C. No typed line holds this character. */
export const INTERRUPTED = '\x03'

/** The debugger's prompt. It has history and completion on a terminal, and is silent on a pipe. */
export interface Prompt {
  readonly interactive: boolean
  /** Gives nothing at the end of the input. */
  readonly ask: (prompt: string) => Promise<string | undefined>
}

export const openPrompt = async (program: Program): Promise<Prompt> => {
  const { createInterface } = await import('node:readline')
  const interactive = process.stdin.isTTY === true && process.stderr.isTTY === true
  const reader = createInterface({
    input: process.stdin,
    output: interactive ? process.stderr : undefined,
    terminal: interactive,
    crlfDelay: Infinity,
    historySize: 1000,
    completer: (line: string) => complete(program, line),
  })
  const lines = reader[Symbol.asyncIterator]()

  // A terminal in raw mode sends no signal. Ctrl-C stops a running command, or else drops the line.
  reader.on('SIGINT', () => {
    if (process.emit('SIGINT')) return
    reader.write(null, { ctrl: true, name: 'e' })
    reader.write(null, { ctrl: true, name: 'u' })
    process.stderr.write('^C\n')
    reader.emit('line', INTERRUPTED)
  })

  return {
    interactive,
    ask: async (prompt) => {
      if (interactive && !('closed' in reader && reader.closed)) {
        reader.setPrompt(prompt)
        reader.prompt(true)
      }
      const next = await lines.next()
      if (next.done && interactive) process.stderr.write('\n')
      return next.done ? undefined : next.value
    },
  }
}
