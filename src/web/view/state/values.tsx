import type { ComponentChildren, VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { grouped } from '../../../core/errors/wording'

interface ValuesProps {
  readonly label: string
  /** How many come before the first one shown. */
  readonly earlier?: number
  readonly children: ComponentChildren
}

/** A list that of what has happened by this step, and what is `unread` yet. It keeps the latest in view. */
export const Values = ({ label, earlier = 0, children }: ValuesProps): VNode => {
  const [list, setList] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    const latest = Array.from(list?.querySelectorAll<HTMLElement>('li:not(.unread)') ?? []).at(-1)
    list?.scrollTo({ top: (latest?.offsetTop ?? 0) - list.clientHeight / 2 })
  }, [list, earlier, children])
  return (
    <ul class="values" ref={setList} aria-label={label} tabIndex={0}>
      {earlier > 0 && <li class="muted">{grouped(earlier)} earlier</li>}
      {children}
    </ul>
  )
}
