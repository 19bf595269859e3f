import { historyKeymap, standardKeymap } from '@codemirror/commands'
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view'
import type { Span } from '../../core/errors/span'
import { syntaxOf } from '../../core/machine/machine'
import { baseName } from '../../core/source/paths'
import { makeSource, type Source } from '../../core/source/source'
import { machineOf, type Draft } from '../model/draft'
import type { Edit } from '../model/editing'
import type { Send } from '../model/update'
import { breakpoints, breakpointsIn } from './breakpoints'
import { gutter } from './gutter'
import { highlighting } from './highlighting'
import { language } from './language'
import { indicatedLines, indicatorsField } from './indicators'
import { results } from './results'
import { stateWithUndo, undoOf } from './undo'

const editOf = ({ state }: ViewUpdate): Edit => ({
  text: state.doc.toString(),
  undo: undoOf(state),
  breakpoints: breakpointsIn(state),
})

/** An editor for one file. Tab only ever chooses a completion, so the keyboard is never trapped in it. */
export const createEditor = (
  parent: Element,
  draft: Draft,
  source: Source,
  send: Send,
  seek: (span: Span) => void,
): EditorView => {
  const { lexicon } = syntaxOf(machineOf(draft), source.name)
  return new EditorView({
    parent,
    state: stateWithUndo(source.text, draft.undo?.[source.name], [
      keymap.of([...standardKeymap, ...historyKeymap]),
      placeholder(`Type a program in ${lexicon.language}, or pick an example.`),
      highlighting(lexicon),
      language(draft, source.name, seek),
      indicatorsField,
      indicatedLines,
      results(send),
      breakpoints,
      gutter((line) => send({ kind: 'toggle', at: { file: source.name, line } })),
      // A dropped file is the page's to open, and not text to insert.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.clipboardInputFilter.of((pasted) => makeSource(source.name, pasted).text),
      EditorView.cspNonce.of(document.querySelector('style')?.nonce ?? ''),
      EditorView.contentAttributes.of({
        'aria-label': `Source of ${baseName(source.name)}`,
        tabindex: '0',
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) send({ kind: 'edit', edit: editOf(update), time: Date.now() })
      }),
    ]),
  })
}
