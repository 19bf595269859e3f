import * as E from 'fp-ts/Either'
import { contramap, eqStrict } from 'fp-ts/Eq'
import {
  asStep,
  compose,
  execute,
  instruction,
  parse,
  printInstruction,
  stateEq,
  stepMonoid,
} from '../../src/index'
import { unwrap } from '../support/load'

/** Equations between SVM steps. A law gives its two sides, and `holdsIn` compares them on a state. */

/** Two results are equal if they have the same registers and memory, or faults of the same code. */
const resultEq = E.getEq(
  contramap((error) => error.code)(eqStrict),
  contramap((state) => state.set('pc', 0))(stateEq),
)

export const holdsIn = (state, [left, right]) => resultEq.equals(left(state), right(state))

/** The step of some instructions, with `;` between them. */
const code = (text) => compose(...text.split('; ').map(instruction))

/** The step of a whole program, given as instructions. */
const program = (instructions) =>
  asStep(unwrap(parse(instructions.map(printInstruction).join('\n'))))

const { concat, empty } = stepMonoid
const nop = code('nop')

// prettier-ignore
export const laws = {
  concatIsAssociative:  (f, g, h) => [concat(concat(f, g), h), concat(f, concat(g, h))],
  emptyIsALeftUnit:     (f) => [concat(empty, f), f],
  emptyIsARightUnit:    (f) => [concat(f, empty), f],
  nopIsEmpty:           () => [nop, empty],
  aProgramIsItsSteps:   (p) => [program(p), compose(...p.map(execute))],
  programsCompose:      (p, q) => [program([...p, ...q]), concat(program(p), program(q))],
  theLastMovWins:       (t, a, b) => [code(`mov ${t} ${a}; mov ${t} ${b}`), code(`mov ${t} ${b}`)],
  subUndoesAdd:         (x) => [code(`add reg1 ${x}; sub reg1 ${x}`), nop],
  addUndoesSub:         (x) => [code(`sub reg1 ${x}; add reg1 ${x}`), nop],
  addCommutes:          () => [code('mov reg3 reg1; add reg3 reg2'), code('mov reg3 reg2; add reg3 reg1')],
  mulCommutes:          () => [code('mov reg3 reg1; mul reg3 reg2'), code('mov reg3 reg2; mul reg3 reg1')],
  cmpIsAntisymmetric:   () => [code('mov reg3 reg1; cmp reg3 reg2'), code('mov reg3 reg2; cmp reg3 reg1; mul reg3 -1')],
  divAndModRebuildTheDividend: (x) => [
    code(`mov reg2 reg1; mod reg2 ${x}; div reg1 ${x}; mul reg1 ${x}; add reg1 reg2`),
    code(`mov reg2 reg1; mod reg2 ${x}`),
  ],
}

/** Equations that look like laws, and are not. */
// prettier-ignore
export const temptations = {
  divUndoesMul:           () => [code('mul reg1 2; div reg1 2'), nop],
  addingZeroIsNop:        () => [code('add reg1 0'), nop],
  mulByZeroIsMovZero:     () => [code('mul reg1 0'), code('mov reg1 0')],
  notUndoesNot:           () => [code('not reg1; not reg1'), nop],
  movToItselfIsNop:       (t) => [code(`mov ${t} ${t}`), nop],
  movsToTwoPlacesCommute: (t, u) => [code(`mov ${t} 1; mov ${u} 2`), code(`mov ${u} 2; mov ${t} 1`)],
}
