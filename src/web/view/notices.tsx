import type { VNode } from 'preact'
import { grouped } from '../../core/errors/wording'
import type { Page } from '../model/page'
import { Icon } from './icon'
import { Button, capitalised, type PageProps } from './parts'

const Futures = ({ futures, send }: Pick<Page, 'futures'> & Pick<PageProps, 'send'>): VNode => (
  <p class="notice futures">
    <Icon name="clock" />
    <span>
      A new future has begun. Until you edit, change a setting or reload, you can bring back the one
      that ran
    </span>
    {futures.map((future) => (
      <Button
        class="link"
        label={`from step ${grouped(future.debug.here.steps)} to ${grouped(future.debug.timeline.horizon)}`}
        onClick={() => send({ kind: 'bring-back', future })}
      />
    ))}
    <Button
      class="small"
      label={futures.length > 1 ? 'Forget them' : 'Forget it'}
      onClick={() => send({ kind: 'forget-futures' })}
    />
  </p>
)

export const Notices = ({
  page: { notice, futures },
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
    {futures.length > 0 && <Futures futures={futures} send={send} />}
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
