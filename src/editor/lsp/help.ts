/** Hover, completion and the outline, as the protocol has them. */

import {
  CompletionItemKind,
  MarkupKind,
  SymbolKind,
  type CompletionItem,
  type DocumentSymbol,
  type Hover,
  type Position,
  type SymbolInformation,
} from 'vscode-languageserver'
import { printable } from '../../core/errors/quoting'
import { completionsAt } from '../../tools/language/completion'
import { hoverAt, type Explanation } from '../../tools/language/hover'
import { outlineOf, type Heading } from '../../tools/language/outline'
import type { Subject } from './subject'

/** The block is indented, since a name could close a fence. In the rest, all markup is escaped. */
const toMarkdown = ({ form, meaning }: Explanation): string =>
  `    ${printable(form)}\n\n${printable(meaning).replace(/[\\`*_[\]<>&~$:@|]|(?<=www)\./gi, '\\$&')}`

export const hover = (
  { writing, document }: Subject,
  position: Position,
  formats: ReadonlyArray<MarkupKind>,
): Hover | null => {
  const found = hoverAt(writing, document.cursorAt(position))
  if (found === undefined) return null
  return {
    range: document.rangeOf(found.span),
    contents: formats.includes(MarkupKind.Markdown)
      ? { kind: MarkupKind.Markdown, value: toMarkdown(found) }
      : {
          kind: MarkupKind.PlainText,
          value: `${printable(found.form)}\n\n${printable(found.meaning)}`,
        },
  }
}

const ITEM_KINDS = {
  instruction: CompletionItemKind.Keyword,
  keyword: CompletionItemKind.Keyword,
  segment: CompletionItemKind.Keyword,
  register: CompletionItemKind.Variable,
  variable: CompletionItemKind.Variable,
  label: CompletionItemKind.Reference,
  function: CompletionItemKind.Function,
  command: CompletionItemKind.Value,
} as const

export const completion = (
  { writing, document, folder }: Subject,
  position: Position,
): CompletionItem[] => {
  const sources = folder.map(({ source }) => source)
  const found = completionsAt({ ...writing, sources }, document.cursorAt(position))
  if (found === undefined) return []
  const range = document.rangeOf(found.span)
  return found.items.map(({ kind, text, form, meaning }) => ({
    label: text,
    kind: ITEM_KINDS[kind],
    detail: form,
    documentation: meaning,
    textEdit: { range, newText: text },
  }))
}

const SYMBOL_KINDS = {
  label: SymbolKind.Constant,
  command: SymbolKind.Constant,
  function: SymbolKind.Function,
  variable: SymbolKind.Variable,
} as const

export const outline = ({ writing, document }: Subject): DocumentSymbol[] => {
  const toSymbol = ({ name, kind, lastLine, children }: Heading): DocumentSymbol => {
    const own = document.rangeOf(name.span)
    const line = (number: number): typeof own =>
      document.rangeOf({ line: number, column: 1, length: Infinity })
    return {
      name: name.text,
      detail: kind,
      kind: SYMBOL_KINDS[kind],
      range:
        kind === 'function' ? { start: line(name.span.line).start, end: line(lastLine).end } : own,
      selectionRange: own,
      children: children.map(toSymbol),
    }
  }
  return outlineOf(writing, document.source.name).map(toSymbol)
}

/** The outline for a client that takes no tree. */
export const flatOutline = (subject: Subject): SymbolInformation[] => {
  const flatten = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => [
    {
      name: symbol.name,
      kind: symbol.kind,
      location: { uri: subject.document.uri, range: symbol.range },
      containerName,
    },
    ...(symbol.children ?? []).flatMap((child) => flatten(child, symbol.name)),
  ]
  return outline(subject).flatMap((symbol) => flatten(symbol))
}
