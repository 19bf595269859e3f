import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { baseName } from '../../core/source/paths'
import { machines } from '../../machines/index'
import { copyLink, saveRecording } from '../browser/files'
import { storedIsDark, storeIsDark } from '../browser/storage'
import { readChosen } from '../browser/uploads'
import { emptyDraft, machineOf } from '../model/draft'
import type { Example } from '../model/opening/examples'
import { liveSession, loaded } from '../model/page'
import { Drafts } from './drafts'
import { Help } from './help'
import { Button, capitalised, type PageProps } from './parts'

export interface ExampleProps extends PageProps {
  readonly examples: ReadonlyArray<Example>
}

const NEW = 'new'

const Examples = ({ page, send, examples }: ExampleProps): VNode => {
  const shown = examples.find(({ draft }) => draft.sources[0].text === page.draft.sources[0].text)
  const open = (chosen: string): void => {
    const example = examples.find(({ path }) => path === chosen)
    send({ kind: 'open', draft: example?.draft ?? emptyDraft(machineOf(page.draft)) })
  }
  return (
    <select
      aria-label="Example"
      value={(page.draft.typed ? undefined : shown?.path) ?? ''}
      onChange={(event) => open(event.currentTarget.value)}
    >
      <option value="" disabled>
        Examples
      </option>
      <option value={NEW}>An empty program</option>
      {machines.map(({ name, title }) => (
        <optgroup label={capitalised(title)}>
          {examples
            .filter(({ draft }) => draft.machine === name)
            .map(({ path }) => (
              <option value={path}>{baseName(path)}</option>
            ))}
        </optgroup>
      ))}
    </select>
  )
}

const Open = ({
  send,
  isFolder = false,
}: Pick<PageProps, 'send'> & { isFolder?: boolean }): VNode => {
  const [input, setInput] = useState<HTMLInputElement | null>(null)
  const open = (): void => {
    readChosen(input?.files ?? []).then(send)
    // An input that still held a file would not report being given it again.
    input?.form?.reset()
  }
  return (
    <form>
      <input
        ref={setInput}
        type="file"
        multiple
        hidden
        onChange={open}
        {...(isFolder && { webkitdirectory: true })}
      />
      <Button
        class="quiet"
        icon={isFolder ? 'folder' : 'file'}
        label={isFolder ? 'Open folder' : 'Open'}
        title={`Open a program, with any test script, from ${isFolder ? 'its folder' : 'its files or a recording'}`}
        onClick={() => input?.click()}
      />
    </form>
  )
}

/** The page follows the system's colours until this is pressed. */
const Theme = (): VNode => {
  const [isDark, setDark] = useState(storedIsDark)
  useLayoutEffect(() => {
    document.documentElement.classList.toggle('dark', isDark === true)
    document.documentElement.classList.toggle('light', isDark === false)
  }, [isDark])
  const label = 'Switch between light and dark'
  const swap = (): void => {
    const wanted = !(isDark ?? matchMedia('(prefers-color-scheme: dark)').matches)
    setDark(wanted)
    storeIsDark(wanted)
  }
  return <Button class="quiet bare" icon="theme" label={label} title={label} onClick={swap} />
}

export const Header = (props: ExampleProps): VNode => {
  const { page, send } = props
  const [dialog, setDialog] = useState<'drafts' | 'help'>()
  const close = (): void => setDialog(undefined)
  const isOff = page.invalid !== undefined
  const share = (how: 'save' | 'link') => (): void => {
    const debug = liveSession(loaded(page))?.debug
    if (debug && how === 'save') saveRecording(debug)
    if (debug && how === 'link') copyLink(debug).then((notice) => send({ kind: 'notice', notice }))
  }
  return (
    <header>
      <h1>
        svm <span>time-travel debugger</span>
      </h1>
      <Examples {...props} />
      <Button class="quiet" icon="drafts" label="Drafts" onClick={() => setDialog('drafts')} />
      <Open send={send} />
      <Open send={send} isFolder />
      <Button
        class="quiet"
        icon="record"
        label="Save recording"
        title="Save this run as a .json file, to replay it. To hand a program in, use Download source"
        isOff={isOff}
        onClick={share('save')}
      />
      <Button class="quiet" icon="link" label="Copy link" isOff={isOff} onClick={share('link')} />
      <Theme />
      <Button
        class="quiet bare"
        icon="help"
        label="Help"
        title="Help and keys"
        onClick={() => setDialog('help')}
      />
      {dialog === 'drafts' && <Drafts page={page} send={send} onClose={close} />}
      {dialog === 'help' && <Help page={page} onClose={close} />}
    </header>
  )
}
