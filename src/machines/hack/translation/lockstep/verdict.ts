/** From the two machines at the first command to a verdict. */

import type { Span } from '../../../../core/errors/span'
import type { Setup } from '../../../../core/run/setup'
import type { LockstepResult } from '../../../../core/run/translation'
import * as W from '../../../../core/run/work'
import { stackPointer } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import { writesWithin } from './agreement'
import { blame, hasWrongResult, type Blame } from './blame'
import { departureOf } from './departure'
import { endsAlike, type End } from './ends'
import {
  allowance,
  CLOSELY,
  follow,
  following,
  MERGING,
  PATIENTLY,
  TURNS_KEPT,
  type Failed,
  type Followed,
  type Pair,
} from './follow'
import { resultCell, type Model } from './moves'

export interface Context {
  readonly model: Model
  readonly translated: Setup
  /** Where the VM's own run ends. */
  readonly last: End<Hack>
}

const UNSPECIFIED = 'this depends on a cell that the book leaves to the translator'
const MERGED = 'the translation merges commands, so the mistake may be in one of the next few'
const LOST =
  'the translation merges commands, and shows no later state of this run, which does not halt'

const unknownAt = ({ vm, turn }: Failed, message: string): LockstepResult => ({
  verdict: 'unknown',
  steps: vm.steps,
  reason: { span: turn.move.command.span, message },
})

/** The verdict on two that have agreed for as long as the VM could be followed. */
const atEnd = ({ model, last }: Context, steps: number, unseen?: Span): LockstepResult => {
  if (last.outcome.status === 'halted') return { verdict: 'agrees', steps, unseen }
  const command = model.commands[last.state.pc]?.command
  const builtIn = command?.op === 'built-in' && {
    span: command.span,
    message: `${command.name} is built into the VM, and the CPU has no OS`,
  }
  return { verdict: 'unknown', steps, reason: builtIn || last.outcome }
}

const departs = (
  { model, translated }: Context,
  blamed: Blame,
  ...more: ReadonlyArray<string>
): LockstepResult => {
  const departure = departureOf(model, translated.program, blamed)
  const steps = blamed.guess.move.before.steps
  return { ...departure, verdict: 'departs', steps, findings: [...departure.findings, ...more] }
}

/** Whether the VM stops without halting so soon that merged commands need show nothing before it does. */
const isCutOff = ({ last }: Context, { vm }: Pair): boolean =>
  last.outcome.status !== 'halted' && last.steps - vm.steps < MERGING.commands

/** Any translation shows the state after these. */
const NEVER_MERGED = ['function', 'call', 'return']

/**
 * Whether an effect was missed because the translator merged its command with others. The two then
 * soon agree again, and the CPU has made no other result that is gone by then.
 */
const isMerged = (context: Context, failed: Failed): boolean => {
  const { move, cpu } = failed.turn
  if (failed.status !== 'missed' || NEVER_MERGED.includes(move.command.op)) return false
  const cell = resultCell(move)
  const isWrittenWithin = (count: number): boolean =>
    writesWithin(count, cpu).some(({ address }) => address === cell)
  const again = follow(context.model, MERGING, failed, move.vm.steps)
  if (again.status === 'unspecified') return true
  if (again.vm === failed.vm)
    return cell !== undefined && isCutOff(context, failed) && !isWrittenWithin(allowance(move))
  const later = follow(context.model, MERGING, again, move.vm.steps + TURNS_KEPT)
  return (
    again.vm.steps > move.vm.steps &&
    (later.status !== 'missed' || isCutOff(context, later)) &&
    ((cell ?? 0) < stackPointer(again.vm.state.stack) ||
      !isWrittenWithin(again.cpu.steps - cpu.steps))
  )
}

const ofOptimiser = (context: Context, first: Failed): W.Work<LockstepResult> =>
  W.map(following(context.model, MERGING, first, context.last.steps), (followed) => {
    if (followed.status === 'unspecified') return unknownAt(followed, UNSPECIFIED)
    if (!('turn' in followed) || isCutOff(context, followed))
      return atEnd(context, followed.vm.steps, first.turn.move.command.span)
    return context.last.outcome.status === 'halted'
      ? departs(context, blame(context.model, followed), MERGED)
      : unknownAt(followed, LOST)
  })

/** The verdict on two that are not known to end alike. A failure of the close search counts only if a trial bears it out. */
const ofFailure = (context: Context, close: Followed, failed: Failed): W.Work<LockstepResult> => {
  if (failed.status === 'unspecified') return W.done(unknownAt(failed, UNSPECIFIED))
  const first = 'turn' in close ? close : failed
  const early = blame(context.model, first)
  // What a `push` seems to get wrong may be the result of the commands that it was merged with.
  const isPlain =
    early.isShown && hasWrongResult(early.guess) && early.guess.move.command.op !== 'push'
  const merged = isPlain ? undefined : [first, failed].find((one) => isMerged(context, one))
  return merged
    ? ofOptimiser(context, merged)
    : W.done(departs(context, early.isShown ? early : blame(context.model, failed)))
}

export const verdictFrom = (context: Context, first: Pair): W.Work<LockstepResult> => {
  const { model, translated, last } = context
  const ofEnds = (close: Followed, failed: Failed): W.Work<LockstepResult> => {
    if (last.outcome.status !== 'halted') return ofFailure(context, close, failed)
    const unseen = failed.status === 'missed' ? failed.turn.move.command.span : undefined
    return W.andThen(endsAlike(translated, failed, last), (isAlike) =>
      isAlike ? W.done(atEnd(context, last.steps, unseen)) : ofFailure(context, close, failed),
    )
  }
  return W.andThen(following(model, CLOSELY, first, last.steps), (close) =>
    W.andThen(following(model, PATIENTLY, close, last.steps), (followed) =>
      'turn' in followed ? ofEnds(close, followed) : W.done(atEnd(context, followed.vm.steps)),
    ),
  )
}
