import type { VNode } from 'preact'
import { unverified } from '../../model/breakpoints'
import { liveSession } from '../../model/page'
import { showSpec } from '../../model/stopping'
import { Icon } from '../icon'
import type { PageProps } from '../parts'

/** Every breakpoint and watchpoint in words, since the gutter shows only some, and only to the eye. */
export const Breakpoints = ({ page, send }: PageProps): VNode => {
  const { draft } = page
  // Another script of the folder may have some in its own files.
  const breakpoints = page.breakpoints.filter(
    (spec) => 'watch' in spec || draft.sources.some(({ name }) => name === spec.at.file),
  )
  const debug = liveSession(page)?.debug
  const idle = debug ? unverified(breakpoints, debug) : []
  return (
    <p class="strip stops" aria-live="polite">
      {breakpoints.length > 0 && <span class="muted">Stops at</span>}
      {breakpoints.map((spec) => {
        const text =
          showSpec(draft, spec) + (idle.includes(spec) ? ' (not in the program now)' : '')
        const clear = (): void => send({ kind: 'clear', spec })
        return (
          <button type="button" class="small" aria-label={`${text}, clear`} onClick={clear}>
            {text}
            <Icon name="close" />
          </button>
        )
      })}
    </p>
  )
}
