/** Text fields. A value that is refused stays in its field, with the reason. */

import type { VNode } from 'preact'
import { useId, useLayoutEffect, useState } from 'preact/hooks'
import { refusalOf, type Message } from '../model/update'
import { asSentence, type PageProps } from './parts'

/** Takes a text, or gives the reason why not. */
type Take = (text: string) => string | void

/** Sends a message, or gives the reason why the page would refuse it. */
export const submit = ({ page, send }: PageProps, message: Message): string | void =>
  refusalOf(page, message) ?? send(message)

const Refusal = ({ id, reason }: { id: string; reason: string | void }): VNode | null =>
  reason ? (
    <span id={id} class="refusal" role="alert">
      {asSentence(reason)}
    </span>
  ) : null

interface Typed {
  readonly text: string
  readonly refusal?: string | void
}

const inputProps = (id: string, typed: Typed | undefined, setTyped: (typed: Typed) => void) =>
  ({
    autocapitalize: 'off',
    spellcheck: false,
    'aria-invalid': Boolean(typed?.refusal),
    'aria-describedby': typed?.refusal ? id : undefined,
    onInput: (event: { readonly currentTarget: HTMLInputElement }) =>
      setTyped({ text: event.currentTarget.value }),
  }) as const

interface FieldProps {
  readonly label: string
  readonly value: string
  readonly class?: string
  readonly placeholder?: string
  readonly isNumeric?: boolean
  readonly onCommit: Take
}

/** A text field that holds a setting. What is typed counts on Enter, or on leaving the field. */
export const Field = ({ label, value, isNumeric, onCommit, ...props }: FieldProps): VNode => {
  const id = useId()
  const [typed, setTyped] = useState<Typed>()
  useLayoutEffect(() => setTyped((now) => (now?.refusal ? undefined : now)), [value])
  const commit = (): void => {
    if (typed === undefined || typed.refusal) return
    const refusal = onCommit(typed.text.trim())
    setTyped(refusal ? { ...typed, refusal } : undefined)
  }
  return (
    <>
      <label class={`field ${props.class ?? ''}`}>
        <span>{label}</span>
        <input
          {...inputProps(id, typed, setTyped)}
          value={typed?.text ?? value}
          placeholder={props.placeholder}
          inputMode={isNumeric ? 'numeric' : 'text'}
          onKeyDown={(event) => event.key === 'Enter' && commit()}
          onBlur={commit}
        />
      </label>
      <Refusal id={id} reason={typed?.refusal} />
    </>
  )
}

interface AskProps {
  readonly label: string
  readonly action: string
  readonly placeholder?: string
  /** What the field holds at first. */
  readonly first?: string
  readonly onAnswer: Take
}

/** A field and a button, for a line that is used once. */
export const Ask = ({ label, action, placeholder, first = '', onAnswer }: AskProps): VNode => {
  const id = useId()
  const [typed, setTyped] = useState<Typed>({ text: first })
  const answer = (event: Event): void => {
    event.preventDefault()
    const refusal = onAnswer(typed.text.trim())
    setTyped(refusal ? { ...typed, refusal } : { text: '' })
  }
  return (
    <form class="ask" onSubmit={answer}>
      <input
        {...inputProps(id, typed, setTyped)}
        aria-label={label}
        placeholder={placeholder ?? label}
        value={typed.text}
      />
      <button>{action}</button>
      <Refusal id={id} reason={typed.refusal} />
    </form>
  )
}
