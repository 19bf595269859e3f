/**
 * The step on formulas, derived from a machine's lifting. A law holds it to the definition: in any
 * state exactly one of its branches holds, and that one has the definition's next state or fault.
 */

import { Range, Set } from 'immutable'
import type { FaultCode } from '../errors/error'
import { codeOf, successorsOf, type Code } from '../lifted/code'
import type { Jump, Lifted, Lifting } from '../lifted/form'
import { expressionsOf, partsOf } from '../lifted/parts'
import { requirementsOf } from '../lifted/requirements'
import type { Program } from '../machine/machine'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import { evaluatorIn, type Evaluator } from './expressions'
import { nodesOf } from './nodes'
import { ofWord } from './ranges'
import { entryAddress, withCell, type SymbolicState } from './symbolic'
import * as T from './terms'

/**
 * Where the terms give up, though the run goes on: at a float or a string, at a jump to an address
 * that could be any, or at a result that would wrap in a program that is taken as exact.
 */
export const GAPS = ['not-integer', 'indirect-jump', 'overflow'] as const

export type Gap = (typeof GAPS)[number]

export type PathEnd = 'halted' | FaultCode | Gap

/** One way in which a step can go: to another address, or to an ending that changes nothing. */
export interface Branch {
  readonly when: T.Truth
  readonly to: number | PathEnd
  readonly state: SymbolicState
}

export interface SymbolicProgram {
  readonly program: Program
  readonly lifting: Lifting<State>
  readonly code: Code
  /** The addresses to which the text of a jump goes back. */
  readonly loopHeads: Set<number>
  /** In any state, exactly one of the branches holds. */
  readonly branches: (pc: number, state: SymbolicState) => ReadonlyArray<Branch>
}

/** A step goes to the first of these whose condition holds. */
type Exit = readonly [when: T.Truth, to: Branch['to']]

/** Why an instruction may not take effect, in the order in which the definition finds it. */
const endingsOf = (
  lifting: Lifting<State>,
  lifted: Lifted,
): ((state: SymbolicState, evaluator: Evaluator) => ReadonlyArray<Exit>) => {
  const { growth = 0, fault, halts } = lifted
  const parts = expressionsOf(lifted).flatMap(partsOf)
  const depths = parts.flatMap((part) => (part.kind === 'entry' ? [BigInt(part.depth)] : []))
  const indices = parts.flatMap((part) => (part.kind === 'register' ? [part.index] : []))
  const hasNonInteger = parts.some(
    (part) => part.kind === 'constant' && T.constantOf(part.value) === undefined,
  )
  const room = BigInt((lifting.stack?.limit ?? 0) - growth)
  const requirements = requirementsOf(lifting, lifted)
  return ({ registers, height }, { truthOf }) => [
    [T.any(depths.map((depth) => T.atMost(height, depth))), 'stack-underflow'],
    [T.any(indices.map((index) => T.not(registers[index]?.exists ?? false))), 'undefined-variable'],
    [growth > 0 && T.less(room, height), 'stack-overflow'],
    [fault !== undefined || hasNonInteger, fault ?? 'not-integer'],
    ...requirements.map(({ holds, code }): Exit => [T.not(truthOf(holds)), code]),
    [halts ? truthOf(halts) : false, 'halted'],
  ]
}

const overflows = (bits: number, lifted: Lifted, { resultsIn }: Evaluator): T.Truth => {
  const [low, high] = ofWord(bits)
  const results = expressionsOf(lifted).flatMap(resultsIn)
  return T.not(T.all(results.map((result) => T.between(low, result, high))))
}

/** All that is written was worked out in the state before. */
const effectOf = (
  { writes = [], growth = 0 }: Lifted,
  before: SymbolicState,
  { valueOf }: Evaluator,
): SymbolicState =>
  writes.reduce(
    (state, { place, value: expression }) => {
      const value = valueOf(expression)
      // prettier-ignore
      switch (place.kind) {
        case 'register': return { ...state, registers: state.registers.with(place.index, { exists: true, value }) }
        case 'cell':     return { ...state, memory: withCell(state.memory, valueOf(place.address), value) }
        case 'entry':    return { ...state, stack: withCell(state.stack, entryAddress(before, place.depth), value) }
      }
    },
    growth === 0 ? before : { ...before, height: T.add(before.height, BigInt(growth)) },
  )

/** The constants among which a term chooses, as a return address does where calls have been merged. */
const choicesIn = (target: T.Integer): ReadonlyArray<number> => {
  const arms = (node: T.Node): ReadonlyArray<T.Term> => T.operandsOf('ite', node).slice(1)
  return [target, ...nodesOf([target], arms).flatMap(arms)]
    .filter((term) => typeof term === 'bigint')
    .map(Number)
}

/** `likely` are the targets that the program's text suggests. */
const targetsOf = (
  { to }: Jump,
  likely: ReadonlyArray<number>,
  { valueOf }: Evaluator,
): ReadonlyArray<Exit> => {
  if (typeof to === 'number') return [[true, to]]
  const target = valueOf(to)
  const addresses = Set([...choicesIn(target), ...likely]).toArray()
  return [
    ...addresses.map((at): Exit => [T.equal(target, BigInt(at)), at]),
    [true, 'indirect-jump'],
  ]
}

/** The branches that some exits make, each under the condition that no earlier one is taken. */
const branchesOf = (
  exits: ReadonlyArray<Exit>,
  before: SymbolicState,
  after: SymbolicState,
): ReadonlyArray<Branch> =>
  exits
    .filter(([when]) => when !== false)
    .map(([holds, to], index, possible) => ({
      when: T.and(...possible.slice(0, index).map(([earlier]) => T.not(earlier)), holds),
      to,
      state: typeof to === 'number' ? after : before,
    }))
    .filter(({ when }) => when !== false)

/** The step of the instruction at an address. */
const stepAt = (
  lifting: Lifting<State>,
  code: Code,
  isExact: boolean,
  pc: number,
): ((state: SymbolicState) => ReadonlyArray<Branch>) => {
  const lifted = lifting.at(pc)
  if (lifted === undefined) return (state) => [{ when: true, to: 'halted', state }]
  const [{ wordSize }, { jump }] = [lifting, lifted]
  const endings = endingsOf(lifting, lifted)
  const likely = successorsOf(code.at(pc) ?? {}, pc)
  return (state) => {
    const evaluator = evaluatorIn({ wordSize, isExact }, state)
    const exits: ReadonlyArray<Exit> = [
      ...endings(state, evaluator),
      [isExact && wordSize !== undefined && overflows(wordSize, lifted, evaluator), 'overflow'],
      [!jump || (jump.when ? T.not(evaluator.truthOf(jump.when)) : false), pc + 1],
      ...(jump ? targetsOf(jump, likely, evaluator) : []),
    ]
    return branchesOf(exits, state, effectOf(lifted, state, evaluator))
  }
}

/** A program on terms, if its machine is lifted. If it is exact, an overflow is a gap, and nothing wraps. */
export const symbolic = (program: Program, isExact = false): SymbolicProgram | undefined => {
  const { lifting } = program
  if (lifting === undefined) return undefined
  const code = codeOf(lifting)
  const addresses = Range(0, code.length)
  const steps = addresses.map((pc) => lazily(() => stepAt(lifting, code, isExact, pc))).toArray()
  return {
    program,
    lifting,
    code,
    loopHeads: addresses
      .flatMap((pc) => successorsOf(code.at(pc) ?? {}, pc).filter((to) => to >= 0 && to <= pc))
      .toSet(),
    branches: (pc, state) => (steps[pc]?.() ?? stepAt(lifting, code, isExact, pc))(state),
  }
}
