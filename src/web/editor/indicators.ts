import type { Diagnostic } from '@codemirror/lint'
import { StateEffect, StateField, type Range, type Text } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import type { VmError } from '../../core/errors/error'
import { reformat } from '../../core/errors/sentences'
import type { Span } from '../../core/errors/span'
import { asSettings } from '../model/sentences'

/** What the debugger points out in the file shown. */
export interface Indicators {
  readonly breakpoints: ReadonlyArray<number>
  /** Those of them that stop nothing for now. */
  readonly unverified?: ReadonlyArray<number>
  /** The instruction that runs next, and the one that has just run. */
  readonly next?: Span
  readonly ran?: Span
  /** Why the next instruction cannot run. */
  readonly fault?: string
  readonly loop?: ReadonlyArray<Span>
  /** The lines that the chosen value comes from. */
  readonly slice?: ReadonlyArray<Span>
  readonly suspected?: ReadonlyArray<Span>
}

export const setIndicators = StateEffect.define<Indicators>()

export const indicatorsField = StateField.define<Indicators>({
  create: () => ({ breakpoints: [] }),
  update: (indicators, { effects }) =>
    effects.findLast((effect) => effect.is(setIndicators))?.value ?? indicators,
})

export const hasLine = (doc: Text, line: number): boolean => line >= 1 && line <= doc.lines

interface Extent {
  readonly from: number
  readonly to: number
}

/** Where a span is. One that shows code as it was disassembled stands for its whole line. */
export const rangeOf = (doc: Text, span: Span): Extent => {
  const line = doc.line(Math.max(1, Math.min(span.line, doc.lines)))
  if (line.text !== span.lineText) return { from: line.from, to: line.to }
  const from = Math.min(line.to, line.from + span.column - 1)
  return { from, to: Math.min(line.to, from + span.length) }
}

const decorationsOf = (doc: Text, indicators: Indicators): ReadonlyArray<Range<Decoration>> => {
  const { next, ran, fault, loop = [], slice = [], suspected = [] } = indicators
  const onLine = (span: Span | undefined, name: string, attributes = {}): Range<Decoration>[] =>
    span && hasLine(doc, span.line)
      ? [Decoration.line({ class: name, attributes }).range(doc.line(span.line).from)]
      : []
  const { from, to } = next && hasLine(doc, next.line) ? rangeOf(doc, next) : { from: 0, to: 0 }
  return [
    ...slice.flatMap((span) => onLine(span, 'line-slice')),
    ...suspected.flatMap((span) => onLine(span, 'line-suspect')),
    ...loop.flatMap((span) => onLine(span, 'line-loop')),
    ...onLine(ran, 'line-ran'),
    ...onLine(next, fault ? 'line-fault' : 'line-next', fault ? { 'data-fault': fault } : {}),
    ...(from < to ? [Decoration.mark({ class: 'instruction-next' }).range(from, to)] : []),
  ]
}

export const indicatedLines = EditorView.decorations.compute([indicatorsField, 'doc'], (state) =>
  Decoration.set(decorationsOf(state.doc, state.field(indicatorsField)), true),
)

/** What is missing has no width, so the word before it takes its underline. */
const visibly = (doc: Text, { from, to }: Extent): Extent => {
  if (doc.sliceString(from, to).trim() !== '') return { from, to }
  const line = doc.lineAt(from)
  const before = line.text.slice(0, from - line.from).trimEnd()
  const word = before.split(/\s/).at(-1) ?? ''
  return word === ''
    ? { from, to }
    : { from: line.from + before.length - word.length, to: line.from + before.length }
}

/** An error as an underline, with its explanation for a tooltip. */
export const underline = (
  doc: Text,
  error: VmError,
  severity: Diagnostic['severity'],
): ReadonlyArray<Diagnostic> => {
  const worded = reformat(asSettings, error)
  const message = [worded.message, worded.note, worded.hint].filter(Boolean).join('\n')
  return error.span && hasLine(doc, error.span.line)
    ? [{ ...visibly(doc, rangeOf(doc, error.span)), severity, message }]
    : []
}
