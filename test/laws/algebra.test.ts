import fc from 'fast-check'
import { arbInstruction, arbState, arbValue } from '../../src/arbitraries'
import { execute, float, makeState, parse } from '../../src/index'
import { runs } from '../support/full'
import { unwrap } from '../support/load'
import { holdsIn, laws, temptations } from './algebra'
import { oneOf } from './generators/parts'

const INTEGERS = { types: ['integer'] }

const anyState = arbState()
const integerState = arbState(INTEGERS)
const anyStep = arbInstruction().map(execute)
const instructions = fc.array(arbInstruction(), { maxLength: 4 })
const integer = arbValue(INTEGERS)
const notReg1 = fc.oneof(integer, oneOf('reg2 [1]'))
const constant = fc.oneof(integer, oneOf('2.5 -0.0 "a"'))

/** For each law, the states in which it holds, and what its variables stand for. */
const RANGES = {
  concatIsAssociative: [anyState, anyStep, anyStep, anyStep],
  emptyIsALeftUnit: [anyState, anyStep],
  emptyIsARightUnit: [anyState, anyStep],
  nopIsEmpty: [anyState],
  aProgramIsItsSteps: [anyState, instructions],
  programsCompose: [anyState, instructions, instructions],
  theLastMovWins: [anyState, oneOf('reg1 [3] [100] [reg1]'), constant, constant],
  subUndoesAdd: [integerState, notReg1],
  addUndoesSub: [integerState, notReg1],
  addCommutes: [anyState],
  mulCommutes: [anyState],
  cmpIsAntisymmetric: [anyState],
  divAndModRebuildTheDividend: [integerState, integer],
}

describe('laws', () => {
  test.each(Object.keys(laws))('%s', (name) => {
    const holds = (state, ...variables) => holdsIn(state, laws[name](...variables))
    fc.assert(fc.property(...RANGES[name], holds), { seed: 1, numRuns: runs(200) })
  })
})

describe('tempting laws that are false', () => {
  const machine = unwrap(parse(''))
  const holdsFor = (name, [values, ...variables]) =>
    holdsIn(unwrap(makeState(machine, values)), { ...laws, ...temptations }[name](...variables))

  // Each has a case in which it holds, which is the temptation, and a counterexample.
  // prettier-ignore
  test.each([
    ['divUndoesMul', 'the product wraps', [{ reg1: 21 }], [{ reg1: 2 ** 30 }]],
    ['subUndoesAdd', 'a float is rounded', [{ reg1: 0.5 }, '1'], [{ reg1: 0.1 }, '1']],
    ['subUndoesAdd', 'a float never turns back', [{ reg1: 1 }, '1'], [{ reg1: 1 }, '1.0']],
    ['subUndoesAdd', 'the operand is the target', [{ reg1: 0 }, 'reg1'], [{ reg1: 1 }, 'reg1']],
    ['addingZeroIsNop', 'a string faults', [{ reg1: 5 }], [{ reg1: 'a' }]],
    ['addingZeroIsNop', '-0.0 loses its sign', [{ reg1: float(0) }], [{ reg1: float(-0) }]],
    ['mulByZeroIsMovZero', '0.0 is not 0', [{ reg1: 5 }], [{ reg1: 1.5 }]],
    ['notUndoesNot', 'not gives only 0 and -1', [{ reg1: 0 }], [{ reg1: 1 }]],
    ['theLastMovWins', 'the second reads the first', [{}, 'reg1', '5', 'reg2'], [{}, 'reg1', '5', 'reg1']],
    ['theLastMovWins', 'the first faults', [{}, 'reg1', '[0]', '5'], [{}, 'reg1', '[-1]', '5']],
    ['movToItselfIsNop', 'the address is checked', [{ reg1: 0 }, '[reg1]'], [{ reg1: -1 }, '[reg1]']],
    ['movsToTwoPlacesCommute', 'two names mean one cell', [{ reg1: 1 }, '[0]', '[reg1]'], [{ reg1: 0 }, '[0]', '[reg1]']],
  ])('%s fails when %s', (name, _, example, counterexample) => {
    expect([holdsFor(name, example), holdsFor(name, counterexample)]).toEqual([true, false])
  })
})
