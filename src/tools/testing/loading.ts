import * as E from 'fp-ts/Either'
import { report, type Loaded } from '../../core/errors/invalid'
import { separate } from '../../core/errors/problems'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { applyEvent, setUp, type Setup } from '../../core/run/setup'
import { casesIn, mergeOptions, optionsOf, placedAt, sharedBy, type Directive } from './directives'

/** A `given` that cannot be is reported at its own line. */
const setUpTest = (
  machine: Machine,
  sources: Sources,
  directives: ReadonlyArray<Directive>,
  options: Options,
): Loaded<Setup> => {
  const loaded = setUp(machine, sources, options)
  const bare = E.isLeft(loaded) ? setUp(machine, sources, { ...options, set: [] }) : undefined
  if (bare === undefined || E.isLeft(bare)) return loaded
  const { program, initial } = bare.right
  const { problems } = separate(
    directives
      .filter(({ word }) => word === 'given')
      .map((one) => placedAt(one, applyEvent(program, initial, { step: 0, set: one.rest }))),
  )
  return problems.length > 0 ? E.left(report(problems)) : loaded
}

/** Loads a program with the options that some directives state. `overrides` are those of the command line. */
export const setUpStated = (
  machine: Machine,
  sources: Sources,
  directives: ReadonlyArray<Directive>,
  overrides: Options,
): Loaded<Setup> =>
  E.flatMap(optionsOf(directives), (stated) =>
    setUpTest(machine, sources, directives, mergeOptions([stated, overrides])),
  )

/** Of a program's directives, those count for its contract that all cases share. */
export const setUpShared = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): Loaded<Setup> => setUpStated(machine, sources, sharedBy(casesIn(machine, sources)), overrides)
