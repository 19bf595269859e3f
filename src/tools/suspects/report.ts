/** Suspects as text and as JSON. */

import { grouped, plural, type Lines } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { clip, printable, toJson } from '../../core/errors/quoting'
import type { Sources } from '../../core/machine/machine'
import type { Source } from '../../core/source/source'
import { showSource } from '../report/describe'
import { STEPS_AT_FIRST, type Suspect, type Suspects } from './suspects'

/** Whether the program was shown to be right. */
export const hasPassed = ({ failed, agrees }: Suspects): boolean => failed === 0 && agrees !== false

/** How the cases went, in a sentence. */
export const summaryOf = ({ cases, failed, unfinished, agrees }: Suspects): string => {
  const share = cases === 1 ? 'The one case' : `${grouped(failed)} of ${plural(cases, 'case')}`
  if (unfinished > 0)
    return `${share} ${failed === 1 ? 'was' : 'were'} still running after ${plural(STEPS_AT_FIRST, 'step')}, and may never end.`
  if (failed > 0) return `${share} ${failed === 1 ? 'fails' : 'fail'}.`
  if (agrees === false)
    return 'No case fails, but it is unknown whether the program is like the model answer.'
  return `Every case passes${agrees ? ', and the program is like the model answer' : ` (${grouped(cases)} in all)`}, so no line is suspect.`
}

/** How far the answer can be trusted. */
export const caveatsOf = ({ cases, agrees, suspects, editsTried, isCutShort }: Suspects): Lines => {
  if (suspects.length === 0) return []
  const hasFix = suspects.some(({ fix }) => fix)
  const edits = plural(editsTried, 'edit')
  const basis = `This rests on ${plural(cases, 'case')}${agrees === undefined ? '' : ' and the model answer'}.`
  return [
    ...(isCutShort ? [`The search stopped early, after ${edits}.`] : []),
    ...(hasFix || editsTried === 0 || isCutShort
      ? []
      : [`None of ${edits} made every case pass: there may be more than one mistake.`]),
    hasFix && cases === 1 && agrees === undefined
      ? `${basis} With only one, a fix proves little: add more cases.`
      : basis,
  ]
}

/** A fix, as the lines that go and those that come. */
export const fixText = (sources: ReadonlyArray<Source>, { span, fix }: Suspect): Lines => {
  if (fix === undefined) return []
  const old =
    sources
      .find(({ name }) => name === span.file)
      ?.text.split('\n')
      .slice(fix.from - 1, fix.to) ?? []
  const marked =
    (mark: string) =>
    (line: string): string =>
      `${mark} ${printable(clip(line.trim().replaceAll('\t', ' '), 100))}`
  return [...old.map(marked('-')), ...fix.lines.map(marked('+'))]
}

export const suspectsText = (sources: Sources, found: Suspects, withFixes: boolean): Lines => [
  summaryOf(found),
  ...found.suspects.flatMap((suspect) => [
    `${showPlace(suspect.span)}: ${showSource(suspect.span).trim()}`,
    ...[suspect.reason, ...(withFixes ? fixText(sources, suspect) : [])].map((line) => `  ${line}`),
  ]),
  ...caveatsOf(found),
  ...(!withFixes && found.suspects.some(({ fix }) => fix) ? ['--fix shows the changes.'] : []),
]

export const suspectsJson = ({
  suspects,
  cases,
  failed,
  unfinished,
  agrees,
  isCutShort,
}: Suspects): string =>
  toJson({
    version: 1,
    suspects: suspects.map(({ span: { file, line }, reason, fix }) => ({
      file,
      line,
      reason,
      fix: fix ?? null,
    })),
    cases,
    failed,
    unfinished,
    agrees,
    whole: !isCutShort,
  })
