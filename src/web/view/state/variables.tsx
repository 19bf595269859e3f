/** The variables of the chosen call, by the names and the types that its source gives them. */

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { printable } from '../../../core/errors/quoting'
import { pinned } from '../../../core/machine/locate'
import type { SourceLevel, Variable } from '../../../core/machine/source-level'
import { brief } from '../../../core/state/brief'
import type { State } from '../../../core/state/location'
import { Button, capitalised, Card } from '../parts'
import { Cell, type StateProps } from './cell'

/** An array may have thousands of elements, so they are shown this many more at a time. */
const MEMBERS_SHOWN = 32

interface EntryProps extends StateProps {
  readonly variable: Variable<State>
  /** The name of the object or the array that it is a part of. */
  readonly owner?: string
}

const Entry = ({ variable, owner = '', ...props }: EntryProps): VNode => {
  const { setup, frame, inFrame, before } = props.scene
  const [shown, setShown] = useState(0)
  const members = variable.members(inFrame, shown + 1)
  const cell = pinned(variable, inFrame)
  const [value, from] = [variable.read(inFrame), cell.read(before)]
  const typed = variable.show(inFrame, true)
  return (
    <li>
      <Cell
        {...props}
        // A bare name would mean an inner call's variable, or one of the machine's own locations.
        name={frame === 0 && setup.program.sourceLevel?.isOpened ? variable.name : cell.name}
        caption={variable.name.slice(owner.length)}
        value={value}
        text={typed === brief(value) ? undefined : typed}
        change={from === undefined || from === value ? undefined : { from }}
      />
      {members.length > 0 && (
        <Button
          class="quiet bare small"
          icon="step"
          label={`Contents of ${printable(variable.name)}`}
          isOpen={shown > 0}
          onClick={() => setShown(shown > 0 ? 0 : MEMBERS_SHOWN)}
        />
      )}
      {shown > 0 && (
        <ul>
          {members.slice(0, shown).map((member) => (
            <Entry key={member.name} {...props} variable={member} owner={variable.name} />
          ))}
          {members.length > shown && (
            <li>
              <Button class="quiet small" label="Show more" onClick={() => setShown(shown * 2)} />
            </li>
          )}
        </ul>
      )}
    </li>
  )
}

export const Variables = ({
  level,
  ...props
}: StateProps & { level: SourceLevel<State> }): VNode => {
  const groups = level
    .variables(props.scene.inFrame)
    .filter(({ variables }) => variables.length > 0)
  return (
    <Card title="Variables" class="variables">
      <div class="entries">
        {groups.map(({ name, variables }) => (
          <div key={name} role="group" aria-label={capitalised(name)}>
            <h3 class="muted">{capitalised(name)}</h3>
            <ul>
              {variables.map((variable) => (
                <Entry key={variable.name} {...props} variable={variable} />
              ))}
            </ul>
          </div>
        ))}
        {groups.length === 0 && <p class="muted">None here</p>}
      </div>
    </Card>
  )
}
