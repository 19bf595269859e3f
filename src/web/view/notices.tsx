import type { VNode } from 'preact'
import { Icon } from './icon'
import { Button, capitalised, type PageProps } from './parts'

export const Notices = ({
  page: { notice },
  send,
  isStoring,
}: PageProps & { isStoring: boolean }): VNode => (
  <div role="alert">
    {!isStoring && (
      <p class="notice error">
        <Icon name="alert" />
        This browser will not store drafts, so closing the tab loses them. Drafts has a Download
        button.
      </p>
    )}
    {notice && (
      <p class={`notice ${notice.tone}`}>
        <Icon name={notice.tone === 'error' ? 'alert' : 'done'} />
        <span>{/^[a-z]+ /.test(notice.text) ? capitalised(notice.text) : notice.text}</span>
        {notice.link && (
          <input
            readOnly
            aria-label="Link"
            value={notice.link}
            onFocus={(event) => event.currentTarget.select()}
          />
        )}
        <Button
          class="quiet bare"
          icon="close"
          label="Dismiss"
          onClick={() => send({ kind: 'notice', notice: undefined })}
        />
      </p>
    )}
  </div>
)
