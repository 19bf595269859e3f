/** Failed expectations and trials as warnings, and the way from one of them to the lines at fault. */

import * as E from 'fp-ts/Either'
import { constUndefined } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import * as t from 'io-ts'
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CancellationToken,
  type CodeAction,
  type Diagnostic,
  type Position,
} from 'vscode-languageserver'
import type { Span } from '../../core/errors/span'
import type { Machine, Sources } from '../../core/machine/machine'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { AnyOptions } from '../../machines/index'
import { iterate } from '../../node/iterate'
import { commandLine, pathWord } from '../../tools/report/command-line'
import { replacementsIn } from '../../tools/suspects/fix'
import type { Suspect } from '../../tools/suspects/naming'
import { caveatsOf, summaryOf } from '../../tools/suspects/report'
import { ownSuite } from '../../tools/suspects/suite'
import { findSuspects } from '../../tools/suspects/suspects'
import { testByLine, type Lead, type LineResult } from '../../tools/testing/by-line'
import { optionsOfCase } from '../../tools/testing/chosen-case'
import { casesIn, directivesIn } from '../../tools/testing/directives'
import { DEBUG_COMMAND, type TrialLaunch } from '../extras'
import { toDiagnostic, type Published } from './diagnostics'
import type { Document } from './documents'
import type { Subject } from './subject'

export const SUSPECTS_COMMAND = 'svm.suspects'

/** Other requests are answered between its time slices. If it is cancelled, it gives what it has. */
const performed = <A>(first: W.Work<A>, token?: CancellationToken): Promise<A | undefined> =>
  iterate<W.Work<A>, A | undefined>(first, async (paused) => {
    const work = token?.isCancellationRequested ? W.interrupted(paused) : paused
    if (E.isRight(work)) return work
    if (token?.isCancellationRequested) return E.right(undefined)
    return E.left(W.resumed(work, performance.now()))
  })

const inEachFile = <A extends { readonly span: Span }>(
  program: ReadonlyArray<Document>,
  items: ReadonlyArray<A>,
  describe: (item: A, document: Document) => Omit<Diagnostic, 'range'>,
): Published =>
  program.map((document) => ({
    uri: document.uri,
    version: document.version,
    diagnostics: items
      .filter(({ span }) => span.file === document.source.name)
      .map((item) => ({
        range: document.rangeOf(item.span),
        source: 'svm',
        ...describe(item, document),
      })),
  }))

/** Tests follow every key, so they get this many seconds, and a run this many steps. */
const [SECONDS, STEPS] = [1, 1_000_000]

const [FAILED, UNDECIDED] = ['expectation', 'expectation-undecided']

const untested = (machine: Machine, sources: Sources): ReadonlyArray<LineResult> =>
  directivesIn(machine, sources)
    .slice(0, 1)
    .map(({ span }) => ({
      span,
      status: 'skip',
      words: 'the cases take too long to test here; run svm test',
      isCutOff: true,
    }))

/** A failed trial's diagnostic carries its launch. */
const Launch = t.type({ options: AnyOptions, at: t.number })

const launchOf = (
  machine: Machine,
  sources: Sources,
  { case: chosen, step = 0 }: Lead,
): TrialLaunch | undefined => {
  const options =
    chosen.trial && optionsOfCase(casesIn(machine, sources), chosen, { machine: machine.name })
  return options && E.isRight(options) ? { options: options.right, at: step } : undefined
}

/** What to tell an editor that the server cannot make start a debugger. */
export const callToDebug = ({ document }: Subject, launch: unknown): string | undefined =>
  E.toUnion(
    E.bimap(
      constUndefined,
      ({ options, at }: TrialLaunch) =>
        `To travel through it: ${commandLine(['debug', pathWord(document.source.name), '--at', String(at)], options)}`,
    )(Launch.decode(launch)),
  )

/** The expectations and clauses of a program that loads, but for those that pass. */
export const failures = async (
  machine: Machine,
  program: ReadonlyArray<Document>,
): Promise<Published> => {
  const sources = program.map(({ source }) => source)
  if (!isNonEmpty(sources)) return []
  const testing = () => testByLine(machine, sources, { options: {}, steps: STEPS, running })
  const results = (await performed(W.within(SECONDS, testing))) ?? untested(machine, sources)
  return inEachFile(
    program,
    results.filter(({ status, isCutOff, problem }) => status === 'fail' || isCutOff || problem),
    ({ status, words, isCutOff, problem, lead }, document) =>
      problem
        ? toDiagnostic(problem, document, status === 'fail' ? 'error' : 'warning')
        : {
            severity: isCutOff ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning,
            code: isCutOff ? UNDECIDED : FAILED,
            message: words,
            data: lead && launchOf(machine, sources, lead),
          },
  )
}

/** A suspect's diagnostic carries its fix, for the version of the file that it was found in. */
const Carried = t.type({
  version: t.number,
  fixes: t.array(t.type({ from: t.number, to: t.number, lines: t.array(t.string) })),
})

const suspicion = (
  { reason, repair }: Suspect,
  { version }: Document,
): Omit<Diagnostic, 'range'> => ({
  severity: DiagnosticSeverity.Warning,
  code: 'suspect',
  message: `Suspect: ${reason}`,
  data: { version, fixes: repair?.map(({ fix }) => fix) },
})

/** What to tell the user, and the lines to mark. */
export const suspectsIn = async (
  { writing: { machine }, program }: Subject,
  token: CancellationToken,
): Promise<readonly [string, Published]> => {
  const sources = program.map(({ source }) => source)
  const work = isNonEmpty(sources) && findSuspects(ownSuite(machine, sources, {}), sources)
  const found = work && (await performed(work, token))
  if (!found) return ['The cases had not run when the search was stopped.', []]
  if (E.isLeft(found)) return ['A case cannot run. Mend its errors first.', []]
  const summary = [summaryOf(found.right), ...caveatsOf(found.right)].join(' ')
  return [summary, inEachFile(program, found.right.suspects, suspicion)]
}

/** What can be done about one of these diagnostics. */
export const actionsOn = (
  { uri, version, source, newline, rangeOf }: Document,
  diagnostic: Diagnostic,
): ReadonlyArray<CodeAction> => {
  const common = { kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] }
  if (diagnostic.code === FAILED || diagnostic.code === UNDECIDED) {
    const action = (
      title: string,
      command: string,
      ...more: ReadonlyArray<unknown>
    ): CodeAction => ({
      ...common,
      title,
      command: { title, command, arguments: [uri, ...more] },
    })
    return [
      ...(diagnostic.data
        ? [action('Debug this start, at the step where it fails', DEBUG_COMMAND, diagnostic.data)]
        : []),
      action('Find the line at fault', SUSPECTS_COMMAND),
    ]
  }
  if (!Carried.is(diagnostic.data) || diagnostic.data.version !== version) return []
  const { fixes } = diagnostic.data
  const startOf = (line: number): Position => rangeOf({ line, column: 1, length: 0 }).start
  const edits = replacementsIn(source.text, fixes).map(({ from, to, text }) => ({
    range: { start: startOf(from), end: startOf(to + 1) },
    newText: text.replaceAll('\n', newline),
  }))
  return [
    {
      ...common,
      title:
        fixes.length > 1
          ? `Make the ${fixes.length} changes that pass every case`
          : 'Make the change that passes every case',
      edit: { changes: { [uri]: edits } },
    },
  ]
}
