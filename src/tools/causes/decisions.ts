/**
 * The conditional jumps that bear on a chain, as in a relevant slice (Gyimóthy, Beszédes and Forgács,
 * 1999). A jump bears on it if a step of the chain ran only because of the way that the jump took, or
 * if the other way could have written a value that the chain reads.
 */

import { identity } from 'fp-ts/function'
import { List, Map, Seq } from 'immutable'
import type { Slot } from '../../core/machine/dataflow'
import type { Program } from '../../core/machine/machine'
import type { State } from '../../core/state/location'
import type { Transition } from './transitions'
import { keptBy, wayOf, waysOf, type Way, type Ways } from './ways'

/** What a pass backward knows of decisions. `Want` is what the pass keeps for a value that it wants. */
export interface Decisions<Want> {
  readonly program: Program
  readonly ways: Ways
  /** The steps whose deciding jump is still to be found: by their depth of calls, and their address. */
  readonly undecided: Map<number, Map<number, List<Want>>>
  /** Whether a way can still add anything to what is known of a value. */
  readonly heeds: (want: Want, way: Way) => boolean
}

export const noDecisions = <Want>(
  program: Program,
  heeds: Decisions<Want>['heeds'],
): Decisions<Want> => ({
  program,
  ways: waysOf(program),
  undecided: Map(),
  heeds,
})

const depthIn = ({ calls }: Program, state: State): number => calls?.depth(state) ?? 0

/** Asks what decided that the instruction of a state ran. Outside any call, most have nothing. */
export const withUndecided = <Want>(
  decisions: Decisions<Want>,
  state: State,
  wants: List<Want>,
): Decisions<Want> => {
  const { program, ways, undecided } = decisions
  const depth = depthIn(program, state)
  if (depth === 0 && !ways.deciding.has(state.pc)) return decisions
  const own = undecided.get(depth, Map<number, List<Want>>())
  const earlier = own.get(state.pc)
  if (earlier && wants.isEmpty()) return decisions
  const more = own.set(state.pc, earlier?.concat(wants) ?? wants)
  return { ...decisions, undecided: undecided.set(depth, more) }
}

/** What no jump of a callee decided, ran because the call did. An interrupt's call had no such cause. */
export const beforeCall = <Want>(
  decisions: Decisions<Want>,
  { before, after, event }: Transition,
): Decisions<Want> => {
  const { program, undecided } = decisions
  const depth = depthIn(program, before)
  if (depth >= depthIn(program, after)) return decisions
  const [outer, inner] = undecided.partition((_, own) => own > depth)
  const rest = { ...decisions, undecided: outer }
  if (event || inner.isEmpty()) return rest
  return withUndecided(
    rest,
    before,
    inner.toList().flatMap((own) => own.toList().flatMap(identity)),
  )
}

/** How one step of a conditional jump bears on a chain. */
export interface Bearing<Want> {
  readonly way: Way
  /** The steps that ran because of it, by their address. */
  readonly ran: Map<number, List<Want>>
  /** The wanted slots that it kept from being written, each with the address of the writer. */
  readonly kept: Seq.Indexed<readonly [Slot, number]>
}

export const decides = ({ deciding }: Ways, way: Way, pc: number): boolean =>
  deciding.get(pc)?.includes(way) === true

export const bearingOf = <Want>(
  { program, ways, undecided, heeds }: Decisions<Want>,
  wanted: Map<Slot, Want>,
  before: State,
  after: State,
): Bearing<Want> | undefined => {
  const way = wayOf(ways, before, after)
  if (way === undefined) return undefined
  const own = undecided.get(depthIn(program, before), Map<number, List<Want>>())
  const ran = own.filter((_, pc) => decides(ways, way, pc))
  const kept = keptBy(way, wanted, after).filter(([slot]) => heeds(wanted.get(slot) as Want, way))
  return ran.isEmpty() && kept.first() === undefined ? undefined : { way, ran, kept }
}

/** The decisions without the steps that a jump has decided. */
export const withDecided = <Want>(
  decisions: Decisions<Want>,
  state: State,
  { ran }: Bearing<Want>,
): Decisions<Want> => {
  const { program, undecided } = decisions
  const depth = depthIn(program, state)
  const left = undecided.get(depth)?.deleteAll(ran.keys())
  return {
    ...decisions,
    undecided: left?.size ? undecided.set(depth, left) : undecided.delete(depth),
  }
}
