import fc from 'fast-check'
import { readValue } from '../../src/core/machine/assignment'
import { brief, clipValue } from '../../src/core/state/brief'
import { float } from '../../src/core/state/value'
import { briefIn } from '../../src/tools/report/radix'
import { runs } from '../support/full'
import { unwrap } from '../support/load'

const SEEDED = { seed: 1, numRuns: runs(2000) }

describe('a shortened value', () => {
  test.each([
    [float(3.3333333333333334e-8), '3.3333...e-8'],
    [float(-1.7976931348623157e308), '-1.7...e+308'],
    [float(0.30000000000000004), '0.3000000...'],
    [float(123456789012.5), '1.234...e+11'],
    [float(-1.2345678e-6), '-0.000001...'],
    [10n ** 20n - 1n, '9.999...e+19'],
    [-2147483648, '-2147483648'],
    ['a long, long string', '"a long, ...'],
  ])('%s is %s', (value, text) => expect(clipValue(value, 12)).toBe(text))

  test('fits its width, and reads as the number with only its last digits gone', () => {
    const numbers = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(float),
      fc.double({ min: -1e22, max: 1e22, noNaN: true }).map(float),
      fc
        .tuple(fc.integer(), fc.integer({ min: -16, max: 12 }))
        .map(([n, power]) => float((n / 7) * 10 ** power)),
      fc.bigInt(),
    )
    const isTrue = fc.property(numbers, fc.integer({ min: 12, max: 60 }), (value, width) => {
      const text = clipValue(value, width)
      const [read, exact] = [Number(text.replace('...', '')), Number(value.float ?? value)]
      expect(text.length).toBeLessThanOrEqual(width)
      expect(Math.sign(read)).toBe(Math.sign(exact))
      expect(Math.abs(exact - read)).toBeLessThanOrEqual(Math.abs(exact) / 2)
    })
    fc.assert(isTrue, SEEDED)
  })

  test('keeps its size in a message', () => {
    expect(brief(7n * 10n ** 157n)).toMatch(/^7\.0+\.\.\.e\+157$/)
  })
})

describe('a value in a radix', () => {
  test.each([
    ['x', 16, -1, '0xffff'],
    ['t', 32, 5, '0b101'],
    ['t', undefined, -5n, '-0b101'],
    ['x', 32, float(2.5), '2.5'],
    ['t', 32, undefined, 'nothing'],
    ['x', undefined, 16n ** 99n, `0x1${'0'.repeat(34)}... (100 digits)`],
  ])('%s, with %s bits, shows %s as %s', (radix, wordSize, value, text) => {
    expect(briefIn(radix, wordSize)(value, 12)).toBe(text)
  })

  test('can be typed in again', () => {
    const readsBack = fc.property(fc.constantFrom('d', 'x', 't'), fc.integer(), (radix, value) => {
      expect(unwrap(readValue(briefIn(radix, 32)(value, 12), 32))).toBe(BigInt(value))
    })
    fc.assert(readsBack, SEEDED)
  })
})
