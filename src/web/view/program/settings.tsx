import * as E from 'fp-ts/Either'
import { identity, pipe } from 'fp-ts/function'
import type { VNode } from 'preact'
import { grouped, plural } from '../../../core/errors/wording'
import type { Machine } from '../../../core/machine/machine'
import {
  decodeFlags,
  ownIn,
  toFlags,
  type Options,
  type OwnOption,
} from '../../../core/machine/options'
import { AnyOptions, machines } from '../../../machines/index'
import { machineOf, onMachine } from '../../model/draft'
import { showFlags, withFlags } from '../../model/flags'
import { firstExample, isExample } from '../../model/opening/examples'
import type { Page } from '../../model/page'
import type { ExampleProps } from '../header'
import { Field } from '../fields'
import { capitalised, Switch } from '../parts'

const titleOf = ({ title }: Machine): string => capitalised(title.replace(/^the /, ''))

/** A case may state what Settings leave open. */
const optionsInForce = ({ draft, session }: Page): Options => ({
  ...(draft.case && session?.debug.timeline.setup.options),
  ...draft.options,
})

const Fields = ({ page, send, examples }: ExampleProps): VNode => {
  const { draft } = page
  const [{ options }, inForce] = [draft, optionsInForce(page)]
  const { name, dialects, sizes, options: own = [] } = machineOf(draft)

  /** An example gives way to one for the new machine. The user's own text stays. */
  const setMachine = (index: number): void => {
    const machine = machines[index] ?? machines[0]
    send(
      draft.typed === undefined && isExample(examples, draft)
        ? { kind: 'open', draft: firstExample(examples, machine) }
        : { kind: 'configure', draft: onMachine(draft, machine) },
    )
  }
  const setOptions = (chosen: E.Either<string, Options>): string | void =>
    E.isRight(chosen)
      ? send({ kind: 'configure', draft: { ...draft, options: chosen.right } })
      : chosen.left
  const setMemory = (text: string): string | void =>
    pipe(
      decodeFlags(
        AnyOptions,
        { ...options, memory: text.replaceAll(',', '') || undefined },
        identity,
      ),
      E.mapLeft(({ message }) => message),
      setOptions,
    )
  const toggle = ({ key }: OwnOption): void => {
    const toggled = { ...options, [key]: !ownIn(options)[key] || undefined }
    send({ kind: 'replay', draft: { ...draft, options: toggled } })
  }

  return (
    <div class="fields">
      <label class="field">
        <span>Machine</span>
        <select value={name} onChange={(event) => setMachine(event.currentTarget.selectedIndex)}>
          {machines.map((machine) => (
            <option value={machine.name}>{titleOf(machine)}</option>
          ))}
        </select>
      </label>
      {dialects.length > 0 && (
        <label class="field">
          <span>Dialect</span>
          <select
            value={inForce.dialect ?? dialects[0]}
            onChange={(event) =>
              setOptions(E.right({ ...options, dialect: event.currentTarget.value }))
            }
          >
            {dialects.map((dialect) => (
              <option>{dialect}</option>
            ))}
          </select>
        </label>
      )}
      {sizes.memory !== undefined && (
        <Field
          label="Memory size"
          class="size"
          value={grouped(inForce.memory ?? sizes.memory)}
          isNumeric
          onCommit={setMemory}
        />
      )}
      <Field
        label="Other options"
        class="flags"
        value={showFlags(options)}
        placeholder="--max-steps 0"
        onCommit={(text) => setOptions(withFlags(options, text))}
      />
      {own
        .filter(({ schedule }) => !schedule)
        .map((option) => (
          <Switch
            label={capitalised(option.key.replace(/[A-Z]/g, ' $&').toLowerCase())}
            title={capitalised(option.meaning)}
            isOn={option.key in ownIn(options)}
            onChange={() => toggle(option)}
          />
        ))}
    </div>
  )
}

/** The machine, and the options of the run. They are folded away, under a line that sums them up. */
export const Settings = (props: ExampleProps): VNode => {
  const { draft } = props.page
  const machine = machineOf(draft)
  const { dialect = machine.dialects[0] } = optionsInForce(props.page)
  const count = toFlags({ ...draft.options, dialect: undefined, machine: undefined }).filter(
    (word) => word.startsWith('--'),
  ).length
  const parts = [titleOf(machine), dialect, count > 0 && plural(count, 'option')]
  return (
    <details class="settings">
      <summary>
        Settings <span class="muted">{parts.filter(Boolean).join(', ')}</span>
      </summary>
      <Fields {...props} />
    </details>
  )
}
