import { RangeSet, type Extension } from '@codemirror/state'
import { GutterMarker, gutterLineClass, keymap, lineNumbers } from '@codemirror/view'
import type { EditorView } from '@codemirror/view'
import { hasLine, indicatorsField } from './indicators'

/** CodeMirror expects a subclass of `GutterMarker`. An object that inherits from it does as well. */
const marker = (elementClass: string): GutterMarker =>
  Object.create(GutterMarker.prototype, { elementClass: { value: elementClass } })

const BREAKPOINT = marker('gutter-breakpoint')
const UNVERIFIED = marker('gutter-unverified')
const NEXT = marker('gutter-next')
const SLICE = marker('gutter-slice')

const markers = gutterLineClass.compute([indicatorsField, 'doc'], (state) => {
  const { breakpoints, unverified = [], next, slice = [] } = state.field(indicatorsField)
  const on = (lines: ReadonlyArray<number>, kind: GutterMarker) =>
    lines
      .filter((line) => hasLine(state.doc, line))
      .map((line) => kind.range(state.doc.line(line).from))
  const sliced = slice.map(({ line }) => line)
  return RangeSet.of(
    [
      ...on(breakpoints, BREAKPOINT),
      ...on(unverified, UNVERIFIED),
      ...on(next ? [next.line] : [], NEXT),
      ...on(sliced, SLICE),
    ],
    true,
  )
})

/** Line numbers, with an arrow at the next instruction. A click or a key toggles a breakpoint. */
export const gutter = (toggle: (line: number) => void): Extension => {
  const toggleAt = ({ state }: EditorView, position: number): boolean => {
    toggle(state.doc.lineAt(position).number)
    return true
  }
  const atCursor = (view: EditorView): boolean => toggleAt(view, view.state.selection.main.head)
  return [
    markers,
    lineNumbers({ domEventHandlers: { click: (view, line) => toggleAt(view, line.from) } }),
    keymap.of(['F9', 'Mod-b'].map((key) => ({ key, run: atCursor }))),
  ]
}
