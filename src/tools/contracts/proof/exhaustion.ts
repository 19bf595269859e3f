/**
 * Proves a contract by running every allowed start.
 *
 * Only the inputs take every value. Any other location is written before an instruction or a
 * clause reads it, on every way through the program, so its first value makes no difference.
 */

import * as E from 'fp-ts/Either'
import { fromJS, is, Set } from 'immutable'
import { grouped } from '../../../core/errors/wording'
import { needs, type Code, type Fixed } from '../../../core/lifted/code'
import * as L from '../../../core/lifted/form'
import { fixedOf } from '../../../core/proof/locations'
import { spend } from '../../../core/run/effort'
import { forManyRuns } from '../../../core/run/setup'
import * as W from '../../../core/run/work'
import type { Location, State } from '../../../core/state/location'
import { choiceOf, countOf, type Ranges } from '../../starts/ranges'
import { treesOf, type Check } from '../contract'
import { subtreesOf, type Tree } from '../language/syntax'
import { namedIn, treesAtStart } from '../trials/harness'
import { isBreach, runTrial } from '../trials/trial'
import { witnessOf } from '../trials/witness'
import { LONGEST_REPLAY } from './examples'
import { namedInputs, type Problem } from './problem'
import { refutedBy, type Proved, type Refuted } from './verdict'

/** Whether a run, or a clause, may read the first value of a register or a cell. */
const matters = ({ harness, program: { lifting, code } }: Problem, fixed: Fixed): boolean => {
  const { setup, contract, checks } = harness
  const isOwn = (location: Location<State>): boolean =>
    location.pin !== undefined || is(fromJS(fixedOf(lifting, location)), fromJS(fixed))
  const isIn = (trees: ReadonlyArray<Tree>): boolean =>
    namedIn(setup.program, trees).some(isOwn) ||
    ('cell' in fixed &&
      trees.flatMap(subtreesOf).some((one) => one.kind === 'cell' && one.address.kind !== 'number'))
  const [atEnd, onTheWay] = [
    isIn(contract.ensures.map(({ predicate }) => predicate)),
    isIn(treesOf({ ...contract, lets: [], requires: [], ensures: [] })),
  ]
  const reading: L.Lifted = {
    unused: 'cell' in fixed ? L.cell(L.constant(fixed.cell)) : L.register(fixed.register),
  }
  // To `needs`, a clause is an instruction that reads.
  const at: Code['at'] = (pc) => {
    const lifted = code.at(pc)
    return (atEnd && (!lifted || lifted.halts)) || (onTheWay && checks.has(pc)) ? reading : lifted
  }
  return isIn(treesAtStart(contract)) || needs({ ...code, at }, setup.initial.pc, fixed)
}

/** No instruction and no clause names it, so it matters only if any cell at all may. */
const UNNAMED_CELL: Fixed = { cell: -1 }

/** The ranges of the inputs that matter. It gives nothing unless each has one. */
const rangesToRun = (problem: Problem, ranges: Ranges): Ranges | undefined => {
  const { harness, program } = problem
  const inputs = namedInputs(harness, program).filter((one) => {
    const fixed = fixedOf(program.lifting, one)
    return fixed === undefined || matters(problem, fixed)
  })
  const mayReadOthers =
    !harness.contract.vary && program.lifting.memory && matters(problem, UNNAMED_CELL)
  return !mayReadOthers && inputs.every(({ name }) => ranges.has(name))
    ? ranges.filter((_, name) => inputs.some((one) => one.name === name))
    : undefined
}

/** What it takes to set a trial up, and how much more than a step each unit of its effort does. */
const COST = { trial: 1500, unit: 2 }

interface Progress {
  readonly index: number
  /** How many of those so far were allowed. */
  readonly starts: number
  readonly unchecked: Set<Check>
}

/** It gives nothing if there are too many starts for some effort, or if a run does not end. */
export const byExhaustion = (
  problem: Problem,
  all: Ranges,
  effort: number,
): W.Work<Proved | Refuted | undefined> => {
  const ranges = rangesToRun(problem, all)
  const size = ranges ? countOf(ranges) : Infinity
  if (!ranges || size * COST.trial > effort) return W.done(undefined)
  const { harness } = problem
  const quick = { ...harness, setup: forManyRuns(harness.setup) }
  // A trial that never saw a loop go round has not checked its `decreases`.
  const unchecked = Set<Check>(harness.contract.checks.filter(({ kind }) => kind === 'decreases'))
  return W.repeat<Progress, Proved | Refuted | undefined>(
    { index: 0, starts: 0, unchecked },
    (sofar) => {
      const { index, starts } = sofar
      if (index === size)
        return W.done(
          E.right(
            sofar.unchecked.isEmpty()
              ? { kind: 'proved', method: 'exhaustion', invariants: [], starts }
              : undefined,
          ),
        )
      const start = choiceOf(ranges, index).toOrderedMap()
      return W.andThen(runTrial(quick, start, LONGEST_REPLAY), (trial) => {
        if (isBreach(trial))
          return W.map(witnessOf(harness, start), (found) => E.right(refutedBy(found)))
        if (trial.kind === 'undecided') return W.done(E.right(undefined))
        const held = trial.kind === 'held' && {
          starts: starts + 1,
          unchecked: sofar.unchecked.subtract(trial.reached),
        }
        const counted = spend(COST.trial + COST.unit * trial.effort)
        return W.map(W.during(`${grouped(index)} of ${grouped(size)} starts`, counted), () =>
          E.left({ ...sofar, ...held, index: index + 1 }),
        )
      })
    },
  )
}
