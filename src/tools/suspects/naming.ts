/** Chooses the lines to name: those of the best fixes, each idea once, and then the most suspicious. */

import { List, OrderedSet, Seq } from 'immutable'
import type { Span } from '../../core/errors/span'
import { grouped, listed, plural } from '../../core/errors/wording'
import type { CodeLine } from './edits/vocabulary'
import { KINDS, sideOf, type Edit, type Repair } from './fix'
import { partsOf, type Evidence, type Parts } from './ranking'
import type { Doubt, Result, Vetted } from './vetting'

export interface Suspect {
  readonly span: Span
  /** A sentence or two, which do not give the fix away. */
  readonly reason: string
  /** It has been run, and passes every case. Each line of a repair is a suspect. */
  readonly repair: Repair | undefined
  readonly doubt?: Doubt
}

/** A start from which two fixes that nothing speaks against give different values. */
export interface Disagreement {
  readonly start: string
  readonly location: string
  readonly sides: ReadonlyArray<{ readonly repair: Repair; readonly value: string }>
}

const [FEWEST_NAMED, MOST_NAMED] = [3, 5]

/** The best first: with no doubt, of the fewest edits, with the least waste, the plainest, like the most others, and at the most suspicious lines. */
const ranked = (lines: ReadonlyArray<CodeLine>, fixes: List<Vetted>): List<Vetted> => {
  const total =
    (value: (edit: Edit) => number) =>
    ({ edits }: Vetted): number =>
      edits.reduce((sum, edit) => sum + value(edit), 0)
  return fixes
    .sortBy(total(({ span }) => lines.findIndex((line) => line.span === span)))
    .sortBy((fix) => -fixes.count((other) => differenceOf(fix, other) === undefined))
    .sortBy(total(({ kind }) => KINDS.indexOf(kind)))
    .sortBy(({ oddness }) => oddness)
    .sortBy(({ waste }) => waste)
    .sortBy(total(({ kind }) => (kind === 'words' ? 2 : 1)))
    .sortBy(({ doubt }) => Number(doubt !== undefined))
}

const differenceOf = (a: Vetted, b: Vetted): Disagreement | undefined =>
  Seq(a.results)
    .zip<Result>(Seq(b.results))
    .flatMap(([{ start, values }, other]) =>
      values.flatMap(([location, value], at) => {
        const rival = other.values[at]?.[1] ?? value
        const sides = [
          { repair: a.edits, value },
          { repair: b.edits, value: rival },
        ]
        return rival === value ? [] : [{ start, location, sides }]
      }),
    )
    .first()

/** Changes to one line are one idea, and so is a new line, wherever it goes. */
const isAlike = (a: Edit, b: Edit): boolean =>
  a.kind === 'insertion' && b.kind === 'insertion'
    ? a.span === b.span || a.fix.lines[0]?.trim() === b.fix.lines[0]?.trim()
    : a.span === b.span

const isSameIdea = (a: Vetted, b: Vetted): boolean =>
  a.edits.every((one) => b.edits.some((other) => isAlike(one, other))) ||
  // New lines that do the same are one idea too, as are pairs that do.
  ((a.edits.length + b.edits.length > 2 ||
    [...a.edits, ...b.edits].every(({ kind }) => kind === 'insertion')) &&
    differenceOf(a, b) === undefined)

const changeAt = (edit: Edit, line: string): string =>
  edit.kind === 'insertion' ? `one more line ${sideOf(edit)} ${line}` : `a small change at ${line}`

const sentenceOf = (edit: Edit, repair: Repair, tests: string): string => {
  const own = edit.kind === 'insertion' ? changeAt(edit, 'this one') : 'a small change here'
  const others = repair
    .filter((one) => one !== edit)
    .map((one) => changeAt(one, `line ${one.span.line}`))
  const subject = others.length > 0 ? `with ${listed(others, 'and')}, ${own}` : own
  return `${subject.replace(/^./, (letter) => letter.toUpperCase())} makes every ${tests} pass.`
}

const doubtText = (doubt: Doubt): string => {
  if (doubt.kind === 'cell')
    return `But that may be luck: the program then ${doubt.isWritten ? 'writes' : 'reads'} ${doubt.cell}, which it has no other use for.`
  const { status, steps } = doubt.ending
  const ending =
    status === 'limit'
      ? `is still running after ${plural(steps, 'step')}`
      : status === 'loops'
        ? 'never ends'
        : 'faults'
  return `But that may be luck: from ${doubt.start}, the program then ${ending}.`
}

const suspectsOf = ({ edits, doubt }: Vetted, tests: string): ReadonlyArray<Suspect> =>
  edits
    .filter(({ span }, at) => edits.findIndex((one) => one.span === span) === at)
    .map((edit) => ({
      span: edit.span,
      reason: [sentenceOf(edit, edits, tests), ...(doubt ? [doubtText(doubt)] : [])].join(' '),
      repair: edits,
      doubt,
    }))

const reasonOfParts = ({ faulted, sliced, failing, passing }: Parts): string => {
  const runs = `runs in ${plural(failing, 'failing case')} and ${grouped(passing)} that ${passing === 1 ? 'passes' : 'pass'}`
  if (faulted > 0) return `The run faults here in ${plural(faulted, 'case')}.`
  return sliced > 0 ? `What goes wrong depends on this line, which ${runs}.` : `This line ${runs}.`
}

/** `lines` are in the order of suspicion. The best fix's rival, if it has one, is listed next to it. */
export const named = (
  lines: ReadonlyArray<CodeLine>,
  evidence: ReadonlyArray<Evidence>,
  fixes: List<Vetted>,
): { readonly suspects: ReadonlyArray<Suspect>; readonly disagreement?: Disagreement } => {
  const all = ranked(lines, fixes)
  const best = all.first()
  const rival =
    best &&
    all.find((other) => other.doubt === undefined && differenceOf(best, other) !== undefined)
  const ideas = all.reduce(
    (kept, fix) => (kept.some((other) => isSameIdea(fix, other)) ? kept : [...kept, fix]),
    [best, rival].filter((one) => one !== undefined),
  )
  const kinds = OrderedSet(
    evidence.map(({ tried }) => (tried.start === undefined ? 'case' : 'trial')),
  )
  const mended = ideas
    .map((fix) => suspectsOf(fix, listed([...kinds], 'and')))
    .reduce(
      (shown, more, at) =>
        at < 2 || shown.length + more.length <= MOST_NAMED ? [...shown, ...more] : shown,
      [],
    )
  const others = Seq(lines)
    .filter(({ span }) => mended.every((one) => one.span !== span))
    .map(({ span }) => ({ span, parts: partsOf(evidence, span) }))
    .filter(({ parts }) => parts.failing > 0)
    .map(({ span, parts }) => ({ span, reason: reasonOfParts(parts), repair: undefined }))
  const room = (best === undefined ? MOST_NAMED : FEWEST_NAMED) - mended.length
  return {
    suspects: [...mended, ...others.take(Math.max(0, room))],
    disagreement: best && rival && differenceOf(best, rival),
  }
}
