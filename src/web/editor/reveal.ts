/** Scrolls the editor alone. On a phone, scrolling the page would take the state out of view. */

import { EditorView } from '@codemirror/view'
import type { Span } from '../../core/errors/span'
import { replacementsIn, type Fix } from '../../tools/suspects/fix'
import { hasLine, rangeOf } from './indicators'

/** `scrollFor` is told where a position's line is, from the top of the view, and says how far to scroll. */
const scrollAround = (
  view: EditorView,
  position: number,
  scrollFor: (top: number, bottom: number, height: number) => number,
): void =>
  view.requestMeasure({
    read: ({ scrollDOM: { scrollTop, clientHeight }, documentPadding, state }) => {
      const { top, bottom } = view.lineBlockAt(Math.min(position, state.doc.length))
      const shift = documentPadding.top - scrollTop
      return scrollTop + scrollFor(top + shift, bottom + shift, clientHeight)
    },
    write: (top) => view.scrollDOM.scrollTo({ top }),
  })

const positionOf = ({ state: { doc } }: EditorView, span: Span | undefined): number | undefined =>
  span && hasLine(doc, span.line) ? rangeOf(doc, span).from : undefined

/** Brings a line into view, with the one after it. */
export const reveal = (view: EditorView, span: Span): void => {
  const position = positionOf(view, span)
  if (position === undefined) return
  scrollAround(view, position, (top, bottom, height) =>
    top >= 0 && bottom + view.defaultLineHeight < height
      ? 0
      : top - Math.max(0, height - (bottom - top)) / 3,
  )
}

/** When a panel takes room from the editor, the line being typed or run stays in view if it was. */
export const keepInView = (view: EditorView, span: Span | undefined, earlier: number): void => {
  const position = view.hasFocus ? view.state.selection.main.head : positionOf(view, span)
  if (position === undefined) return
  scrollAround(view, position, (top, bottom, height) =>
    top >= 0 && top < earlier && bottom > height ? Math.min(top, bottom - height) : 0,
  )
}

/** A place that the user has asked to see, and perhaps a change to make there. */
export interface Sought {
  readonly span: Span
  /** It is made only to the text that it was found for. */
  readonly change?: { readonly before: string; readonly fixes: ReadonlyArray<Fix> }
}

/** A change is made as the user's own would be, so it can be undone. */
export const goTo = (view: EditorView, { span, change }: Sought): void => {
  const { doc } = view.state
  const startOf = (line: number): number => (line > doc.lines ? doc.length : doc.line(line).from)
  if (change?.before === doc.toString()) {
    const changes = replacementsIn(change.before, change.fixes).map(({ from, to, text }) => ({
      from: startOf(from),
      to: startOf(to + 1),
      insert: text,
    }))
    view.dispatch({ changes })
  }
  const anchor = rangeOf(view.state.doc, span).from
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor) })
  view.focus()
}
