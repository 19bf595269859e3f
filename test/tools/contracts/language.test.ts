import { contractIn, nearMissesIn } from '../../../src/tools/contracts/comments'
import { show } from '../../../src/tools/contracts/language/print'
import { onValues } from '../../../src/tools/contracts/language/values'
import { load, unwrap } from '../../support/load'

const contractOf = (source, machine = 'svm') => unwrap(contractIn(load(machine, source)))
const predicateOf = (text) =>
  contractOf(`//@ let n = reg1\n//@ ensures ${text}`).ensures[0].predicate
const errorsIn = (source) => contractIn(load('svm', source)).left.errors

/** In a run from reg1 = 3 and [1..3] = 5 6 7, to reg1 = 0, reg2 = 2.5 and [1..3] = 7 6 5. */
const truthOf = (text) => {
  const start = load('svm', '', { set: ['reg1=3', '[1..3]=5 6 7'] })
  const end = load('svm', '', { set: ['reg2=2.5', '[1..3]=7 6 5'] })
  return onValues(start.program)(start.initial, end.initial).truthOf(predicateOf(text))
}

describe('the meaning of a condition', () => {
  test.each([
    '2147483647 + 1 = 2147483648',
    '1 + 2 * 3 == 7 && 10 - 3 - 2 = 5 && 0xFF = 255',
    '-7 / 2 = -3 && -7 % 2 = -1',
    'abs(-4) = 4 && min(2, 3) = 2 && max(2, 3) = 3',
    '0 <= reg1 < n <= 3 && !(3 > 2 > 2)',
    '!1 = 2',
    'true || false && false',
    'false ==> true ==> false',
    '(false ? 1 : true ? 2 : 3) = 2',
    'reg1 = 0 || 1 / reg1 = 1',
    'reg1 != 0 ==> 1 / reg1 = 1',
    'n = old(reg1) && old(reg1 = 3) && REG1 = 0',
    'forall i in 1..n: [i] = old([n + 1 - i])',
    'exists i in 1..n: [i] = 6 && i = 2',
    '(forall i in 1..0: false) && !(exists i in 1..0: true)',
    '18 = sum i in 1..n: [i]',
    'sum i in 1..n: [i] = 18',
    '13 = sum i in 1..n: [i] > 5 ? [i] : 0',
    '(product i in 1..n: i) = 6 && (product i in 1..0: 0) = 1',
    '(count i in 1..n: [i] > 5) = 2',
    'forall n in 1..2: n < 3',
  ])('%s', (text) => {
    expect(truthOf(text)).toBe(true)
    expect(truthOf(`!(${text})`)).toBe(false)
  })

  test.each([
    ['1 / reg1 = 0', 'it divides 1 by 0'],
    ['[100] = 0', 'address 100 is outside the memory, which is 0 to 99'],
    ['exists i in 0..100: [i] = 0', 'address 100 is outside the memory, which is 0 to 99'],
    ['reg2 > 0', 'reg2 holds 2.5, which is no integer'],
  ])('%s is undefined', (text, reason) => expect(truthOf(text)).toEqual({ reason }))

  test.each([
    'forall i in 1..2000000000: i > 0',
    'forall i in 1..2000: forall j in 1..2000: i > 0',
    '0 < product i in 1..100000: i',
  ])('%s is too large to work out', (text) => expect(truthOf(text).isTooLarge).toBe(true))
})

describe('printing', () => {
  test.each([
    ['RAM[SCREEN + R0] = SCREEN', 'RAM[16384 + R0] = SCREEN'],
    ['RAM[KBD - 1] = RAM[KBD]', 'RAM[24576 - 1] = RAM[24576]'],
    ['RAM[KBD % 2] = RAM[RAM[SCREEN]]', 'RAM[KBD % 2] = RAM[RAM[16384]]'],
  ])("a device's name is its address only as a term of one: %s", (text, meant) =>
    expect(show(contractOf(`//@ ensures ${text}`, 'cpu').ensures[0].predicate)).toBe(meant),
  )

  test.each([
    '0 <= reg1 <= n && reg2 = 1',
    '2 * reg2 + reg1 * (reg1 - 1) = n - (n - -1)',
    '(reg1 > 0 ==> reg2 > 0) ==> !(reg3 = 0 || reg4 != 0)',
    '(sum i in 1..n - 1: [i]) = old(max([n + 1], abs(reg1)))',
    'forall i in 1..n: [i] = (reg2 <= i <= reg1 ? 1 : 0)',
  ])('%s reads back', (text) => expect(show(predicateOf(text))).toBe(text))
})

describe('a bad clause', () => {
  test.each([
    ['ensures reg1 = (2 +', 24, 'expected a number or a name, found the end of the clause'],
    ['ensures reg1 = (2', 22, "expected ')', found the end of the clause"],
    ['ensures reg5 = 0', 13, "'reg5' is not a location, and no 'let' names it"],
    ['ensures reg1 + 1', 13, 'expected a condition, found a number'],
    ['ensures (1 < 2) + 1 = 2', 13, 'expected a number, found a condition'],
    ['ensures reg1 = 1.5', 20, "expected an integer, found '1.5'"],
    ['ensures reg1 = −1', 20, 'expected a plain -, found a typographic minus − (U+2212)'],
    ['ensures forall i in 1..3 [i] = 0', 30, "expected ':', found '['"],
    [
      'ensures (forall i in 1..3: true) && i = 0',
      41,
      "'i' is not a location, and no 'let' names it",
    ],
    ['let 3 = reg1', 9, "expected a name, found '3'"],
    ['vary reg1, [200]', 16, 'address 200 is outside the memory, which is 0 to 99'],
    [`ensures reg1 = ${'9'.repeat(100_000)}`, 5, 'a clause has at most 5,000 characters'],
    [`vary ${'[0..99999] '.repeat(400)}`, 5, "'vary' lists at most 100,000 cells"],
    ['vary pc', 10, "'pc' cannot vary"],
    [
      `ensures ${'('.repeat(40)}true${')'.repeat(40)}`,
      5,
      'brackets nest at most 32 deep in a clause',
    ],
    [`ensures ${'!'.repeat(1000)}true`, 5, 'a clause has at most 500 words and symbols'],
    [`ensures ${'forall i in 1..2: '.repeat(5)}true`, 92, 'quantifiers nest at most 4 deep'],
  ])('%# is an error with its place', (clause, column, message) =>
    expect(errorsIn(`nop\n//@ ${clause}`)).toMatchObject([{ message, span: { line: 2, column } }]),
  )

  test('has a hint for another notation', () =>
    expect(errorsIn('//@ ensures reg1 = 0 and reg2 = 0')[0].hint).toBe("'and' is written &&"))

  test('hides no other, and a bad let spoils no use of its name', () =>
    expect(
      errorsIn('//@ let n = reg9\n//@ ensures n = 0\n//@ let n = 1\n//@ ensures 1').map(
        ({ span }) => span.line,
      ),
    ).toEqual([1, 3, 4]))

  test('is refused if its names double it again and again', () => {
    const lets = Array.from({ length: 60 }, (_, i) => `//@ let x${i + 1} = x${i} * x${i}`)
    expect(errorsIn(['//@ let x0 = 2', ...lets].join('\n'))[0].message).toMatch(
      /at most 2,000 parts/,
    )
  })
})

describe('comments', () => {
  test('a check has the address of the next instruction, and a loop has that of its label', () =>
    expect(
      contractOf(
        'nop\n//@ invariant true\n#a\n//@ decreases reg1, reg2 // falls\n//@ assert true\njmp a\n//@ assert true',
      ).checks.map(({ pc }) => pc),
    ).toEqual([1, 1, 2, 3]))

  test('a variable may have the name of a quantifier', () =>
    expect(
      show(
        contractOf('//@ ensures sum = sum i in 1..count: [i]\n@sum\n@count', 'cpu').ensures[0]
          .predicate,
      ),
    ).toBe('sum = (sum i in 1..count: RAM[i])'))

  test.each([
    '//@R0',
    '//@let',
    '//@let // later',
    '//@assert.x',
    '//@author me',
    '// requires two numbers',
    '// decreases D',
  ])('%s is neither a clause nor a near miss', (comment) => {
    const setup = load('cpu', `${comment}\n@5`)
    expect([unwrap(contractIn(setup)), nearMissesIn(setup)]).toEqual([undefined, []])
  })

  test.each(['//@ ensure', '// ensures', '// @ensures', '//@ Ensures', '// Ensures:'])(
    '%s is a near miss',
    (start) =>
      expect(nearMissesIn(load('svm', `//@ let n = reg1\n${start} [0] = n`))).toMatchObject([
        { hint: 'write //@ ensures [0] = n', span: { line: 2 } },
      ]),
  )
})
