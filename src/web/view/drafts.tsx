import type { VNode } from 'preact'
import { clip } from '../../core/errors/quoting'
import { downloadSource } from '../browser/files'
import { removeDraft } from '../browser/storage'
import { titleOf, type Draft } from '../model/draft'
import { Button, Dialog, type PageProps } from './parts'

const whenTyped = ({ typed }: Draft): string =>
  new Date(typed?.last ?? 0).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })

/** The programs that were typed in this browser. */
export const Drafts = ({ page, send, onClose }: PageProps & { onClose: () => void }): VNode => {
  const open = (draft: Draft): void => {
    send({ kind: 'open', draft })
    onClose()
  }
  const remove = (draft: Draft): void => {
    if (!confirm(`Delete the draft ${titleOf(draft)}? This cannot be undone.`)) return
    removeDraft(draft)
    send({ kind: 'forget', draft })
  }
  const save = ({ sources }: Draft): void => sources.forEach(downloadSource)
  return (
    <Dialog title="Drafts" onClose={onClose}>
      <p class="muted">Every program that you type in is kept here, in this browser.</p>
      <ul class="drafts">
        {page.drafts.map((draft) => (
          <li key={draft.typed?.first}>
            <button type="button" class="draft" onClick={() => open(draft)}>
              <strong>{titleOf(draft)}</strong> <span class="muted">{whenTyped(draft)}</span>
              <code>{clip(draft.sources[0].text.trim())}</code>
            </button>
            <Button class="quiet" label="Download" onClick={() => save(draft)} />
            <Button class="quiet" label="Delete" onClick={() => remove(draft)} />
          </li>
        ))}
      </ul>
    </Dialog>
  )
}
