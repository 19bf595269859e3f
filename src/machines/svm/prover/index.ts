/** SVM for `svm equiv --prove`: what a program does to any 32-bit integers. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Provable } from '../../../core/proof/symbolic'
import { svm } from '../machine'
import { load } from '../machine/load'
import { dialectNamed } from '../machine/program'
import { needs } from './inputs'
import { branchesOf } from './instructions'

export const provableSvm: Provable = {
  ...svm,
  prover: ([source], { memory: size, dialect }) =>
    pipe(
      load(source),
      E.map(({ instructions }) => ({
        size,
        loopHeads: instructions
          .flatMap((one, pc) => ('to' in one && one.to <= pc ? [one.to] : []))
          .toSet(),
        needs: needs(instructions),
        branches: (pc, state) => {
          const instruction = instructions.get(pc)
          return instruction
            ? branchesOf(dialectNamed(dialect), size)(instruction, pc, state)
            : [{ when: true, to: 'halted', state }]
        },
      })),
    ),
}
