import { setDiagnostics } from '@codemirror/lint'
import { EditorView } from '@codemirror/view'
import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { VmError } from '../../../core/errors/error'
import { report } from '../../../core/errors/invalid'
import type { Span } from '../../../core/errors/span'
import { originOf } from '../../../core/machine/source-level'
import { byLine, type Slice } from '../../../tools/causes/slice'
import type { Suspects } from '../../../tools/suspects/suspects'
import type { LineResult } from '../../../tools/testing/by-line'
import { setBreakpoints } from '../../editor/breakpoints'
import { createEditor } from '../../editor/create'
import { setDraft } from '../../editor/language'
import { setIndicators, underline, type Indicators } from '../../editor/indicators'
import { setResults } from '../../editor/results'
import { goTo, keepInView, reveal, type Sought } from '../../editor/reveal'
import { unverified, type Specs } from '../../model/breakpoints'
import { liveSession, sourceShown } from '../../model/page'
import { isRunning } from '../../model/running'
import type { Scene } from '../../model/scene'
import type { PageProps } from '../parts'

interface EditorProps extends PageProps {
  readonly scene: Scene | undefined
  readonly sought: Sought | undefined
  readonly suspects: Suspects | undefined
  readonly slice: Slice | undefined
  readonly results: ReadonlyArray<LineResult>
  /** The errors of a source that does not run, since its compiled file does. */
  readonly unrun: ReadonlyArray<VmError>
  readonly onSeek: (span: Span) => void
}

const runIndicators = (
  { setup, outcome, last, statement, frame, inFrame }: Scene,
  slice: Slice | undefined,
  file: string,
): Partial<Indicators> => {
  const here = (span: Span | undefined): Span | undefined =>
    [span, originOf(span)].find((one) => one?.file === file)
  const next = outcome.status === 'halted' ? undefined : setup.program.spanAt(inFrame)
  return {
    next: here(next),
    ran: here(statement?.[0] ?? last?.span),
    fault: outcome.status === 'fault' && frame === 0 ? outcome.error.message : undefined,
    loop: outcome.status === 'loops' ? outcome.loop.spans.flatMap((span) => here(span) ?? []) : [],
    slice: slice && byLine(slice).flatMap(({ span }) => here(span) ?? []),
  }
}

/** Shows one file. CodeMirror owns its text, so another file or program needs a new component. */
export const Editor = (props: EditorProps): VNode => {
  const { page, send, scene, sought, slice, suspects, results, onSeek } = props
  const [parent, setParent] = useState<HTMLElement | null>(null)
  const [view, setView] = useState<EditorView>()
  const source = sourceShown(page)
  const indicators =
    scene && liveSession(page) && !isRunning(page) ? runIndicators(scene, slice, source.name) : {}

  useLayoutEffect(() => {
    const created = parent && createEditor(parent, page.draft, source, send, onSeek)
    setView(created ?? undefined)
    return () => created?.destroy()
  }, [parent])

  useLayoutEffect(() => view?.dispatch({ effects: setDraft.of(page.draft) }), [view, page.draft])

  useLayoutEffect(() => {
    const own = page.breakpoints.filter((spec) => 'at' in spec && spec.at.file === source.name)
    const linesOf = (specs: Specs): ReadonlyArray<number> =>
      specs.flatMap((spec) => ('at' in spec ? [spec.at.line] : []))
    const debug = liveSession(page)?.debug
    const lines = {
      breakpoints: linesOf(own),
      unverified: debug && linesOf(unverified(own, debug)),
    }
    const suspected = suspects?.suspects.flatMap(({ span }) =>
      span.file === source.name ? [span] : [],
    )
    view?.dispatch({
      effects: [setBreakpoints.of(own), setIndicators.of({ ...indicators, ...lines, suspected })],
    })
  }, [view, scene, slice, suspects, page.breakpoints, page.isStale, page.invalid])

  useLayoutEffect(() => {
    const own = results.filter(({ span }) => span.file === source.name)
    view?.dispatch({ effects: setResults.of(own) })
  }, [view, results])

  const { program } = scene?.setup ?? {}
  useLayoutEffect(() => {
    if (view === undefined || page.isStale) return
    const underlined = (all: ReadonlyArray<VmError>, severity: 'error' | 'warning') =>
      all
        .filter(({ span }) => span?.file === source.name)
        .flatMap((one) => underline(view.state.doc, one, severity))
    const underlines = page.invalid
      ? underlined(page.invalid.errors, 'error')
      : [
          ...underlined(props.unrun, 'error'),
          ...underlined(report(program?.warnings ?? []).errors, 'warning'),
        ]
    view.dispatch(setDiagnostics(view.state, underlines))
  }, [view, page.invalid, program])

  const current = indicators.next ?? indicators.ran
  useLayoutEffect(() => {
    const isBeingEdited = view?.hasFocus && scene?.outcome.steps === 0
    if (view && current && !isBeingEdited && !sought) reveal(view, current)
  }, [view, scene?.outcome.steps, scene?.frame, scene?.outcome.status === 'fault', isRunning(page)])

  const [heights, setHeights] = useState({ before: 0, now: 0 })
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setHeights(({ now }) => ({ before: now, now: entry?.contentRect.height ?? now })),
    )
    if (view) observer.observe(view.scrollDOM)
    return () => observer.disconnect()
  }, [view])
  useLayoutEffect(() => view && keepInView(view, current, heights.before), [heights])

  useLayoutEffect(() => {
    if (view && sought?.span.file === source.name) goTo(view, sought)
  }, [view, sought])

  return <div class="editor" ref={setParent} />
}
