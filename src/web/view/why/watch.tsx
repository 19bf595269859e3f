import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { unpinned } from '../../../core/machine/source-level'
import type { Access } from '../../../tools/debugger/breakpoints'
import { isAmong } from '../../model/breakpoints'
import { Ask, submit } from '../fields'
import type { PageProps } from '../parts'

const KINDS: ReadonlyArray<readonly [Access | undefined, string]> = [
  [undefined, 'changes'],
  ['read', 'is read'],
  ['access', 'is read or written'],
]

/** Sets a watchpoint on a location. The list under the editor clears it. */
export const Watch = ({ name, page, send }: PageProps & { name: string }): VNode => {
  const [kind, setKind] = useState(0)
  const watch = (text: string): string | void => {
    const condition = text.replace(/^if\s+/, '') || undefined
    const spec = { watch: name, on: KINDS[kind]?.[0], condition }
    return isAmong(page.breakpoints)(spec)
      ? undefined
      : submit({ page, send }, { kind: 'command', command: { kind: 'break', spec } })
  }
  return (
    <div class="watch">
      <label class="check">
        Stop when it
        <select value={kind} onChange={(event) => setKind(event.currentTarget.selectedIndex)}>
          {KINDS.map(([, words], index) => (
            <option value={index}>{words}</option>
          ))}
        </select>
      </label>
      <Ask
        label="Condition"
        placeholder={`if ${unpinned(name)} > 5`}
        action="Watch"
        onAnswer={watch}
      />
    </div>
  )
}
