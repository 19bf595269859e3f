import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Map } from 'immutable'
import { misuse, unlessProblems, type Loaded } from '../../core/errors/invalid'
import type { Span } from '../../core/errors/span'
import { layOut, resolveWords } from '../../core/source/assembly'
import { defineLabels } from '../../core/source/labels'
import { extensionOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { withHints } from './hints'
import { parseMachineCode } from './machine-code'
import { parse } from './parse'

/** A line that makes words. */
export interface Origin {
  readonly address: number
  readonly size: number
  readonly span: Span
}

/** A program as it is loaded into memory. */
export interface Image {
  readonly file: string
  readonly base: number
  readonly words: List<number>
  /** The first address after the code and its values. */
  readonly end: number
  /** For each word, the line that made it. */
  readonly origins: List<Origin>
  readonly labels: Map<string, number>
  readonly isMachineCode: boolean
}

const fromAssembly = (source: Source, base: number): Loaded<Image> => {
  const { items, problems } = parse(source)
  const addresses = layOut(
    items.map((item) => (item.kind === 'words' ? item.words.length : 0)),
    base,
  )
  const cells = layOut(
    items.map(({ kind }) => (kind === 'value' ? 1 : 0)),
    addresses.at(-1),
  )
  const labels = defineLabels(
    items.flatMap((item, index) =>
      item.kind === 'words'
        ? []
        : [{ name: item.name, address: (item.kind === 'label' ? addresses : cells)[index] ?? 0 }],
    ),
    'label or value',
  )
  const resolved = resolveWords(
    labels,
    items.flatMap((item) => (item.kind === 'words' ? item.words : [])),
  )
  return unlessProblems([...problems, ...labels.duplicates, ...resolved.problems], () => ({
    file: source.name,
    base,
    words: List(resolved.items),
    end: cells.at(-1) ?? base,
    origins: List(
      items.flatMap((item, index) => {
        if (item.kind !== 'words') return []
        const origin = { address: addresses[index] ?? 0, size: item.words.length, span: item.span }
        return item.words.map(() => origin)
      }),
    ),
    labels: labels.addresses,
    isMachineCode: false,
  }))
}

const fromMachineCode = (source: Source, wanted: number): Loaded<Image> => {
  const { base, code, problems } = parseMachineCode(source)
  if (problems.length === 0 && wanted !== 0 && wanted !== base) {
    const message = `machine code cannot move from its base of ${base} to ${wanted}`
    const hint = 'assemble its source with --base instead'
    return E.left(misuse(message, { file: source.name, hint }))
  }
  return unlessProblems(problems, () => ({
    file: source.name,
    base,
    words: List(code.map(({ word }) => word)),
    end: base + code.length,
    origins: List(code.map((item, index) => ({ address: base + index, size: 1, span: item.span }))),
    labels: Map(),
    isMachineCode: true,
  }))
}

/** Without either extension, as on stdin, a text that starts with a number is machine code. */
export const isMachineCode = ({ name, text }: Source): boolean =>
  extensionOf(name) === '.fml' || (extensionOf(name) !== '.asm' && /^\d/.test(text.trimStart()))

/** Assembles a source for a base address. Machine code states its own. */
export const assemble = (source: Source, base: number): Loaded<Image> =>
  isMachineCode(source)
    ? fromMachineCode(source, base)
    : pipe(fromAssembly(source, base), E.mapLeft(withHints(source)))
