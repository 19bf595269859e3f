import fc from 'fast-check'
import { makeTimeline, seek, stateAt } from '../../src/core/history/timeline'
import { locate } from '../../src/core/machine/locate'
import { finish } from '../../src/core/run/work'
import { withoutComments } from '../../src/core/source/lexicon'
import { float } from '../../src/core/state/value'
import { optionsOfRun } from '../../src/web/model/draft'
import { showFlags, withFlags } from '../../src/web/model/flags'
import { highlighter } from '../../src/web/model/highlight'
import { examplesIn } from '../../src/web/model/opening/examples'
import { fromFragment, toFragment } from '../../src/web/model/opening/link'
import { revealing, ROW_HEIGHT, scrollingOf } from '../../src/web/model/scrolling'
import { magnitude, sampling } from '../../src/web/model/why/series'
import { runs } from '../support/full'
import { load, machineNamed, unwrap } from '../support/load'

const SEEDED = { seed: 1, numRuns: runs(200) }

describe('a link', () => {
  test('gives back any text, in characters that no mail program breaks at', () => {
    const roundTrip = fc.property(fc.string({ unit: 'binary' }), (text) => {
      const fragment = toFragment(JSON.stringify({ text }))
      expect(fragment).toMatch(/^#run=[\w.~-]+$/)
      expect(JSON.parse(unwrap(fromFragment(fragment)))).toEqual({ text })
    })
    fc.assert(roundTrip, SEEDED)
  })

  test('is refused if it is cut anywhere, or has any one character wrong', () => {
    const whole = toFragment(JSON.stringify({ text: 'mov reg1 1\nadd reg1 2' }))
    const damaged = [...whole].flatMap((character, at) => [
      whole.slice(0, at),
      whole.slice(0, at) + (character === 'a' ? 'b' : 'a') + whole.slice(at + 1),
    ])
    expect(damaged.filter((fragment) => fromFragment(fragment)._tag === 'Right')).toEqual([])
  })
})

test('examples are files, or folders that link, with the options that they state', () => {
  const files = {
    'hack/one.vm': '',
    'hack/pair/B.vm': '',
    'hack/pair/A.vm': 'call B.f 0',
    'svm/big.svm': '// options --memory 500\r\n// given [0] = 5\r\nnop',
  }
  const found = examplesIn(Object.entries(files).map(([name, text]) => ({ name, text })))
  expect(
    found.map(({ path, draft }) => [
      path,
      draft.sources.map(({ name }) => name),
      unwrap(optionsOfRun(draft)),
    ]),
  ).toEqual([
    ['hack/one.vm', ['one.vm'], {}],
    ['hack/pair', ['A.vm', 'B.vm'], {}],
    ['svm/big.svm', ['big.svm'], { memory: 500, set: ['[0] = 5'] }],
  ])
})

test.each([
  {},
  { memory: 5, dialect: 'dll', stack: 9, maxSteps: 0 },
  { set: ['[0] = 5', 'reg1="a b"', 'reg2 = "c"'], irq: ['3:1', '4:2'] },
  { input: ['-1', '2'] },
  { input: [], maxSteps: 7 },
])('the options %j read back as they are shown', (options) => {
  expect(unwrap(withFlags(options, showFlags(options)))).toEqual(options)
})

test.each([
  ['svm', 'MOV [reg1] "a // b" // c', 'keyword:MOV number:[reg1] string:"a // b" comment:// c'],
  ['svm', '# add', 'label:# label:add'],
  ['minila', 'push(-1), load(x) # c', 'keyword:push number:-1 keyword:load comment:# c'],
  ['stack', 'Asm.IJMP (* c *) "a"', 'keyword:Asm.IJMP string:"a" comment:(* c *)'],
  ['fml', 'MOV $12 x % c', 'keyword:MOV number:$12 comment:% c'],
  ['hack', 'if-goto END', 'keyword:if-goto'],
])('%s highlights %s', (machine, line, expected) => {
  const { lexicon } = machineNamed(machine)
  const found = highlighter(lexicon)(line, withoutComments(lexicon, line))
  const shown = found.map(({ role, from, to }) => `${role}:${line.slice(from, to).trim()}`)
  expect(shown.join(' ')).toBe(expected)
})

describe('a plot', () => {
  test.each([
    [0, 1],
    [512, 1],
    [513, 2],
    [70_001, 256],
  ])('of %i steps has the true value at every %i, and at the last', (steps, interval) => {
    const setup = load('svm', '#a\nadd reg1 1\njmp a')
    const [timeline] = seek(makeTimeline(setup), steps)
    const location = unwrap(locate(setup.program, 'reg1'))
    const expected = Array.from({ length: Math.ceil(steps / interval) + 1 }, (_, index) => {
      const step = Math.min(steps, index * interval)
      return { step, value: location.read(stateAt(timeline, step).state) }
    })
    expect(finish(sampling(timeline, location))).toEqual({ interval, samples: expected })
  })

  test('has a gap for whatever is no finite number', () => {
    const gaps = ['5', undefined, float(NaN), float(Infinity), 10n ** 400n]
    expect(gaps.map(magnitude)).toEqual(gaps.map(() => undefined))
    expect([3, 4n, float(2.5)].map(magnitude)).toEqual([3, 4, 2.5])
  })
})

test('any row of any memory can be scrolled to, on a track that every browser can lay out', () => {
  const reachable = fc.property(fc.integer({ min: 1, max: 1_677_722 }), fc.nat(), (rows, seed) => {
    const scrolling = scrollingOf(rows, 10)
    const { track, window, scale, maxOffset } = scrolling
    const top = (seed % rows) * ROW_HEIGHT
    const offset = revealing(scrolling, 0, seed % rows)
    expect(track).toBeLessThan(17_000_000)
    expect((track - window) * scale).toBeCloseTo(maxOffset)
    expect([offset <= maxOffset, offset <= top, top + ROW_HEIGHT <= offset + window]).not.toContain(
      false,
    )
  })
  fc.assert(reachable, SEEDED)
})
