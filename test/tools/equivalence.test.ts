import { finish } from '../../src/core/run/work'
import { pose } from '../../src/tools/equivalence/request'
import { findingText } from '../../src/tools/equivalence/report'
import { search } from '../../src/tools/equivalence/search'
import { load, unwrap } from '../support/load'
import { ENDLESS, lines, STUCK } from './support'

const posed = (a, b, request = {}, options = {}) =>
  pose(load('svm', { 'a.svm': a }, options), load('svm', { 'b.svm': b }, options), request)

const compared = (...asked) => {
  const question = unwrap(posed(...asked))
  const finding = finish(search(question))
  return { ...finding, text: findingText(question, finding) }
}

/** Sets reg4 if each test leaves 0 in its register. The registers that it tests end as 0. */
const onlyWhen = (...tests) =>
  lines(
    ...tests.flatMap(([register, code], n) => [code, `jeq t${n} ${register}`, 'jmp end', `#t${n}`]),
    'mov reg4 77',
    '#end',
    CLEAR,
  )

const CLEAR = 'mov reg1 0\nmov reg2 0'

test('doubling and then halving is not nop', () => {
  expect(compared('mul reg1 2\ndiv reg1 2', 'nop').text).toEqual([
    'The programs differ:',
    '  reg1 is -1073741824 for a.svm, and 1073741824 for b.svm',
    'To see it:',
    '  svm run a.svm --set reg1=1073741824',
    '  svm run b.svm --set reg1=1073741824',
  ])
})

describe.each([1, 2, 3])('with seed %d, it finds and shrinks', (seed) => {
  test.each([
    ['a constant', onlyWhen(['reg1', 'cmp reg1 123456']), CLEAR, '--set reg1=123456'],
    [
      'a sum of constants',
      onlyWhen(['reg1', 'sub reg1 1000\ncmp reg1 777']),
      CLEAR,
      '--set reg1=1777',
    ],
    [
      'two constants at once',
      onlyWhen(['reg1', 'cmp reg1 4321'], ['reg2', 'cmp reg2 -987']),
      CLEAR,
      '--set reg1=4321 --set reg2=-987',
    ],
    [
      'large equal registers',
      onlyWhen(['reg1', 'cmp reg1 reg2'], ['reg2', 'cmp reg2 5000\nsub reg2 1']),
      CLEAR,
      '--set reg1=5001 --set reg2=5001',
    ],
    ['a named cell', 'add reg1 [7]', 'nop', "--set '[7]=1'"],
    ['a cell behind a register', 'mov reg1 40\nmov reg1 [reg1]', 'mov reg1 0', "--set '[40]=1'"],
    ['a fault', 'mov reg1 0\ndiv reg1 reg2', 'mov reg1 0', ''],
  ])('%s', (_, a, b, flags) => {
    expect(compared(a, b, { seed }).text.at(-2)).toBe(`  svm run a.svm ${flags}`.trimEnd())
  })
})

test('it reaches a far cell whose address is a constant', () => {
  const { text } = compared('mov reg1 500\nmov reg1 [reg1]', 'mov reg1 0', {}, { memory: 1000 })
  expect(text.at(-1)).toBe("  svm run b.svm --memory 1000 --set '[500]=1'")
})

test('without a difference it counts its trials, and claims no proof', () => {
  expect(compared('add reg1 1\nsub reg1 1', 'nop', { runs: 45, seed: 7 }).text).toEqual([
    'No difference found in 45 trials (seed 7). Other start states may still show one.',
  ])
})

test.each([
  ['float', /--set reg1=(0\.1|-0\.0|1e[+-]\d+)$/],
  ['string', /--set 'reg1="[ab]?"'$/],
])('--types %s finds what integers do not', (type, call) => {
  expect(compared('add reg1 1\nsub reg1 1', 'nop', { types: [type] }).text.at(-1)).toMatch(call)
})

test('--observe, --vary and --set narrow the question', () => {
  const kind = (request, options) =>
    compared('add reg1 reg2', 'nop', { runs: 100, ...request }, options).kind
  expect(kind({})).toBe('differ')
  expect(kind({ observe: ['reg2', '[0]'] })).toBe('none')
  expect(kind({ vary: ['reg1'] })).toBe('none')
  expect(kind({}, { set: ['reg2=0'] })).toBe('none')
})

test('endings are compared by their codes', () => {
  expect(compared('div reg1 0', 'mod reg1 0', { runs: 20 })).toMatchObject({
    agreed: 20,
    faulted: 20,
  })
  expect(compared('div reg1 0', 'add reg1 "a"').differences).toEqual([
    { a: 'fault division-by-zero', b: 'fault type-mismatch' },
  ])
  expect(compared(STUCK, 'nop').differences[0]).toMatchObject({ a: 'loops', b: 'halted' })
})

test('trials that run out of steps are counted apart', () => {
  const countDown = '#more\nsub reg1 1\njc more reg1'
  const some = compared(countDown, countDown, { runs: 100 }, { maxSteps: 50 })
  expect(some.outOfSteps).toBeGreaterThan(0)
  expect(some.agreed + some.outOfSteps).toBe(100)
  expect(some.text.at(-1)).toMatch(/^Not counted: /)
  expect(compared('nop', ENDLESS, { runs: 5 }, { maxSteps: 50 }).text.at(-1)).toMatch(
    /^Inconclusive: all 5 trials/,
  )
})

test('it names a start from which only one program runs out of steps', () => {
  const loop = (test) => lines('#more', test, 'sub reg1 1', 'jmp more', '#end')
  const [a, b] = [loop('jeq end reg1'), loop('jc on reg1\njmp end\n#on')]
  const { kind, text } = compared(a, b, { runs: 100 }, { maxSteps: 500 })
  expect([kind, text[0]]).toEqual([
    'none',
    'From reg1=-1, b.svm ends after 4 steps, and a.svm is still running after 500.',
  ])
  expect(text.join()).not.toContain('No difference found')
})

test.each([
  [['reg1 >= -1000', 'reg1 <= 1000'], 'none'],
  [['reg1 == 123456', 'reg2 > reg1'], 'none'],
  [['reg1 == [7]', '5 > [7]', '[7] > 0'], 'none'],
  [['reg1 > 1000'], 'differ'],
  [['reg1 > 5', 'reg1 < 5'], 'unmet'],
])('--assume %j limits the trials', (assume, kind) => {
  const question = unwrap(posed('mul reg1 2\ndiv reg1 2', 'nop', { assume, runs: 100 }))
  expect(finish(search(question))).toMatchObject({ kind, ...(kind === 'none' && { agreed: 100 }) })
})

test('a search pauses within a trial, whatever the step limit', () => {
  let work = search(unwrap(posed(ENDLESS, 'nop', {}, { maxSteps: 0 })))
  for (let pauses = 0; pauses < 10; pauses++) work = work.left.resume()
  expect(work.left.doing).toMatch(/^0 trials: [\d,]+ steps$/)
})

test('a seed decides the search', () => {
  const faults = (seed) => compared('div reg1 reg2', 'div reg1 reg2', { runs: 200, seed }).faulted
  expect(faults(1)).toBe(faults(1))
  expect(new Set([1, 2, 3, 4].map(faults)).size).toBeGreaterThan(1)
})

test.each([
  [{ vary: ['reg9'] }, /^--vary: 'reg9' is not a location/],
  [{ vary: ['pc'] }, /pc cannot vary/],
  [{ observe: ['[100]'] }, /^--observe: address 100/],
  [{ vary: ['reg1'], assume: ['reg2 >= 0'] }, /^--assume: reg2 neither varies nor is set/],
  [{ vary: ['reg1'], assume: ['reg1 < [3]'] }, /^--assume: \[3\] neither/],
  [{ vary: ['reg1'], assume: ['[reg1] >= 0'] }, /^--assume: \[reg1\] neither/],
  [{ vary: ['[1]'], assume: ['[reg1] >= 0'] }, /^--assume: \[reg1\] neither/],
  [{ types: ['bool'] }, /^--types: expected integer, float or string/],
])('refuses %j', (request, reason) => {
  expect(posed('nop', 'nop', request).left.message).toMatch(reason)
})

test('an assumption may name what is set', () => {
  const request = { vary: ['reg1', '[5]'], assume: ['reg1 < reg2', '[reg2] > 0'], runs: 20 }
  expect(compared('nop', 'nop', request, { set: ['reg2=5'] }).agreed).toBe(20)
})

test('refuses another machine', () => {
  const refusal = (...other) => pose(load('svm', 'nop'), load(...other), {}).left.message
  expect(refusal('fml', 'HLT')).toMatch(/^equiv does not apply to FML/)
  expect(refusal('minila', 'quit')).toMatch(/one machine, found Assembly SVM and Minila/)
})
