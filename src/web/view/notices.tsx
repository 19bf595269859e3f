import type { VNode } from 'preact'
import { fewOf, grouped } from '../../core/errors/wording'
import type { Draft } from '../model/draft'
import { editsDropped, showEditAt } from '../model/futures'
import type { Page } from '../model/page'
import { Icon } from './icon'
import { asSentence, Button, type PageProps } from './parts'

const without = (page: Page): string => {
  const dropped = editsDropped(page).map(showEditAt)
  return dropped.length === 0 ? '' : `, without ${fewOf(dropped)}`
}

const Futures = ({ page, page: { futures }, send }: PageProps): VNode => (
  <p class="notice futures">
    <Icon name="clock" />
    <span>
      A new future has begun{without(page)}. Until you edit, change a setting or reload, you can
      bring back the one that ran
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

const OpenDraft = ({ draft, send }: Pick<PageProps, 'send'> & { draft: Draft }): VNode => (
  <Button class="link" label="Open it" onClick={() => send({ kind: 'open', draft })} />
)

export const Notices = ({
  page,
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
    {futures.length > 0 && <Futures page={page} send={send} />}
    {notice && (
      <p class={`notice ${notice.tone}`}>
        <Icon name={notice.tone === 'error' ? 'alert' : 'done'} />
        <span>{asSentence(notice.text)}</span>
        {notice.draft && <OpenDraft draft={notice.draft} send={send} />}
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
