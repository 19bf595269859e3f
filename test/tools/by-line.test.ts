import { running } from '../../src/core/run/time-slices'
import { finish } from '../../src/core/run/work'
import { makeSource } from '../../src/core/source/source'
import { testByLine } from '../../src/tools/testing/by-line'
import { testProgram } from '../../src/tools/testing/check'
import { findCase } from '../../src/tools/testing/chosen-case'
import { casesIn } from '../../src/tools/testing/directives'
import { machineNamed } from '../support/load'

const sourcesOf = (lines) => [makeSource('p', lines.join('\n'))]

const resultsOf = (lines, { machine = 'svm', options = {}, steps = Infinity } = {}) =>
  finish(testByLine(machineNamed(machine), sourcesOf(lines), { options, steps, running }))

const shown = (results) =>
  results.map(({ span, status, words }) => `${span.line} ${status} ${words}`)

const CASES = [
  ...['// expect reg2 = 0', '// case a', '// given reg1 = 4', '// expect reg1 = 8'],
  ...['// case b', '// given reg2 = 3', '// expect reg1 = 0', '// case c', '// given reg2 = 1'],
  'add reg1 reg1',
]

test.each([
  [['// expect reg1 = 1', 'mov reg1 1'], ['1 pass passed']],
  [['// expect reg1 = 2', 'mov reg1 2.0'], ['1 fail expected reg1 = 2, found 2.0']],
  [['// expect loops', '#a', 'jmp a'], ['1 pass passed']],
  [
    ['// expect reg1 = 0', '// expect reg2 = 0', 'div reg1 0'],
    ["1 fail expected 'halts', found 'fault division-by-zero' after 0 steps", '2 pass passed'],
  ],
  [
    ['// exepct reg1 = 1', '// expect reg1 = 0', 'nop'],
    ["1 fail expected 'expect', found 'exepct'", '2 skip not run'],
  ],
  [
    ['// given reg9 = 1', '// expect reg1 = 0', 'nop'],
    [expect.stringMatching("^1 fail 'reg9' is not a location"), '2 skip not run'],
  ],
  [
    CASES,
    [
      '1 fail case b: expected reg2 = 0, found 3 (and 1 more case)',
      '4 pass passed',
      '7 pass passed',
    ],
  ],
])('%j is judged line by line, as svm test judges the whole', (lines, expected) => {
  const results = resultsOf(lines)
  expect(shown(results)).toEqual(expected)
  const { status } = testProgram('p', machineNamed('svm'), sourcesOf(lines), {})
  expect(results.every((one) => one.status === 'pass')).toBe(status === 'pass')
})

test('a program that expects nothing has no results, whatever its prose', () => {
  expect(resultsOf(['// given n, square it', 'nop'])).toEqual([])
})

test('a test reads no input but that of its options', () => {
  expect(shown(resultsOf(['// expect fault input', 'IREAD'], { machine: 'stack' }))).toEqual([
    '1 pass passed',
  ])
})

test('a list of output is cut between two values', () => {
  const lines = ['// expect output 1', ...Array(20).fill('IPUSH 1234567\nIWRITE'), 'IHALT']
  expect(resultsOf(lines, { machine: 'stack' })[0].words).toMatch(/found (1234567 )+\.\.\.;/)
})

test('a failure leads to its case, and to the location to ask about', () => {
  expect(resultsOf(CASES)[0].lead).toEqual({
    case: { index: 1, heading: 'case b' },
    location: 'reg2',
  })
  expect(resultsOf(['// expect halts', 'div reg1 [3]'])[0].lead.location).toBe('[3]')
})

test('a run that is cut off is not judged, unless the limit is its own', () => {
  const endless = ['// expect reg2 = 0', '#a', 'add reg1 1', 'jmp a']
  expect(shown(resultsOf(endless, { steps: 50 }))).toEqual(['1 skip still running after 50 steps'])
  expect(shown(resultsOf(endless, { steps: 50, options: { maxSteps: 9 } }))).toEqual([
    "1 fail expected 'halts', found 'limit' after 9 steps",
  ])
})

test("a run's own options win, as those of svm test do", () => {
  const lines = ['// given reg1 = 1', '// expect reg1 = 1', '// expect [150] = 7', 'nop']
  expect(shown(resultsOf(lines, { options: { memory: 200, set: ['reg1=9', '[150]=7'] } }))).toEqual(
    ['2 fail expected reg1 = 1, found 9', '3 pass passed'],
  )
})

test.each([
  [['nop'], { memory: 5 }, undefined],
  [CASES, {}, undefined],
  [CASES, { set: ['reg2=3'], memory: 5 }, [1, { memory: 5 }]],
  [CASES, { set: ['reg1=4', 'reg1=9'] }, [0, { set: ['reg1=9'] }]],
  [CASES, { set: ['reg1=9', 'reg1=4'] }, undefined],
  [['// options --input 1'], { input: ['1', '2'] }, undefined],
  [
    ['// given reg1 = 1', '// case a', '// expect halts', '// case b', '// given reg2 = 2'],
    { set: ['reg1 = 1', 'reg2 = 2'] },
    [1, {}],
  ],
])('of %j, a run with %j is that of the case and the options %j', (lines, all, expected) => {
  const found = findCase(casesIn(machineNamed('svm'), sourcesOf(lines)), all)
  expect(found && [found.case.index, found.options]).toEqual(expected)
})

test.each([
  ['waits', 'pass'],
  ['halts', 'fail'],
  ['temp[0] = 0', 'fail'],
])(
  "of a program that waits for a key, 'expect %s' is a %s in svm test and by line",
  (claim, status) => {
    const lines = [
      `// expect ${claim}`,
      'function Main.main 0',
      'call Keyboard.readChar 0',
      'return',
    ]
    expect(resultsOf(lines, { machine: 'hack' })).toMatchObject([{ status }])
    expect(testProgram('p', machineNamed('hack'), sourcesOf(lines), {}).status).toBe(status)
  },
)
