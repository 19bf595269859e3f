/**
 * From the two machines at the first command to a verdict. They agree if the effect of every command
 * appears. An optimiser need not show each, so it is enough that it stores no other value than the
 * VM does, and ends alike. Otherwise the translation departs, and what is left is to say where.
 */

import type { Setup } from '../../../../core/run/setup'
import type { LockstepResult } from '../../../../core/run/translation'
import * as W from '../../../../core/run/work'
import { stackPointer } from '../../vm/ram'
import { writesWithin } from './agreement'
import { blame, isPlain, type Blame } from './blame'
import { departureAt, departureOf } from './departure'
import { endOfCpu, endsAlike, type Last } from './ends'
import { CLOSELY, follow, following, MERGING, PATIENTLY, TURNS_KEPT } from './follow'
import type { Failed, Followed, Pair } from './follow'
import { resultCell, type Model } from './moves'
import { firstWrongStore } from './stores'

/** What a verdict is on. */
export interface Context {
  readonly model: Model
  readonly translated: Setup
  readonly first: Pair
  readonly last: Last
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

/** The verdict on two that have agreed for as long as the VM could be followed, which is not to an end. */
const cutOff = ({ model, last }: Context, steps: number): LockstepResult => {
  const command = model.commands[last.state.pc]?.command
  const builtIn = command?.op === 'built-in' && {
    span: command.span,
    message: `${command.name} is built into the VM, and the CPU has no OS`,
  }
  return { verdict: 'unknown', steps, reason: builtIn || last.outcome }
}

/** Whether two that have agreed to the VM's last state stay so. Where the VM idles, the CPU must too. */
const staysAgreed = ({ model, translated, last }: Context, pair: Pair): W.Work<boolean> =>
  last.outcome.status === 'halted' || !last.isOver
    ? W.done(last.isOver)
    : W.map(endOfCpu(translated, pair, last), (end) => endsAlike(model, pair, last, end))

const departs = (
  { model, translated }: Context,
  blamed: Blame,
  ...more: ReadonlyArray<string>
): LockstepResult => {
  const departure = departureOf(model, translated.program, blamed)
  const steps = blamed.guess.move.before.steps
  return { ...departure, verdict: 'departs', steps, findings: [...departure.findings, ...more] }
}

/** Whether the VM is cut off so soon that merged commands need show nothing before it is. */
const isNearCut = ({ last }: Context, { vm }: Pair): boolean =>
  !last.isOver && last.steps - vm.steps < MERGING.commands

/** Any translation shows the state after these. */
const NEVER_MERGED = ['function', 'call', 'return']

/**
 * Whether an effect was missed because its command is merged with others. The two then soon agree
 * again, and stay so. As with stores, the command's result may be left out, but not be another.
 */
const isMerged = (context: Context, failed: Failed): boolean => {
  const { move, cpu } = failed.turn
  if (failed.status !== 'missed' || NEVER_MERGED.includes(move.command.op)) return false
  const again = follow(context.model, MERGING, failed, move.vm.steps)
  const later = follow(context.model, MERGING, again, move.vm.steps + TURNS_KEPT)
  const result = resultCell(move) ?? 0
  const isAnotherResult =
    result >= stackPointer(again.vm.state.stack) &&
    writesWithin(again.cpu.steps - cpu.steps, cpu).some(({ address }) => address === result)
  return (later.status !== 'missed' || isNearCut(context, later)) && !isAnotherResult
}

/** The verdict on an optimiser that has agreed again and again, up to the VM's last state. */
const ofLastState = (context: Context, from: Failed, pair: Pair): W.Work<LockstepResult> => {
  const { model, translated, first, last } = context
  const unseen = from.turn.move.command.span
  return W.andThen(firstWrongStore(model, first, last.steps, pair.cpu.steps), (wrong) => {
    if (wrong) {
      const departure = departureAt(translated.program, wrong, unseen)
      return W.done({ ...departure, verdict: 'departs', steps: wrong.due.step })
    }
    return W.map(staysAgreed(context, pair), (stays): LockstepResult =>
      stays
        ? { verdict: 'agrees', steps: pair.vm.steps, unseen }
        : departs(context, blame(model, from)),
    )
  })
}

/** Follows a translation that merges commands, from the first effect that it did not show. */
const ofOptimiser = (context: Context, from: Failed): W.Work<LockstepResult> => {
  const { model, last } = context
  return W.andThen(following(model, MERGING, from, last.steps), (followed) => {
    if (followed.status === 'unspecified') return W.done(unknownAt(followed, UNSPECIFIED))
    if ('turn' in followed && !isNearCut(context, followed))
      return W.done(
        last.isOver ? departs(context, blame(model, followed), MERGED) : unknownAt(followed, LOST),
      )
    return last.isOver
      ? ofLastState(context, from, followed)
      : W.done(cutOff(context, followed.vm.steps))
  })
}

/** Where two depart that are not known to agree. A failure of the close search counts only if a lookahead bears it out. */
const ofFailure = (context: Context, close: Followed, failed: Failed): W.Work<LockstepResult> => {
  if (failed.status === 'unspecified') return W.done(unknownAt(failed, UNSPECIFIED))
  const first = 'turn' in close ? close : failed
  const early = blame(context.model, first)
  const merged = isPlain(early) ? undefined : [first, failed].find((one) => isMerged(context, one))
  return merged
    ? ofOptimiser(context, merged)
    : W.done(departs(context, early.isShown ? early : blame(context.model, failed)))
}

/** Whether a translation that has not shown some effect does all that is asked of an optimiser. */
const isFaithful = ({ model, translated, first, last }: Context, from: Pair): W.Work<boolean> =>
  W.andThen(endOfCpu(translated, from, last), (end) =>
    endsAlike(model, from, last, end)
      ? W.map(firstWrongStore(model, first, last.steps, end.steps), (wrong) => wrong === undefined)
      : W.done(false),
  )

const ofUnseen = (context: Context, close: Followed, failed: Failed): W.Work<LockstepResult> => {
  const { isOver, steps } = context.last
  const unseen = failed.status === 'missed' ? failed.turn.move.command.span : undefined
  return W.andThen(isOver ? isFaithful(context, failed) : W.done(false), (agrees) =>
    agrees ? W.done({ verdict: 'agrees', steps, unseen }) : ofFailure(context, close, failed),
  )
}

const ofAllSeen = (context: Context, pair: Pair): W.Work<LockstepResult> =>
  W.map(staysAgreed(context, pair), (stays) =>
    stays ? { verdict: 'agrees', steps: pair.vm.steps } : cutOff(context, pair.vm.steps),
  )

/** Follows the two closely for as long as that works, and then with patience. */
export const verdictOn = (context: Context): W.Work<LockstepResult> => {
  const { model, first, last } = context
  return W.andThen(following(model, CLOSELY, first, last.steps), (close) =>
    W.andThen(following(model, PATIENTLY, close, last.steps), (followed) =>
      'turn' in followed ? ofUnseen(context, close, followed) : ofAllSeen(context, followed),
    ),
  )
}
