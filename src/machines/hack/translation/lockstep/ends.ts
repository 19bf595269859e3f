/** Runs each machine by itself, to its end. A translator that optimises may show no state before that. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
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
import { peek, stackPointer, wholeRam } from '../../vm/ram'
import type { Hack } from '../../vm/state'
import { seek, withStatic, type Addresses, type Side } from './agreement'
import type { Pair } from './follow'
import { cellPoppedBy, moveFrom, PATIENCE, type Model } from './moves'
import { returnAddressOf } from './returns'

/** A machine at the end of its run. */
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

/** The end of the VM's run. */
export interface Last extends End<Hack> {
  /** Whether the program has done all that it will: it has halted, or idles in a loop that stores nothing. */
  readonly isOver: boolean
  /** Where the CPU must go, if the run ends by returning from the frame that it started with. */
  readonly exit?: number
}

const isIdle = ({ commands }: Model, outcome: Outcome): boolean =>
  outcome.status === 'loops' &&
  !commands.some(({ command }) => command.op === 'pop' && outcome.loop.spans.includes(command.span))

/** Even an optimiser shows the state in which a loop starts again. */
const atTopOfLoop = (model: Model, from: Side<Hack>): Side<Hack> =>
  tailRec(from, (vm: Side<Hack>) => {
    const move = moveFrom(model, vm)
    if (move === undefined) return E.right(vm)
    const isBack = move.command.op.endsWith('goto') && move.vm.state.pc <= vm.state.pc
    return isBack ? E.right(move.vm) : E.left(move.vm)
  })

const lastOf = (model: Model, first: Pair, end: End<Hack>): Last => {
  const { outcome, state } = end
  if (isIdle(model, outcome)) return { ...atTopOfLoop(model, end), outcome, isOver: true }
  const hasReturned =
    state.pc >= model.commands.length &&
    state.calls === undefined &&
    state.pointers.local !== first.vm.state.pointers.local
  const exit = hasReturned ? returnAddressOf(first.vm.state, first.cpu.state) : undefined
  return { ...end, isOver: outcome.status === 'halted', exit }
}

/** The CPU has no built-ins, so the VM's run ends at the first. */
export const endOfVm = (model: Model, setup: Setup, first: Pair): W.Work<Last> =>
  W.map(
    toEnd(
      setup,
      first.vm,
      (state) => cellPoppedBy(model, state),
      ({ pc }) => model.commands[pc]?.command.op === 'built-in',
    ),
    (end) => lastOf(model, first, end),
  )

/** More instructions than the plainest translation takes for a command, on average. */
const INSTRUCTIONS_A_COMMAND = 64

const hasLeft = ({ exit, state }: Last, { pc, memory }: Cpu): boolean =>
  pc === exit && Memory.get(memory, 0) === stackPointer(state.stack)

/** Runs the CPU on from where the two agreed. */
export const endOfCpu = (setup: Setup, { vm, cpu }: Pair, last: Last): W.Work<End<Cpu>> => {
  const maxSteps = PATIENCE + INSTRUCTIONS_A_COMMAND * (last.steps - vm.steps)
  return W.map(
    toEnd({ ...setup, maxSteps }, cpu, cellWrittenBy, (state) => hasLeft(last, state)),
    (end) => ({ ...end, steps: cpu.steps + end.steps }),
  )
}

/** A translation leaves by the same way as its program, and stays in a loop if that does. */
const stopsAlike = (model: Model, last: Last, { state, outcome }: End<Cpu>): boolean => {
  if (last.exit !== undefined) return hasLeft(last, state)
  const isInLoop =
    last.outcome.status === 'loops' || model.commands[last.state.pc]?.command.op === 'goto'
  return isInLoop ? state.halted || outcome.status === 'loops' : outcome.status !== 'fault'
}

/** Whether two that agreed at some point stop alike, and with the same RAM. */
export const endsAlike = (model: Model, { vm, cpu }: Pair, last: Last, end: End<Cpu>): boolean => {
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
  return stopsAlike(model, last, end) && seek(goal, end, PATIENCE) !== undefined
}
