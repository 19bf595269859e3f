import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { clip } from '../../core/errors/quoting'
import { downloadSource } from '../browser/files'
import { removeDraft, storeAgain } from '../browser/storage'
import { titleOf, type Draft } from '../model/draft'
import { allSources } from '../model/scripts/folder'
import { Ask } from './fields'
import { Button, Dialog, type PageProps } from './parts'

const whenTyped = ({ typed }: Draft): string =>
  new Date(typed?.last ?? 0).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })

const Entry = ({
  draft,
  send,
  onOpen,
}: Pick<PageProps, 'send'> & { draft: Draft; onOpen: () => void }): VNode => {
  const [isRenaming, setRenaming] = useState<boolean>()
  const [item, setItem] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    if (isRenaming) item?.querySelector('input')?.select()
    if (isRenaming !== undefined) item?.querySelector<HTMLElement>('input, button')?.focus()
  }, [isRenaming])
  const rename = (title: string): void => {
    const renamed = { ...draft, title: title || undefined }
    storeAgain(renamed)
    send({ kind: 'rename', draft: renamed })
    setRenaming(false)
  }
  const remove = (): void => {
    if (!confirm(`Delete the draft ${titleOf(draft)}? This cannot be undone.`)) return
    removeDraft(draft)
    send({ kind: 'forget', draft })
  }
  return (
    <li ref={setItem}>
      {isRenaming ? (
        <Ask label="Name of the draft" action="Rename" first={titleOf(draft)} onAnswer={rename} />
      ) : (
        <>
          <button type="button" class="draft" onClick={onOpen}>
            <strong>{titleOf(draft)}</strong> <span class="muted">{whenTyped(draft)}</span>
            <code>{clip(draft.sources[0].text.trim())}</code>
          </button>
          <Button class="quiet" label="Rename" onClick={() => setRenaming(true)} />
          <Button
            class="quiet"
            label="Download"
            onClick={() => allSources(draft).forEach(downloadSource)}
          />
          <Button class="quiet" label="Delete" onClick={remove} />
        </>
      )}
    </li>
  )
}

/** The programs that were worked on in this browser. */
export const Drafts = ({ page, send, onClose }: PageProps & { onClose: () => void }): VNode => {
  const open = (draft: Draft): void => {
    send({ kind: 'open', draft })
    onClose()
  }
  return (
    <Dialog title="Drafts" onClose={onClose}>
      <p class="muted">
        Every program that you type or set a breakpoint in is kept here, in this browser.
      </p>
      <ul class="drafts">
        {page.drafts.map((draft) => (
          <Entry key={draft.typed?.first} {...{ draft, send }} onOpen={() => open(draft)} />
        ))}
      </ul>
    </Dialog>
  )
}
