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

/** A message as a sentence. One that starts with a name is left as it is. */
export const asSentence = (text: string): string =>
  /^[a-z]+ /.test(text) ? capitalised(text) : text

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

/** Takes the focus from what has keys of its own, so that the keys move through the run again. */
export const focusTimeline = (): void =>
  document.getElementById('timeline')?.focus({ preventScroll: true })
