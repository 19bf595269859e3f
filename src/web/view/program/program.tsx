import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { report } from '../../../core/errors/invalid'
import type { Span } from '../../../core/errors/span'
import type { Slice } from '../../../tools/causes/slice'
import { useDelayed } from '../../browser/hooks'
import type { Tests } from '../../browser/testing'
import type { Sought } from '../../editor/reveal'
import { errorsInSource } from '../../model/draft'
import { sourceShown } from '../../model/page'
import { comparing, isRunning } from '../../model/running'
import type { Scene } from '../../model/scene'
import type { ExampleProps } from '../header'
import { Icon } from '../icon'
import { Breakpoints } from './breakpoints'
import { Cases } from './cases'
import { Instructions, SourceOffer } from './compiled'
import { Editor } from './editor'
import { Expectations } from './expectations'
import { Problems, Warnings } from './problems'
import { Scripts } from './scripts'
import { Settings } from './settings'
import { Status } from './status'
import { foundIn, SuspectLines } from './suspects'
import { Tabs } from './tabs'

interface ProgramProps extends ExampleProps {
  readonly scene: Scene | undefined
  readonly slice: Slice | undefined
  readonly tests: Tests
}

/** In milliseconds: long enough for the editor of another file to be made. */
const SEEKING = 500

/** The left column: the source, and where the run stands in it. */
export const Program = ({ scene, slice, tests, ...props }: ProgramProps): VNode => {
  const { page, send } = props
  const [sought, setSought] = useState<Sought>()
  useDelayed(sought && (() => setSought(undefined)), SEEKING, [sought])
  const seekWith = (wanted: Sought): void => {
    send({ kind: 'show-file', file: wanted.span.file })
    setSought(wanted)
  }
  const seek = (span: Span): void => seekWith({ span })

  const { program } = scene?.setup ?? {}
  const unrun = useMemo(() => errorsInSource(page.draft), [program])
  const warnings = useMemo(() => report([...unrun, ...(program?.warnings ?? [])]), [program])

  const standing = (): VNode | undefined => {
    if (page.invalid) return <Problems {...page.invalid} onSeek={seek} />
    const isScript = comparing(page) !== undefined && scene === undefined
    if (!isRunning(page) && !isScript) return scene && <Status {...{ page, scene, send }} />
    return (
      <p class="headline">
        <Icon name="forward" />
        {isScript ? 'Running the test script' : 'Running'}. Stop or Esc interrupts.
      </p>
    )
  }

  return (
    <div class="column program">
      <section class={tests.result ? 'card source' : 'card source untested'} aria-label="Program">
        <Settings {...props} />
        <Tabs page={page} send={send} />
        <Editor
          key={`${page.opened} ${page.draft.machine} ${sourceShown(page).name}`}
          {...{ page, send, scene, sought, slice, unrun }}
          results={tests.latest}
          suspects={foundIn(tests)}
          onSeek={seek}
        />
        {page.byInstruction && scene && !page.invalid && <Instructions scene={scene} />}
        <Scripts page={page} send={send} />
        <Expectations
          tests={tests}
          options={page.draft.options}
          isInvalid={page.invalid !== undefined}
          send={send}
          onSeek={seek}
        />
        <SuspectLines tests={tests} sources={page.draft.sources} onSeek={seekWith} />
        <Cases page={page} send={send} />
        <SourceOffer page={page} send={send} />
        <Breakpoints page={page} send={send} />
      </section>
      <div
        class="card status"
        data-status={page.invalid ? 'invalid' : scene?.outcome.status}
        role="status"
        aria-label="Status"
        aria-live={page.isPlaying ? 'off' : 'polite'}
        tabIndex={0}
      >
        {standing()}
        {!page.invalid && <Warnings {...warnings} onSeek={seek} />}
      </div>
    </div>
  )
}
