import type { VNode } from 'preact'
import { printable } from '../../../core/errors/quoting'
import { unpinned } from '../../../core/machine/source-level'
import { baseName } from '../../../core/source/paths'
import type { LineSpec } from '../../model/breakpoints'
import type { Draft } from '../../model/draft'
import { Icon } from '../icon'
import type { PageProps } from '../parts'

const WATCHED = { change: 'a change', read: 'a read', access: 'a read or write' }

const showSpec = ({ sources }: Draft, spec: LineSpec): string => {
  const condition = spec.condition === undefined ? '' : ` if ${spec.condition}`
  if ('watch' in spec)
    return `${WATCHED[spec.on ?? 'change']} of ${unpinned(spec.watch)}${condition}`
  const place =
    sources.length > 1 ? `${baseName(spec.at.file)}:${spec.at.line}` : `line ${spec.at.line}`
  return `${place}${condition}${spec.once ? ', once' : ''}`
}

/** Every breakpoint and watchpoint in words, since the gutter shows only some, and only to the eye. */
export const Breakpoints = ({ page: { draft, breakpoints }, send }: PageProps): VNode => (
  <p class="strip stops" aria-live="polite">
    {breakpoints.length > 0 && <span class="muted">Stops at</span>}
    {breakpoints.map((spec) => {
      const text = printable(showSpec(draft, spec))
      const clear = (): void => send({ kind: 'toggle', spec })
      return (
        <button type="button" class="small" aria-label={`${text}, clear`} onClick={clear}>
          {text}
          <Icon name="close" />
        </button>
      )
    })}
  </p>
)
