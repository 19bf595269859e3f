/** Suspects as text and as JSON. */

import { showPlace } from '../../core/errors/places'
import { clip, printable, toJson } from '../../core/errors/quoting'
import { grouped, listed, plural, type Lines } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import type { Source } from '../../core/source/source'
import { showSource } from '../report/describe'
import { STEPS_AT_FIRST } from './cases'
import { sideOf, type Fix, type Repair } from './fix'
import type { Disagreement, Suspect } from './naming'
import type { Suspects } from './suspects'

/** Whether the program was shown to be right. */
export const hasPassed = ({ failed, agrees, contract, proof }: Suspects): boolean =>
  failed === 0 &&
  agrees !== false &&
  contract?.holds !== false &&
  (proof?.verdict ?? 'proved') === 'proved'

/** The cases that are no starts of the contract. */
const statedIn = ({ cases, contract }: Suspects): number => cases - (contract?.starts ?? 0)

const failuresIn = (found: Suspects): Lines => {
  const { unfinished, contract } = found
  const [cases, failed] = [statedIn(found), found.failed - (contract?.failed.length ?? 0)]
  const share = cases === 1 ? 'The one case' : `${grouped(failed)} of ${plural(cases, 'case')}`
  const running = `still running after ${plural(STEPS_AT_FIRST, 'step')}, and may never end`
  const ofCases =
    unfinished > 0 ? `${failed === 1 ? 'was' : 'were'} ${running}` : failed === 1 ? 'fails' : 'fail'
  return [
    ...(failed > 0 ? [`${share} ${ofCases}.`] : []),
    ...(contract?.failed.slice(-1) ?? []).map((start) =>
      unfinished > 0
        ? `From ${start}, the program was ${running}.`
        : `The contract is broken from ${start}.`,
    ),
  ]
}

/** How the cases went, in a sentence or two. */
export const summaryOf = (found: Suspects): string => {
  const { failed, agrees, contract } = found
  if (failed > 0) return failuresIn(found).join(' ')
  if (agrees === false)
    return 'No case fails, but it is unknown whether the program is like the model answer.'
  if (contract?.holds === false)
    return "No case fails, but no trial both met the contract's 'requires' and ended."
  const tests = listed(
    [...(statedIn(found) > 0 ? ['case'] : []), ...(contract ? ['trial of the contract'] : [])],
    'and',
  )
  const more = agrees
    ? ', and the program is like the model answer'
    : contract
      ? ''
      : ` (${grouped(found.cases)} in all)`
  return `Every ${tests} passes${more}, so no line is suspect.`
}

const placeOf = (repair: Repair): string =>
  `${repair.length > 1 ? 'lines' : 'line'} ${listed(
    repair.map(({ span }) => String(span.line)),
    'and',
  )}`

const disagreementText = ({ start, location, sides }: Disagreement): string => {
  const values = sides.map(
    ({ repair, value }, at) =>
      `the ${at === 0 ? 'first' : 'second'} (${placeOf(repair)}) gives ${location} = ${value}`,
  )
  return `Two fixes disagree: from ${start}, ${listed(values, 'and')}. Add a case that settles it.`
}

const proofText = ({ proof, failed }: Suspects): Lines => {
  const subject = failed > 0 ? 'The first fix' : 'The program'
  if (proof === undefined) return []
  return proof.verdict === 'proved'
    ? [`${subject} is proved to meet the contract.`]
    : [`${subject} is not proved: ${printable(proof.reason ?? '')}.`]
}

/** How far the answer can be trusted. */
export const caveatsOf = (found: Suspects): Lines => {
  const { agrees, contract, suspects, disagreement, editsTried, isCutShort } = found
  if (suspects.length === 0) return proofText(found)
  const hasFix = suspects.some(({ repair }) => repair)
  const edits = plural(editsTried, 'edit')
  const cases = statedIn(found)
  const grounds = [
    ...(cases > 0 ? [plural(cases, 'case')] : []),
    ...(agrees === undefined ? [] : ['the model answer']),
    ...(contract ? ['trials of the contract'] : []),
  ]
  const basis = `This rests on ${listed(grounds, 'and')}.`
  return [
    ...(disagreement ? [disagreementText(disagreement)] : []),
    ...(isCutShort ? [`The search stopped early, after ${edits}.`] : []),
    ...(hasFix || editsTried === 0 || isCutShort
      ? []
      : [`None of ${edits} and pairs of edits made every case pass.`]),
    hasFix && cases === 1 && grounds.length === 1
      ? `${basis} With only one, a fix proves little: add more cases.`
      : basis,
    ...proofText(found),
  ]
}

/** A repair, as the lines that go and those that come. Of several edits, each has its place. */
export const fixText = (sources: ReadonlyArray<Source>, repair: Repair = []): Lines =>
  repair.flatMap((edit) => {
    const { span, fix } = edit
    const old =
      sources
        .find(({ name }) => name === span.file)
        ?.text.split('\n')
        .slice(fix.from - 1, fix.to) ?? []
    const marked =
      (symbol: string) =>
      (line: string): string =>
        `${symbol} ${printable(clip(line.trim().replaceAll('\t', ' '), 100))}`
    return [
      ...(repair.length > 1 ? [`${sideOf(edit)} line ${span.line}:`] : []),
      ...old.map(marked('-')),
      ...fix.lines.map(marked('+')),
    ]
  })

export const suspectsText = (sources: Sources, found: Suspects, withFixes: boolean): Lines => [
  summaryOf(found),
  ...found.suspects.flatMap(({ span, reason, repair }, at, all) => {
    const isLast = repair !== all[at + 1]?.repair
    return [
      `${showPlace(span)}: ${showSource(span).trim()}`,
      ...[reason, ...(withFixes && isLast ? fixText(sources, repair) : [])].map(
        (line) => `  ${line}`,
      ),
    ]
  }),
  ...caveatsOf(found),
  ...(!withFixes && found.suspects.some(({ repair }) => repair)
    ? ['--fix shows the changes.']
    : []),
]

/** A repair of one edit is a `fix`, and any other is `edits`. */
export const fixesOf = ({
  repair = [],
}: Suspect): { readonly fix?: Fix; readonly edits?: ReadonlyArray<Fix> } => {
  const edits = repair.map(({ fix }) => fix)
  return edits.length > 1 ? { edits } : { fix: edits[0] }
}

export const suspectsJson = ({
  suspects,
  cases,
  failed,
  unfinished,
  agrees,
  contract,
  proof,
  disagreement,
  isCutShort,
}: Suspects): string =>
  toJson({
    version: 1,
    suspects: suspects.map((suspect) => {
      const {
        span: { file, line },
        reason,
        doubt,
      } = suspect
      const { fix = null, edits } = fixesOf(suspect)
      return { file, line, reason, fix, edits, doubtful: doubt && true }
    }),
    disagreement: disagreement && {
      start: disagreement.start,
      location: disagreement.location,
      values: disagreement.sides.map(({ value }) => value),
    },
    cases,
    failed,
    unfinished,
    agrees,
    holds: contract?.holds,
    proof,
    whole: !isCutShort,
  })
