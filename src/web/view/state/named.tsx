import type { VNode } from 'preact'
import { grouped } from '../../../core/errors/wording'
import { brief } from '../../../core/state/brief'
import { sameValue, type Value } from '../../../core/state/value'
import { RADIXES, type Radix } from '../../../tools/report/radix'
import { heldBefore } from '../../model/scene'
import { capitalised } from '../parts'
import { Cell, type StateProps } from './cell'

/** The rest can still be asked for by name. */
const CELLS_SHOWN = 256

export interface Group {
  readonly title: string
  readonly cells: ReadonlyArray<readonly [string, Value]>
}

const Cells = ({ title, cells, ...props }: StateProps & Group): VNode => (
  <div class="group" role="group" aria-label={capitalised(title)}>
    <h2>{capitalised(title)}</h2>
    <div class="cells">
      {cells.slice(0, CELLS_SHOWN).map(([name, value]) => {
        const from = heldBefore(props.scene, name)
        const change = sameValue(from, value) ? undefined : { from }
        const caption = name.startsWith(`${title}[`) ? name.slice(title.length) : name
        return <Cell key={name} {...props} {...{ name, caption, value, change }} />
      })}
      {cells.length > CELLS_SHOWN && (
        <span class="muted">and {grouped(cells.length - CELLS_SHOWN)} more</span>
      )}
    </div>
  </div>
)

const RADIX_NAMES: Readonly<Record<Radix, string>> = { d: 'Decimal', x: 'Hex', t: 'Binary' }

const RadixChoice = ({ radix, send }: Pick<StateProps, 'send'> & { radix: Radix }): VNode => (
  <select
    aria-label="Show integers in"
    title="Show integers in"
    value={radix}
    onChange={(event) =>
      send({ kind: 'radix', radix: RADIXES[event.currentTarget.selectedIndex] ?? 'd' })
    }
  >
    {RADIXES.map((one) => (
      <option value={one}>{RADIX_NAMES[one]}</option>
    ))}
  </select>
)

/** The program counter, and every region of named cells: registers, variables and segments. */
export const Named = ({
  groups,
  radix,
  ...props
}: StateProps & { groups: ReadonlyArray<Group>; radix: Radix }): VNode => {
  const empty = groups.filter(({ cells }) => cells.length === 0)
  return (
    <div class="card named">
      <div class="group">
        <h2>Counter</h2>
        <Cell {...props} show={brief} name="pc" value={props.scene.outcome.state.pc} />
      </div>
      {groups
        .filter((group) => !empty.includes(group))
        .map((group) => (
          <Cells key={group.title} {...props} {...group} />
        ))}
      {empty.length > 0 && <p class="muted">Empty: {empty.map(({ title }) => title).join(', ')}</p>}
      <RadixChoice radix={radix} send={props.send} />
    </div>
  )
}
