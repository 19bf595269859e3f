import { useLayoutEffect, useState } from 'preact/hooks'
import type { Loaded } from '../../core/errors/invalid'
import type { Suspects } from '../../tools/suspects/suspects'
import type { LineResult } from '../../tools/testing/by-line'
import type { Draft } from '../model/draft'
import { suspecting, testing } from '../model/expectations'
import type { Page } from '../model/page'
import { useWork, type WorkState } from './hooks'

export interface Tests extends WorkState<ReadonlyArray<LineResult>> {
  /** The latest results. They stay in view until there are new ones, so that no line jumps at a key. */
  readonly latest: ReadonlyArray<LineResult>
  /** Tests again, and cuts no run off. */
  readonly insist: () => void
  /** Absent until the user asks for them, and again once the draft has changed. */
  readonly suspects: WorkState<Loaded<Suspects> | undefined> | undefined
  readonly suspect: () => void
}

const NONE: ReadonlyArray<LineResult> = []

/** Holds the draft to its expectations, whenever it has changed and loads. */
export const useTests = ({ draft, isStale, invalid, opened, interruptions }: Page): Tests => {
  const [insistedOn, setInsistedOn] = useState<unknown>()
  const [suspected, setSuspected] = useState<{ readonly draft: Draft }>()
  const [isReady, isThorough] = [!isStale && !invalid, insistedOn === draft.sources]
  const work = useWork(
    () => (isReady ? testing(draft, isThorough) : undefined),
    [isReady, isThorough, opened, draft.machine, draft.sources, JSON.stringify(draft.options)],
    interruptions,
  )
  const asked = suspected?.draft === draft ? suspected : undefined
  const suspects = useWork(() => asked && suspecting(draft), [asked], interruptions)
  const { result } = work
  const [kept, keep] = useState({ opened, result })
  useLayoutEffect(() => result && keep({ opened, result }), [result])
  return {
    ...work,
    latest: result ?? (kept.opened === opened ? kept.result : undefined) ?? NONE,
    insist: () => setInsistedOn(draft.sources),
    suspects: asked && suspects,
    suspect: () => setSuspected({ draft }),
  }
}
