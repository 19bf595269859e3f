/** The result of each expectation, beside its line. */

import { StateEffect, StateField, type Extension, type Text } from '@codemirror/state'
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view'
import { render } from 'preact'
import type { LineResult } from '../../tools/testing/by-line'
import type { Send } from '../model/update'
import { hasLine } from './marks'

export const setResults = StateEffect.define<ReadonlyArray<LineResult>>()

const SIGNS = { pass: '✓', fail: '✗', skip: '?' }

const draw = ({ span, status, words, lead }: LineResult, send: Send): HTMLElement => {
  const holder = document.createElement('span')
  holder.classList.add('result', status)
  render(
    <>
      <span aria-hidden="true">{SIGNS[status]}</span> {words}{' '}
      {lead && (
        <button
          type="button"
          class="link"
          aria-label={`Show why line ${span.line} failed`}
          onClick={() => send({ kind: 'show-failure', lead })}
        >
          Show why
        </button>
      )}
    </>,
    holder,
  )
  return holder
}

/** It inherits from `WidgetType`, as the gutter's markers do. An equal one keeps its button's focus. */
const widgetOf = (result: LineResult, send: Send): WidgetType => {
  const key = JSON.stringify([result.span.line, result.status, result.words, result.lead])
  return Object.create(WidgetType.prototype, {
    key: { value: key },
    eq: { value: (other: { readonly key?: string }) => other.key === key },
    toDOM: { value: () => draw(result, send) },
  })
}

const decorationsOf = (doc: Text, all: ReadonlyArray<LineResult>, send: Send): DecorationSet =>
  Decoration.set(
    all
      .filter(({ span }) => hasLine(doc, span.line))
      .flatMap((result) => {
        const { from, to } = doc.line(result.span.line)
        return [
          Decoration.line({ class: 'line-result' }).range(from),
          Decoration.widget({ widget: widgetOf(result, send), side: 1 }).range(to),
        ]
      }),
    true,
  )

/** Results move with their lines until there are new ones. */
export const results = (send: Send): Extension =>
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes, newDoc }) => {
      const latest = effects.findLast((effect) => effect.is(setResults))
      return latest ? decorationsOf(newDoc, latest.value, send) : old.map(changes)
    },
    provide: (field) => EditorView.decorations.from(field),
  })
