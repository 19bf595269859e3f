import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { Ask } from '../fields'
import type { PageProps } from '../parts'

/** The command line's debugger, for what has no button, such as a breakpoint with a condition. */
export const Console = ({ page: { transcript }, send }: PageProps): VNode => {
  const [isOpen, setOpen] = useState(false)
  const [log, setLog] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    log?.scrollTo({ top: log.scrollHeight })
  }, [log, transcript])
  return (
    <details class="card console" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Commands</summary>
      {isOpen && (
        <div ref={setLog} class="transcript" role="log" aria-label="Transcript" tabIndex={0}>
          {transcript.map((line) => (
            <div>{line}</div>
          ))}
        </div>
      )}
      <Ask
        label="Debugger command"
        placeholder="help"
        action="Run"
        onAnswer={(text) => send({ kind: 'command-line', text })}
      />
    </details>
  )
}
