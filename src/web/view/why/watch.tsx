import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { unpinned } from '../../../core/machine/source-level'
import type { Access } from '../../../tools/debugger/breakpoints'
import { isSameSpec } from '../../model/breakpoints'
import type { PageProps } from '../parts'

const KINDS: ReadonlyArray<readonly [Access | undefined, string]> = [
  [undefined, 'changes'],
  ['read', 'is read'],
  ['access', 'is read or written'],
]

/** Sets a watchpoint on a location. The list under the editor clears it. */
export const Watch = ({ name, page, send }: PageProps & { name: string }): VNode => {
  const [kind, setKind] = useState(0)
  const [condition, setCondition] = useState('')
  const submit = (event: Event): void => {
    event.preventDefault()
    const spec = {
      watch: name,
      on: KINDS[kind]?.[0],
      condition: condition.replace(/^\s*if\s/, '').trim() || undefined,
    }
    if (!page.breakpoints.some(isSameSpec(spec)))
      send({ kind: 'command', command: { kind: 'break', spec } })
  }
  return (
    <form class="watch" onSubmit={submit}>
      <label class="check">
        Stop when it
        <select value={kind} onChange={(event) => setKind(event.currentTarget.selectedIndex)}>
          {KINDS.map(([, words], index) => (
            <option value={index}>{words}</option>
          ))}
        </select>
      </label>
      <div class="ask">
        <input
          aria-label="Condition"
          placeholder={`if ${unpinned(name)} > 5`}
          title="Optional: stop only if this holds"
          value={condition}
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => setCondition(event.currentTarget.value)}
        />
        <button>Watch</button>
      </div>
    </form>
  )
}
