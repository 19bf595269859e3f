import fc from 'fast-check'
import { float } from '../../src/index'
import * as Svm from '../machines/svm/generate'
import * as Law from './algebra'

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 200 })

const anyValue = fc.oneof(Svm.integer, Svm.float.map(float), fc.constant(float(NaN)), Svm.string)

const startsOf = (value) =>
  fc.record({ reg1: value, reg2: value, reg3: value, reg4: value, '[0]': value, '[1]': value })

const anyStart = startsOf(fc.oneof(Svm.integer, anyValue))
const integerStart = startsOf(Svm.integer)
const constant = Svm.value.map(Svm.literal)
const integer = Svm.integer.map(Svm.literal)

describe('laws', () => {
  test('nopIsTheUnit', () =>
    check(
      anyStart,
      Svm.straight.map((one) => Svm.textOf([one])),
      Law.nopIsTheUnit,
    ))

  test('theLastMovWins, for constants', () =>
    check(anyStart, Svm.writable.map(Svm.operandText), constant, constant, Law.theLastMovWins))

  test('addAndSubCancel, for integers', () =>
    check(integerStart, fc.oneof(integer, fc.constantFrom('reg2', '[1]')), Law.addAndSubCancel))

  test('cmpIsAntisymmetric', () => check(anyStart, Law.cmpIsAntisymmetric))

  test('addAndMulCommute', () => check(anyStart, Law.addAndMulCommute))

  test('divAndModRebuildTheDividend, for integers', () =>
    check(integerStart, integer, Law.divAndModRebuildTheDividend))
})

describe('tempting laws that are false', () => {
  // Each has a case in which it holds, which is the temptation, and a counterexample.
  // prettier-ignore
  test.each([
    ['mulAndDivCancel', 'the product wraps', [{ reg1: 21 }], [{ reg1: 2 ** 30 }]],
    ['addAndSubCancel', 'a float is rounded', [{ reg1: 0.5 }, '1'], [{ reg1: 0.1 }, '1']],
    ['addAndSubCancel', 'a float never turns back', [{ reg1: 1 }, '1'], [{ reg1: 1 }, '1.0']],
    ['addAndSubCancel', 'the operand is the target', [{ reg1: 0 }, 'reg1'], [{ reg1: 1 }, 'reg1']],
    ['addingZeroIsNop', 'a string faults', [{ reg1: 5 }], [{ reg1: 'a' }]],
    ['addingZeroIsNop', '-0.0 loses its sign', [{ reg1: float(0) }], [{ reg1: float(-0) }]],
    ['mulByZeroIsMovZero', '0.0 is not 0', [{ reg1: 5 }], [{ reg1: 1.5 }]],
    ['notUndoesNot', 'not gives only 0 and -1', [{ reg1: 0 }], [{ reg1: 1 }]],
    ['theLastMovWins', 'the second reads the first', [{}, 'reg1', '5', 'reg2'], [{}, 'reg1', '5', 'reg1']],
    ['theLastMovWins', 'the first faults', [{}, 'reg1', '[0]', '5'], [{}, 'reg1', '[-1]', '5']],
    ['movToItselfIsNop', 'the address is checked', [{ reg1: 0 }, '[reg1]'], [{ reg1: -1 }, '[reg1]']],
    ['movsToTwoPlacesCommute', 'two names mean one cell', [{ reg1: 1 }, '[0]', '[reg1]'], [{ reg1: 0 }, '[0]', '[reg1]']],
  ])('%s fails when %s', (name, _, example, counterexample) => {
    expect(Law[name](...example)).toBe(true)
    expect(Law[name](...counterexample)).toBe(false)
  })
})
