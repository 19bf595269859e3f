/**
 * An optimiser may leave a store out, but it does not store another value. So the values that the
 * CPU gives a variable must be some of those that the VM gives it, in the same order.
 */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, OrderedMap } from 'immutable'
import * as W from '../../../../core/run/work'
import { isIn, STACK, STATICS } from '../../layout'
import type { Hack } from '../../vm/state'
import type { Command } from '../../vm/syntax'
import type { Side } from './agreement'
import type { Pair } from './follow'
import { cellPoppedBy, moveFrom, type Model } from './moves'
import { startTracing, traceStep, type Made } from './tracing'

/** A store of the VM's. `step` is how many were done before it. */
interface Due {
  readonly value: number
  readonly step: number
  readonly command: Command<number>
}

/** The stores to each cell. The cells are in the order of their first. */
type Stores<A> = OrderedMap<number, List<A>>

/** Some milliseconds of work. */
const TIME_SLICE = 2 ** 14

/** Repeats a step for as long as it gives a result. */
const repeated = <A>(first: A, next: (current: A) => A | undefined): W.Work<A> =>
  tailRec([first, 0] as readonly [A, number], ([current, count]) => {
    if (count === TIME_SLICE) return E.right(W.pause('stores', () => repeated(current, next)))
    const following = next(current)
    return following ? E.left([following, count + 1] as const) : E.right(W.done(current))
  })

/** A `pop` stores, and so does a `return`, in `argument 0`. */
const storesOfVm = (model: Model, first: Side<Hack>, until: number): W.Work<Stores<Due>> =>
  W.map(
    repeated({ vm: first, stores: OrderedMap<number, List<Due>>() }, ({ vm, stores }) => {
      const move = vm.steps < until ? moveFrom(model, vm) : undefined
      if (move === undefined) return undefined
      const [{ command }, { pointers, stack }] = [move, vm.state]
      const cell = command.op === 'return' ? pointers.argument : cellPoppedBy(model, vm.state)
      if (cell === undefined) return { vm: move.vm, stores }
      const due = { value: stack?.top ?? 0, step: vm.steps, command }
      return { vm: move.vm, stores: stores.update(cell, List(), (all) => all.push(due)) }
    }),
    ({ stores }) => stores,
  )

/** A store of the CPU's that the VM does not make, and the one that was due in that cell. */
export interface WrongStore {
  readonly cell: number
  readonly due: Due
  readonly made: Made
  /** Present if the store went to this other cell, where the VM makes none. */
  readonly stray?: number
}

/** Matches each store that was made with the earliest that is still due. */
const wrongIn = (cell: number, dues: List<Due>, mades: List<Made>): WrongStore | undefined =>
  tailRec([dues, mades] as const, ([stillDue, unmatched]) => {
    const [made, due] = [unmatched.first(), stillDue.first() ?? dues.last()]
    if (made === undefined || due === undefined) return E.right(undefined)
    const at = stillDue.findIndex(({ value }) => value === made.value)
    return at < 0
      ? E.right<never, WrongStore | undefined>({ cell, due, made })
      : E.left([stillDue.skip(at + 1), unmatched.rest()] as const)
  })

/** Which cell holds a static is the translator's choice, so any that ends with its value may be the one. */
const wrongInStatics = (ofVm: Stores<Due>, ofCpu: Stores<Made>): ReadonlyArray<WrongStore> => {
  const none: ReadonlyArray<WrongStore> = []
  const { found } = ofVm.reduce(
    ({ found, free }, dues, cell) => {
      const candidates = free
        .filter((mades) => mades.last()?.value === dues.last()?.value)
        .map((mades) => wrongIn(cell, dues, mades))
      const [own, wrong] = [candidates.findKey((one) => one === undefined), candidates.first()]
      if (own !== undefined) return { found, free: free.delete(own) }
      return { found: wrong ? [...found, wrong] : found, free }
    },
    { found: none, free: ofCpu },
  )
  return found
}

const isStatic = (_: unknown, cell: number): boolean => isIn(STATICS, cell)

/** A value that never comes to its own cell, but to one that the VM leaves alone. Frames and statics may go anywhere. */
const misplaced = (ofVm: Stores<Due>, ofCpu: Stores<Made>): ReadonlyArray<WrongStore> => {
  const stray = ofCpu.findKey((_, at) => !ofVm.has(at) && !isIn(STACK, at) && !isIn(STATICS, at))
  const made = stray === undefined ? undefined : ofCpu.get(stray)?.first()
  const isAlike = ({ value }: Due | Made): boolean => value === made?.value
  return ofVm.toArray().flatMap(([cell, dues]) => {
    const due = made && !ofCpu.get(cell)?.some(isAlike) && dues.find(isAlike)
    return due ? [{ cell, due, made, stray }] : []
  })
}

const firstWrong = (ofVm: Stores<Due>, ofCpu: Stores<Made>): WrongStore | undefined => {
  const [others, statics] = ofVm.partition(isStatic)
  return List([
    ...misplaced(others, ofCpu),
    ...wrongInStatics(statics, ofCpu.filter(isStatic)),
    ...others
      .toArray()
      .flatMap(([cell, dues]) => wrongIn(cell, dues, ofCpu.get(cell, List())) ?? []),
  ]).minBy(({ made }) => made.step)
}

/** The CPU's first wrong store, from the start until each machine has taken so many steps. */
export const firstWrongStore = (
  model: Model,
  { vm, cpu }: Pair,
  vmSteps: number,
  cpuSteps: number,
): W.Work<WrongStore | undefined> =>
  W.andThen(storesOfVm(model, vm, vmSteps), (ofVm) =>
    W.map(repeated(startTracing(cpu), traceStep(cpu.state, cpuSteps)), ({ log }) =>
      firstWrong(ofVm, log.stores),
    ),
  )
