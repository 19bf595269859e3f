/** Completion, hover and definitions, from what the machine says of its language. */

import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  currentCompletions,
  moveCompletionSelection,
  selectedCompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete'
import { Prec, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state'
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  tooltips,
  type Tooltip,
} from '@codemirror/view'
import * as E from 'fp-ts/Either'
import { render } from 'preact'
import { printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { withLanguage } from '../../machines/languages'
import { completionsAt, type Completion } from '../../tools/language/completion'
import { hoverAt, type Explanation } from '../../tools/language/hover'
import type { Cursor, Writing } from '../../tools/language/mentions'
import { referencesAt } from '../../tools/language/names'
import { machineOf, optionsOfRun, type Draft } from '../model/draft'
import { rangeOf } from './indicators'

/** The dialect and the other files may change while one editor stays. */
export const setDraft = StateEffect.define<Draft>()

/** In characters. Each question reads the whole program, so a longer one gets help only on a key. */
const LONGEST_UNASKED = 200_000

const draw = ({ form, meaning }: Explanation): HTMLElement => {
  const holder = document.createElement('div')
  holder.classList.add('explanation')
  render(
    <>
      <code>{printable(form)}</code> <p>{printable(meaning)}</p>
    </>,
    holder,
  )
  return holder
}

/** A name is matched without the quotes that it may need around it. */
const wordOf = ({ text }: Completion): string => text.replace(/^["']|["']$/g, '')

/** Esc closes what is open. With nothing to close it is the page's, and leaves the editor. */
const dismiss = (view: EditorView): boolean => {
  const wasOpen = currentCompletions(view.state).length > 0 || hasHoverTooltips(view.state)
  closeCompletion(view)
  view.dispatch({ effects: closeHoverTooltips })
  return wasOpen
}

/** Takes the chosen word of a list, or else its first. */
const acceptFirst = (view: EditorView): boolean =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) &&
  acceptCompletion(view)

export const language = (first: Draft, file: string, seek: (span: Span) => void): Extension => {
  const draftField = StateField.define<Draft>({
    create: () => first,
    update: (old, { effects }) => effects.findLast((effect) => effect.is(setDraft))?.value ?? old,
  })
  const isLong = (state: EditorState): boolean =>
    state.field(draftField).sources.reduce((sum, { text }) => sum + text.length, 0) >
    LONGEST_UNASKED

  const asked = (state: EditorState, position: number): readonly [Writing, Cursor] => {
    const draft = state.field(draftField)
    const text = state.doc.toString()
    const { number, from } = state.doc.lineAt(position)
    return [
      {
        machine: withLanguage(machineOf(draft)),
        sources: draft.sources.map((one) => (one.name === file ? { name: file, text } : one)),
        dialect: E.getOrElse(() => draft.options)(optionsOfRun(draft)).dialect,
      },
      { file, line: number, column: position - from + 1 },
    ]
  }

  const complete = ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const found = (explicit || !isLong(state)) && completionsAt(...asked(state, pos))
    if (!found) return null
    const { from, to } = rangeOf(state.doc, found.span)
    // After a whole word, a list would only be in the way.
    const isPartial = (typed: string): boolean =>
      /^[\w.$-]+$/.test(typed) &&
      found.items.every((item) => wordOf(item).toLowerCase() !== typed.toLowerCase())
    const isAfterDot = from === to && state.sliceDoc(from - 1, from) === '.'
    if (!explicit && !isAfterDot && (pos < to || !isPartial(state.sliceDoc(from, to)))) return null
    const options = found.items.map((item) => ({
      label: wordOf(item),
      apply: item.text,
      detail: item.kind,
      info: () => draw(item),
    }))
    return { from, to, options, validFor: isPartial }
  }

  const explain = ({ state }: EditorView, position: number): Tooltip | null => {
    const hover = hoverAt(...asked(state, position))
    if (hover === undefined) return null
    const { from, to } = rangeOf(state.doc, hover.span)
    return { pos: from, end: to, above: true, create: () => ({ dom: draw(hover) }) }
  }
  const hover = hoverTooltip(
    (view, position) =>
      isLong(view.state) && position !== view.state.selection.main.head
        ? null
        : explain(view, position),
    { hideOnChange: true },
  )
  const explainAtCursor = (view: EditorView): boolean => {
    const { head } = view.state.selection.main
    const found = hoverAt(...asked(view.state, head))
    const words = found ? `${found.form}. ${found.meaning}` : 'Nothing to explain here.'
    activateHover(view, head, 1, { tooltip: hover })
    view.dispatch({ effects: EditorView.announce.of(words) })
    return true
  }

  const goToDefinition = (view: EditorView, position = view.state.selection.main.head): boolean => {
    const found = referencesAt(...asked(view.state, position)).find(({ defines }) => defines)
    if (found) seek(found.token.span)
    else view.dispatch({ effects: EditorView.announce.of('The program does not define this.') })
    return true
  }

  return [
    draftField,
    hover,
    EditorView.domEventHandlers({
      mousedown: (event, view) =>
        (event.ctrlKey || event.metaKey) && goToDefinition(view, view.posAtCoords(event, false)),
    }),
    // The editor may be too small for a list, and its card would cut one off.
    tooltips({ parent: document.querySelector('main') ?? undefined }),
    autocompletion({
      override: [complete],
      filterStrict: true,
      // What is typed may be a new name, so Enter takes only a word that was chosen.
      selectOnOpen: false,
      icons: false,
      defaultKeymap: false,
    }),
    EditorView.focusChangeEffect.of((_, hasFocus) => (hasFocus ? null : closeHoverTooltips)),
    Prec.highest(
      keymap.of([
        ...completionKeymap.filter(({ key }) => key !== 'Escape'),
        { key: 'Escape', run: dismiss },
        { key: 'Tab', run: acceptFirst },
        ...['F1', 'Mod-i'].map((key) => ({ key, run: explainAtCursor })),
        ...['F12', 'Mod-g'].map((key) => ({
          key,
          run: (view: EditorView) => goToDefinition(view),
        })),
      ]),
    ),
  ]
}
