/** A verdict, in words and as JSON. */

import { List } from 'immutable'
import { asFlags } from '../../../core/errors/sentences'
import { showPlace } from '../../../core/errors/places'
import { printable, toJson } from '../../../core/errors/quoting'
import { fewOf, plural, type Lines } from '../../../core/errors/wording'
import { locatedAll } from '../../../core/machine/locate'
import { syntaxOf } from '../../../core/machine/machine'
import { namedIn, treesAtStart, type Harness } from '../trials/harness'
import { failureOf, witnessText } from '../trials/report'
import type { Witness } from '../trials/witness'
import type { Decision, Proved, Unknown } from './verdict'

const variedText = ({ setup: { program }, contract, variesNamed, varies }: Harness): string => {
  if (!contract.vary && !variesNamed) return 'every register and cell'
  const named =
    contract.vary?.flatMap((name) => locatedAll(program, name)) ??
    namedIn(program, treesAtStart(contract))
  return fewOf(named.filter(varies).map(({ name }) => name)) || 'nothing'
}

const methodText = ({ method, starts = 0 }: Proved): string =>
  ({
    paths: 'following every path',
    induction: 'induction',
    exhaustion: `running ${plural(starts, 'start')}, which are all that matter`,
    unrolling: 'following each loop to its end',
  })[method]

const provedText = (harness: Harness, proved: Proved): Lines => {
  const { setup, fixed } = harness
  const byHead = List(proved.invariants).groupBy(({ span }) => span)
  return [
    'Proved: from every allowed start, the program halts with no fault and meets its contract.',
    `  varied: ${variedText(harness)}${setup.program.wordSize ? '' : ', with integers of any size'}`,
    ...(fixed.length > 0 ? [`  fixed:  ${fewOf(fixed.map(({ name }) => name))}`] : []),
    `  method: ${methodText(proved)}`,
    ...[...byHead].flatMap(([span, invariants]) => [
      `It found what the loop at ${showPlace(span)} keeps true. You can paste this above that line:`,
      ...invariants.map(
        ({ text }) =>
          `  ${syntaxOf(setup.machine, span.file).lexicon.lineComment}@ invariant ${text}`,
      ),
    ]),
  ].map(printable)
}

const unknownText = ({ reason, hint, state = [] }: Unknown): Lines =>
  [
    `Unknown: ${reason}.`,
    ...(state.length > 0
      ? [
          '  All that is known at the loop holds in this state, and yet the next round goes wrong. No run need reach it:',
          `    ${state.map(([name, value]) => `${name} = ${value}`).join(', ')}`,
        ]
      : []),
    `  hint: ${hint}`,
  ].map(printable)

/** `name` is the program's, for the call that opens the debugger. */
export const decisionText = (
  name: string,
  harness: Harness,
  decision: Decision,
  formatter = asFlags,
): Lines => {
  if (decision.kind === 'proved') return provedText(harness, decision)
  return decision.kind === 'unknown'
    ? unknownText(decision)
    : [
        'Refuted: there is an allowed start that breaks the contract.',
        ...witnessText(name, harness, decision.witness, formatter),
      ]
}

const valuesOf = (entries: Iterable<readonly [string, bigint]>): Readonly<Record<string, string>> =>
  Object.fromEntries([...entries].map(([name, value]) => [name, String(value)]))

/** A fault or an endless loop is placed at its instruction. */
const brokenBy = (harness: Harness, witness: Witness): object => {
  const { kind, clause, outcome } = witness
  const { span, words } = failureOf(harness, witness)
  const { file, line } = clause?.span ?? harness.setup.program.spanAt(outcome.state) ?? span
  return { kind, file, line, step: outcome.steps, message: words.join('\n') }
}

const detailsOf = (harness: Harness, decision: Decision): object => {
  if (decision.kind === 'refuted')
    return { start: valuesOf(decision.witness.start), broken: brokenBy(harness, decision.witness) }
  if (decision.kind === 'unknown') {
    const { partial, reason, hint, state } = decision
    return { partial, reason, hint, state: state && valuesOf(state) }
  }
  const { method, starts, invariants } = decision
  return {
    method,
    starts,
    invariants: invariants.map(({ span, text }) => ({ line: span.line, text })),
  }
}

/** One object, on one line. */
export const decisionJson = (harness: Harness, decision: Decision): string =>
  toJson({ version: 1, verdict: decision.kind, ...detailsOf(harness, decision) })
