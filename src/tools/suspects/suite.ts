import * as E from 'fp-ts/Either'
import { misuse } from '../../core/errors/invalid'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { clausesIn } from '../contracts/comments'
import { casesToRun, prepareContract } from '../testing/contract'
import { caseTest, type Harnessing, type Suite } from './cases'

/** The cases and the contract that a program states in its comments. */
export const ownSuite = (machine: Machine, sources: Sources, overrides: Options): Suite => {
  const harnessing: Harnessing = (edit) =>
    E.flatMap(
      prepareContract(machine, edit, overrides),
      E.fromNullable(misuse('this edit loses the contract')),
    )
  return {
    machine,
    tests: casesToRun(machine, sources).map((one) => caseTest(machine, one, overrides)),
    contracts: clausesIn({ machine, sources }).length > 0 ? [harnessing] : [],
  }
}
