/** Runs each machine by itself, to its end. A translator that optimises may show no state before that. */

import { runFindingLoops, type Outcome } from '../../../../core/run/run'
import type { Setup } from '../../../../core/run/setup'
import { inTimeSlices } from '../../../../core/run/time-slices'
import { stopOnStep } from '../../../../core/run/stop'
import * as W from '../../../../core/run/work'
import type { State } from '../../../../core/state/location'
import * as Memory from '../../../../core/state/memory'
import { cellWrittenBy } from '../../cpu/instructions'
import type { Cpu } from '../../cpu/state'
import { isIn, STACK } from '../../layout'
import { peek, wholeRam } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import { seek, withStatic, type Addresses, type Side } from './agreement'
import { PATIENCE, type Pair } from './follow'
import { cellPoppedBy, type Model } from './moves'

export interface End<S> extends Side<S> {
  readonly outcome: Outcome
}

/** A run also ends, as `stopped`, before a step that `isBeyond` holds for. */
const toEnd = <S extends State>(
  setup: Setup,
  from: Side<S>,
  cellWritten: (state: S) => number | undefined,
  isBeyond: (state: S) => boolean,
): W.Work<End<S>> => {
  const noted = (statics: Addresses, state: State): Addresses =>
    withStatic(statics, cellWritten(state as S))
  const running = inTimeSlices(
    { ...setup, initial: from.state },
    from.statics,
    (known, run, step) => {
      if (isBeyond(run.outcome.state as S))
        return [known, { ...run, outcome: { ...run.outcome, status: 'stopped' } }]
      const statics = noted(known, run.outcome.state)
      const stop = stopOnStep(
        (_, after) => noted(statics, after) !== statics || isBeyond(after as S),
      )
      const { outcome, saved } = runFindingLoops(setup, run, step, stop)
      return [
        statics,
        {
          saved,
          outcome: outcome.status === 'stopped' ? { ...outcome, status: 'paused' } : outcome,
        },
      ]
    },
  )
  return W.map(running, ([statics, outcome]) => ({
    steps: outcome.steps,
    state: outcome.state as S,
    statics,
    outcome,
  }))
}

/** The CPU has no built-ins, so the VM's run ends at the first. */
export const endOfVm = (model: Model, setup: Setup, { vm }: Pair): W.Work<End<Hack>> =>
  toEnd(
    setup,
    vm,
    (state) => cellPoppedBy(model, state),
    ({ pc }) => model.commands[pc]?.command.op === 'built-in',
  )

/** More instructions than the plainest translation takes for a command, on average. */
const INSTRUCTIONS_A_COMMAND = 64

/** Whether the CPU, run on from where the two agreed, ends with the VM's last RAM. */
export const endsAlike = (setup: Setup, { vm, cpu }: Pair, last: End<Hack>): W.Work<boolean> => {
  const maxSteps = PATIENCE + INSTRUCTIONS_A_COMMAND * (last.steps - vm.steps)
  return W.map(
    toEnd({ ...setup, maxSteps }, cpu, cellWrittenBy, () => false),
    (end: End<Cpu>) => {
      const stored = Memory.differences(vm.state.memory, last.state.memory)
      // The frame of the start code has no call in the VM, but it has a return address too.
      const isStartFrame = (address: number): boolean =>
        address === STACK.first &&
        peek(vm.state, address) !== Memory.get(cpu.state.memory, address) &&
        peek(vm.state, address) === peek(last.state, address)
      const goal = {
        vm: last,
        touched: Memory.differences(wholeRam(last.state), end.state.memory)
          .filterNot(isStartFrame)
          .toArray(),
        aboveStack: stored.filter((address) => isIn(STACK, address)).toArray(),
      }
      // Where both stop in a loop, the CPU may be elsewhere in it.
      return end.outcome.status !== 'fault' && seek(goal, end, PATIENCE) !== undefined
    },
  )
}
