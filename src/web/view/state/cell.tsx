import type { VNode } from 'preact'
import { printable } from '../../../core/errors/quoting'
import type { Region, State } from '../../../core/state/location'
import type { Value } from '../../../core/state/value'
import type { Brief } from '../../../tools/report/radix'
import type { Scene } from '../../model/scene'
import type { Send } from '../../model/update'

export interface StateProps {
  readonly scene: Scene
  readonly chosen: string | undefined
  /** Shows a value in the radix that the user chose. */
  readonly show: Brief
  readonly send: Send
}

export interface RegionProps extends StateProps {
  readonly region: Region<State>
}

interface CellProps extends StateProps {
  readonly name: string
  /** A shorter name, where a heading says the rest. */
  readonly caption?: string
  readonly value: Value | undefined
  /** Stands for the value, if a type makes more of it than a number. */
  readonly text?: string
  /** Present if the last step changed the cell. */
  readonly change?: { readonly from: Value | undefined }
}

/** A location with its value. Pressing it chooses the location. */
export const Cell = ({
  name,
  caption,
  value,
  text,
  change,
  chosen,
  show,
  send,
}: CellProps): VNode => (
  <button
    type="button"
    class={change ? 'cell changed' : 'cell'}
    aria-pressed={name === chosen}
    onClick={() => send({ kind: 'choose', location: name === chosen ? undefined : name })}
  >
    <span class="name">{printable(caption ?? name)}</span>{' '}
    <span class="value">{text === undefined ? show(value) : printable(text)}</span>{' '}
    <span class="was">
      {change && (change.from === undefined ? 'new' : `was ${show(change.from)}`)}
    </span>
  </button>
)
