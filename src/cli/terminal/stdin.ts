/** The lines that a running program reads. */
export interface Input {
  /** Gives nothing at the end of the input, or once the signal is raised. */
  readonly ask: (prompt: string, signal: AbortSignal) => Promise<string | undefined>
}

export const openInput = async (): Promise<Input> => {
  const { createInterface } = await import('node:readline')
  const reader = createInterface({ input: process.stdin, crlfDelay: Infinity, terminal: false })
  const lines = reader[Symbol.asyncIterator]()
  const close = (): void => reader.close()
  return {
    ask: async (prompt, signal) => {
      if (signal.aborted) return undefined
      if (process.stdin.isTTY) process.stderr.write(prompt)
      signal.addEventListener('abort', close)
      const next = await lines.next().catch(() => undefined)
      signal.removeEventListener('abort', close)
      if (next?.done === false) return next.value
      if (process.stdin.isTTY) process.stderr.write('\n')
      return undefined
    },
  }
}
