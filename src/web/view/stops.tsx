import type { VNode } from 'preact'
import { printable } from '../../core/errors/quoting'
import { baseName } from '../../core/source/paths'
import type { Draft } from '../model/draft'
import type { Stop } from '../model/stops'
import { Icon } from './icon'
import type { PageProps } from './parts'

const WATCHED = { change: 'a change', read: 'a read', access: 'a read or write' }

const showStop = ({ sources }: Draft, stop: Stop): string => {
  const condition = stop.condition === undefined ? '' : ` if ${stop.condition}`
  if ('watch' in stop) return `${WATCHED[stop.on ?? 'change']} of ${stop.watch}${condition}`
  const place = sources.length > 1 ? `${baseName(stop.file)}:${stop.line}` : `line ${stop.line}`
  return `${place}${condition}${stop.once ? ', once' : ''}`
}

/** Every breakpoint and watchpoint in words, since the gutter shows only some, and only to the eye. */
export const Stops = ({ page: { draft, stops }, send }: PageProps): VNode => (
  <p class="strip stops" aria-live="polite">
    {stops.length > 0 && <span class="muted">Stops at</span>}
    {stops.map((stop) => {
      const text = printable(showStop(draft, stop))
      const clear = (): void => send({ kind: 'toggle', stop })
      return (
        <button type="button" class="small" aria-label={`${text}, clear`} onClick={clear}>
          {text}
          <Icon name="close" />
        </button>
      )
    })}
  </p>
)
