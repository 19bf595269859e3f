import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { plural } from '../../../core/errors/wording'
import * as Stack from '../../../core/state/stack'
import type { Value } from '../../../core/state/value'
import { changesIn } from '../../model/scene'
import { Button, capitalised, Card } from '../parts'
import { Cell, type RegionProps } from './cell'

/** A stack may have a million entries, so they are shown this many more at a time. */
const ENTRIES_SHOWN = 64

const POPS_SHOWN = 4

interface StackProps extends RegionProps {
  readonly values: Stack.Stack<Value>
}

/** A stack, with its top first. */
export const StackCard = ({ region, values, ...props }: StackProps): VNode => {
  const [shown, setShown] = useState(ENTRIES_SHOWN)
  const changes = changesIn(props.scene, region)
  const popped = changes.filter(({ move }) => move === 'popped').map(({ from }) => props.show(from))
  const size = Stack.size(values)
  const summary = (
    <span class="muted">
      {size === 0 ? 'empty' : `${plural(size, 'entry', 'entries')}, top first`}
    </span>
  )
  return (
    <Card title={capitalised(region.name)} class="stack" tools={summary}>
      <div class="entries">
        {Stack.toArray(values, shown).map((value, depth) => {
          const name = `${region.name}[${depth}]`
          const change = changes.find(({ location }) => location === name)
          return <Cell key={name} {...props} {...{ name, value, change }} />
        })}
        {size > shown && (
          <Button class="quiet small" label="Show more" onClick={() => setShown(shown * 2)} />
        )}
      </div>
      <p class="popped">
        {popped.length > 0 &&
          `popped ${popped.slice(0, POPS_SHOWN).join(', ')}${popped.length > POPS_SHOWN ? ', ...' : ''}`}
      </p>
    </Card>
  )
}
