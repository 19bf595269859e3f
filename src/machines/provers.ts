/** The machines that have a prover. They are listed apart, so that only a proof loads one. */

import type { Machine } from '../core/machine/machine'
import type { Provable } from '../core/proof/symbolic'
import { provableSvm } from './svm/prover'

const PROVABLE = [provableSvm]

/** A machine with its prover, if it has one. */
export const withProver = (machine: Machine): Provable =>
  PROVABLE.find(({ name }) => name === machine.name) ?? machine
