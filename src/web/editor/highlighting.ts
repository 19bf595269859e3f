import { StateField, type Extension, type Range } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { range } from 'fp-ts/ReadonlyNonEmptyArray'
import { withoutComments, type Lexicon } from '../../core/source/lexicon'
import { highlighter } from '../model/highlight'

/** The rest of a longer line stays plain. */
const LONGEST_HIGHLIGHTED = 2000

/** Highlights the lines in view. A comment may open far above them, so all comments are found first. */
export const highlighting = (lexicon: Lexicon): Extension => {
  const highlights = highlighter(lexicon)
  const code = StateField.define<string>({
    create: ({ doc }) => withoutComments(lexicon, doc.toString()),
    update: (old, { docChanged, newDoc }) =>
      docChanged ? withoutComments(lexicon, newDoc.toString()) : old,
  })

  const decorate = ({ state }: EditorView, number: number): ReadonlyArray<Range<Decoration>> => {
    const line = state.doc.line(number)
    const end = Math.min(line.to, line.from + LONGEST_HIGHLIGHTED)
    return highlights(line.text, state.field(code).slice(line.from, end)).map(
      ({ from, to, role }) =>
        Decoration.mark({ class: `token-${role}` }).range(line.from + from, line.from + to),
    )
  }

  return [
    code,
    EditorView.decorations.of((view) => {
      const { viewport, state } = view
      const lines = range(
        state.doc.lineAt(viewport.from).number,
        state.doc.lineAt(viewport.to).number,
      )
      return Decoration.set(
        lines.flatMap((number) => decorate(view, number)),
        true,
      )
    }),
  ]
}
