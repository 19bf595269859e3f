/** Small parts that the panels share. */

import type { ComponentChildren, VNode } from 'preact'
import { useId, useLayoutEffect, useState } from 'preact/hooks'
import type { Page } from '../model/page'
import type { Send } from '../model/update'
import { Icon, type IconName } from './icon'

export interface PageProps {
  readonly page: Page
  readonly send: Send
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

interface ButtonProps {
  readonly label: string
  readonly icon?: IconName
  readonly title?: string
  readonly keys?: string
  readonly class?: string
  /** A button that is off stays in the tab order, so the focus is never lost from it. */
  readonly isOff?: boolean
  /** Present if it folds something away. */
  readonly isOpen?: boolean
  readonly onClick: () => void
}

export const Button = (props: ButtonProps): VNode => (
  <button
    type="button"
    class={props.class}
    title={props.title}
    aria-keyshortcuts={props.keys}
    aria-disabled={props.isOff}
    aria-expanded={props.isOpen}
    onClick={props.isOff ? undefined : props.onClick}
  >
    {props.icon && <Icon name={props.icon} />}
    <span class="label">{props.label}</span>
  </button>
)

interface CardProps {
  readonly title: string
  readonly class?: string
  /** Stands beside the title. */
  readonly tools?: ComponentChildren
  readonly children: ComponentChildren
}

export const Card = ({ title, class: kind = '', tools, children }: CardProps): VNode => {
  const id = useId()
  return (
    <section class={`card ${kind}`} aria-labelledby={id}>
      <div class="card-head">
        <h2 id={id}>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  )
}

interface FieldProps {
  readonly label: string
  readonly value: string
  readonly class?: string
  readonly placeholder?: string
  readonly isNumeric?: boolean
  readonly onCommit: (text: string) => void
}

/** A text field that holds a setting. What is typed counts on Enter, or on leaving the field. */
export const Field = ({ label, value, isNumeric, onCommit, ...props }: FieldProps): VNode => {
  const [typed, setTyped] = useState<string>()
  const commit = (): void => {
    setTyped(undefined)
    if (typed !== undefined) onCommit(typed.trim())
  }
  return (
    <label class={`field ${props.class ?? ''}`}>
      <span>{label}</span>
      <input
        value={typed ?? value}
        placeholder={props.placeholder}
        inputMode={isNumeric ? 'numeric' : 'text'}
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
        onBlur={commit}
      />
    </label>
  )
}

interface SwitchProps {
  readonly label: string
  readonly title: string
  readonly isOn: boolean
  readonly onChange: () => void
}

export const Switch = ({ label, title, isOn, onChange }: SwitchProps): VNode => (
  <label class="check switch" title={title}>
    <input type="checkbox" checked={isOn} onChange={onChange} />
    {label}
  </label>
)

interface AskProps {
  readonly label: string
  readonly action: string
  readonly placeholder?: string
  readonly onAnswer: (text: string) => void
}

/** A field and a button, for a line that is used once. */
export const Ask = ({ label, action, placeholder, onAnswer }: AskProps): VNode => {
  const [text, setText] = useState('')
  const submit = (event: Event): void => {
    event.preventDefault()
    setText('')
    onAnswer(text.trim())
  }
  return (
    <form class="ask" onSubmit={submit}>
      <input
        aria-label={label}
        placeholder={placeholder ?? label}
        value={text}
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button>{action}</button>
    </form>
  )
}

interface DialogProps {
  readonly title: string
  readonly onClose: () => void
  readonly children: ComponentChildren
}

/** A modal dialog, open for as long as it is shown. */
export const Dialog = ({ title, onClose, children }: DialogProps): VNode => {
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null)
  useLayoutEffect(() => {
    dialog?.showModal()
    return () => dialog?.close()
  }, [dialog])
  const close = <Button class="quiet bare" icon="close" label="Close" onClick={onClose} />
  return (
    <dialog ref={setDialog} aria-label={title} onClose={onClose}>
      <Card title={title} tools={close}>
        {children}
      </Card>
    </dialog>
  )
}
