/**
 * Runs an edited program without loading it. Each different line is loaded once, as the last line of
 * a program that has only its labels. An edited program is then a list of such lines, and a step
 * is taken by the line's own program.
 */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Program } from '../../../core/machine/machine'
import type { Outcome } from '../../../core/run/run'
import { settingsOf, type Setup } from '../../../core/run/setup'
import { withoutComments } from '../../../core/source/lexicon'
import { indexAfter } from '../../../core/state/bisect'
import type { State } from '../../../core/state/location'
import type { Edit, Fix, Repair } from '../fix'
import type { Label } from './guards'
import type { CodeLine } from './vocabulary'

interface Instruction {
  readonly step: Program['step']
  readonly setPc: Program['pc']['write']
  /** The labels before it in its own program. So their count is its address. */
  readonly labels: ReadonlyArray<Label>
}

type Line = Label | Instruction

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

/** Each candidate copies the list of lines, and each jump searches it. */
const MOST_LINES = 200

const runLines = (lines: ReadonlyArray<Line>, first: State, limit: number): Outcome => {
  const go = (index: number, state: State, steps: number): Outcome => {
    const line = lines[index]
    if (line === undefined) return { status: 'halted', steps, state }
    if (steps >= limit) return { status: 'limit', steps, state }
    if (!('step' in line)) return go(index + 1, state, steps + 1)
    const { setPc, step, labels } = line
    const placed = setPc(state, labels.length)
    const next = step(E.isRight(placed) ? placed.right : state)
    if (E.isLeft(next)) return { status: 'fault', error: next.left, steps, state }
    const target = next.right.pc < labels.length ? labels[next.right.pc] : undefined
    return go(target ? lines.indexOf(target) : index + 1, next.right, steps + 1)
  }
  return go(0, first, 0)
}

/** `labels` include the one that an edit may add. */
export const splicerFor = (
  { machine, sources: [source], options, program }: Setup,
  code: ReadonlyArray<CodeLine>,
  labels: ReadonlyArray<Label>,
): Splicer | undefined => {
  const settings = settingsOf(machine, options)
  if (!machine.language?.hasIndependentLines || code.length > MOST_LINES || E.isLeft(settings))
    return undefined

  const load = (text: string): Line | undefined => {
    const named = labels.filter(({ name }) => text.includes(name))
    const defined = named.find((label) => label.text === text)
    if (defined) return defined
    const lines = [...named.map((label) => label.text), text]
    const loaded = machine.load([{ ...source, text: lines.join('\n') }], settings.right)
    return E.isRight(loaded) && loaded.right.listing.length === lines.length
      ? { step: loaded.right.step, setPc: loaded.right.pc.write, labels: named }
      : undefined
  }
  const own = Map(code.map(({ text }) => [text.trim(), load(text.trim())]))
  const original = code.flatMap(({ text }) => own.get(text.trim()) ?? [])
  if (original.length !== program.listing.length) return undefined

  const textOf = ({ lines }: Fix): string => lines.join('\n').trim()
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
      const texts = Set(repairs.flat().map(({ fix }) => textOf(fix)))
      const loaded = Map(texts.toSeq().map((text) => [text, linesIn(text)] as const))
      const patch = ({ kind, span, fix, word }: Edit): Patched => {
        const [lines = [], index] = [loaded.get(textOf(fix)), linesBefore(fix.from)]
        const removed = linesBefore(fix.to + 1) - index
        return { kind, span, fix, word, patch: { index, removed, lines } }
      }
      return repairs
        .filter((edits) => edits.every(({ fix }) => loaded.get(textOf(fix))))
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
      return runLines(lines, from, steps)
    },
  }
}
