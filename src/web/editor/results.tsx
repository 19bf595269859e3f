/** The result of each expectation, beside its line. */

import { MapMode, StateEffect, StateField, type Extension, type Text } from '@codemirror/state'
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view'
import { render } from 'preact'
import type { LineResult } from '../../tools/testing/by-line'
import type { Send } from '../model/update'
import { hasLine, rangeOf } from './indicators'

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

/** A result, and where its comment starts. */
interface Placed {
  readonly at: number
  readonly widget: WidgetType
}

const decorationsOf = (doc: Text, all: ReadonlyArray<Placed>): DecorationSet =>
  Decoration.set(
    all.flatMap(({ at, widget }) => [
      Decoration.line({ class: 'line-result' }).range(doc.lineAt(at).from),
      Decoration.widget({ widget, side: 1 }).range(doc.lineAt(at).to),
    ]),
    true,
  )

/** Until there are new results, each moves with its comment, and goes when that is deleted. */
export const results = (send: Send): Extension =>
  StateField.define<ReadonlyArray<Placed>>({
    create: () => [],
    update: (old, { effects, changes, newDoc, docChanged }) => {
      const latest = effects.findLast((effect) => effect.is(setResults))?.value
      const moved = ({ at, widget }: Placed): ReadonlyArray<Placed> => {
        const now = changes.mapPos(at, 1, MapMode.TrackAfter)
        return now === null ? [] : [{ at: now, widget }]
      }
      if (latest === undefined) return docChanged ? old.flatMap(moved) : old
      return latest
        .filter(({ span }: LineResult) => hasLine(newDoc, span.line))
        .map((one: LineResult) => ({
          at: rangeOf(newDoc, one.span).from,
          widget: widgetOf(one, send),
        }))
    },
    provide: (field) =>
      EditorView.decorations.compute([field], (state) =>
        decorationsOf(state.doc, state.field(field)),
      ),
  })
