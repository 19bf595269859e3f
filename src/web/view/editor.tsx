import { setDiagnostics } from '@codemirror/lint'
import { EditorView } from '@codemirror/view'
import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { Span } from '../../core/errors/span'
import { createEditor } from '../editor/create'
import { hasLine, rangeOf, setMarks, underline, type Marks } from '../editor/marks'
import { machineOf } from '../model/draft'
import type { Moment } from '../model/moment'
import { liveSession, sourceShown } from '../model/page'
import { isRunning } from '../model/running'
import { isIn } from '../model/stops'
import type { PageProps } from './parts'

interface EditorProps extends PageProps {
  readonly moment: Moment | undefined
  /** A place that the user has asked to see, such as that of an error. */
  readonly sought: Span | undefined
}

const runMarks = ({ setup, outcome, last }: Moment, file: string): Partial<Marks> => {
  const here = (span: Span | undefined): Span | undefined =>
    span?.file === file ? span : undefined
  const next = outcome.status === 'halted' ? undefined : setup.program.spanAt(outcome.state)
  return {
    next: here(next),
    ran: here(last?.span),
    fault: outcome.status === 'fault' ? outcome.error.message : undefined,
    loop: outcome.status === 'loops' ? outcome.loop.spans.filter(here) : [],
  }
}

/** Scrolls the editor alone. On a phone, scrolling the page would take the state out of view. */
const reveal = (view: EditorView, span: Span): void => {
  if (!hasLine(view.state.doc, span.line)) return
  view.requestMeasure({
    read: ({ scrollDOM: { scrollTop, clientHeight } }) => {
      const { top, bottom } = view.lineBlockAt(rangeOf(view.state.doc, span).from)
      const isInView =
        top >= scrollTop && bottom + view.defaultLineHeight < scrollTop + clientHeight
      return isInView ? scrollTop : top - clientHeight / 3
    },
    write: (top) => view.scrollDOM.scrollTo({ top }),
  })
}

/** Shows one file. CodeMirror owns its text, so another file or program needs a new component. */
export const Editor = ({ page, send, moment, sought }: EditorProps): VNode => {
  const [parent, setParent] = useState<HTMLElement | null>(null)
  const [view, setView] = useState<EditorView>()
  const source = sourceShown(page)
  const marks = moment && liveSession(page) && !isRunning(page) ? runMarks(moment, source.name) : {}

  useLayoutEffect(() => {
    const created = parent && createEditor(parent, source, machineOf(page.draft).lexicon, send)
    setView(created ?? undefined)
    return () => created?.destroy()
  }, [parent])

  useLayoutEffect(() => {
    const breakpoints = page.stops.filter(isIn(source.name)).map(({ line }) => line)
    view?.dispatch({ effects: setMarks.of({ ...marks, breakpoints }) })
  }, [view, moment, page.stops, page.isStale, page.invalid])

  useLayoutEffect(() => {
    const errors = page.invalid?.errors.filter(({ span }) => span?.file === source.name) ?? []
    const underlines = view && errors.flatMap((error) => underline(view.state.doc, error))
    view?.dispatch(setDiagnostics(view.state, underlines ?? []))
  }, [view, page.invalid])

  useLayoutEffect(() => {
    const span = marks.next ?? marks.ran
    const isBeingEdited = view?.hasFocus && moment?.outcome.steps === 0
    if (view && span && !isBeingEdited) reveal(view, span)
  }, [view, moment?.outcome.steps, isRunning(page)])

  useLayoutEffect(() => {
    if (view === undefined || sought?.file !== source.name) return
    const anchor = rangeOf(view.state.doc, sought).from
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor) })
    view.focus()
  }, [view, sought])

  return <div class="editor" ref={setParent} />
}
