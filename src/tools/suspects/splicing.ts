/**
 * Runs an edited program without loading it. Each different line is loaded once, as the last line of
 * a program that has only the labels. An edited program is then a list of such lines, and a step
 * is taken by the line's own program.
 */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Lines } from '../../core/errors/wording'
import type { Program } from '../../core/machine/machine'
import type { Outcome } from '../../core/run/run'
import { settingsOf, type Setup } from '../../core/run/setup'
import { withoutComments } from '../../core/source/lexicon'
import { indexAfter } from '../../core/state/bisect'
import type { State } from '../../core/state/location'
import type { Edit, Repair } from './fix'
import type { CodeLine } from './vocabulary'

/** A label is its number, which is also its address in the program of every instruction. */
type Line = number | { readonly step: Program['step']; readonly setPc: Program['pc']['write'] }

/** An edit, as a change to the list of lines. */
interface Patch {
  readonly index: number
  readonly removed: number
  readonly lines: ReadonlyArray<Line>
}

export interface Patched extends Edit {
  readonly patch?: Patch
}

export interface Splicer {
  /** Those of some repairs whose lines load. */
  readonly patched: (repairs: ReadonlyArray<Repair>) => ReadonlyArray<ReadonlyArray<Patched>>
  /** Whether it can stand in for a run of some steps. */
  readonly suits: (setup: Setup, steps: number) => boolean
  /** It does not notice an endless loop, and the last state's `pc` means nothing. */
  readonly run: (edits: ReadonlyArray<Patched>, from: State, steps: number) => Outcome
}

/** A run takes a call for each step. And in a longer one, loading the program is the lesser cost. */
const MOST_STEPS = 3000

/** Each line is loaded with all the labels, which in a long program would take longer than it saves. */
const MOST_LINES = 200

const runLines = (
  lines: ReadonlyArray<Line>,
  labels: number,
  first: State,
  limit: number,
): Outcome => {
  const go = (index: number, state: State, steps: number): Outcome => {
    const line = lines[index]
    if (line === undefined) return { status: 'halted', steps, state }
    if (steps >= limit) return { status: 'limit', steps, state }
    if (typeof line === 'number') return go(index + 1, state, steps + 1)
    const placed = line.setPc(state, labels)
    const next = line.step(E.isRight(placed) ? placed.right : state)
    if (E.isLeft(next)) return { status: 'fault', error: next.left, steps, state }
    const { pc } = next.right
    return go(pc > labels ? index + 1 : lines.indexOf(pc), next.right, steps + 1)
  }
  return go(0, first, 0)
}

/** `labels` are the lines that define one, also those that an edit may add. */
export const splicerFor = (
  { machine, sources: [source], options, program }: Setup,
  code: ReadonlyArray<CodeLine>,
  labels: Lines,
): Splicer | undefined => {
  const settings = settingsOf(machine, options)
  if (!machine.language?.hasIndependentLines || code.length > MOST_LINES || E.isLeft(settings))
    return undefined

  const load = (text: string): Line | undefined => {
    if (labels.includes(text)) return labels.indexOf(text)
    const loaded = machine.load([{ ...source, text: [...labels, text].join('\n') }], settings.right)
    return E.isRight(loaded) && loaded.right.listing.length === labels.length + 1
      ? { step: loaded.right.step, setPc: loaded.right.pc.write }
      : undefined
  }
  const own = Map(code.map(({ text }) => [text.trim(), load(text.trim())]))
  const original = code.flatMap(({ text }) => own.get(text.trim()) ?? [])
  if (original.length !== program.listing.length) return undefined

  const textOf = ({ fix }: Edit): string => fix.lines.join('\n').trim()
  const linesIn = (text: string): ReadonlyArray<Line> | undefined => {
    const lines = withoutComments(machine.lexicon, text)
      .split('\n')
      .flatMap((line) => line.trim() || [])
      .map((line) => own.get(line) ?? load(line))
    return lines.every((line) => line !== undefined) ? lines : undefined
  }
  const linesBefore = (line: number): number =>
    indexAfter((index) => code[index]?.span.line, code.length, line - 1)

  return {
    patched: (repairs) => {
      const texts = Set(repairs.flat().map(textOf))
      const loaded = Map(texts.toSeq().map((text) => [text, linesIn(text)] as const))
      const patch = (edit: Edit): Patched => {
        const [lines, index] = [loaded.get(textOf(edit)), linesBefore(edit.fix.from)]
        const { kind, span, fix, word } = edit
        return {
          kind,
          span,
          fix,
          word,
          patch: lines && { index, removed: linesBefore(fix.to + 1) - index, lines },
        }
      }
      return repairs
        .filter((edits) => edits.every((edit) => loaded.get(textOf(edit))))
        .map((edits) => edits.map(patch))
    },
    suits: (other, steps) =>
      steps <= MOST_STEPS &&
      other.options.memory === options.memory &&
      other.options.dialect === options.dialect,
    run: (edits, from, steps) => {
      const lines = edits.reduceRight(
        (all, { patch }) =>
          patch ? all.toSpliced(patch.index, patch.removed, ...patch.lines) : all,
        original,
      )
      return runLines(lines, labels.length, from, steps)
    },
  }
}
