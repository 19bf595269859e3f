import fc from 'fast-check'
import { runUntil, start } from '../../src/core/run/events'
import { runFrom, runToEnd } from '../../src/core/run/run'
import { noCounts, runCounting } from '../../src/tools/profiling/counts'
import { profileOf } from '../../src/tools/profiling/profile'
import { cpu } from '../laws/generators/cpu'
import { fml } from '../laws/generators/fml'
import { hack } from '../laws/generators/hack'
import { hackSoup, svmIdioms } from '../laws/generators/hot'
import { jack } from '../laws/generators/jack'
import { jackSource } from '../laws/generators/jack-source'
import { minila } from '../laws/generators/minila'
import { stack } from '../laws/generators/stack'
import { svm } from '../laws/generators/svm'
import { runs } from '../support/full'
import { load } from '../support/load'

const profiled = (setup, slice = 50) => {
  let [counts, run] = [noCounts(setup), runFrom(start(setup))]
  while (run.outcome.status === 'paused')
    [counts, run] = runCounting(setup, counts, run, run.outcome.steps + slice)
  return { end: run.outcome, ...profileOf({ setup, end: run.outcome }, counts) }
}

/** The steps of each line, found one step at a time. */
const stepsByLine = (setup, until) => {
  const found = {}
  for (let here = start(setup); here.steps < until; here = runUntil(setup, here, here.steps + 1)) {
    const span = setup.program.spanAt(here.state)
    if (span) found[`${span.file}:${span.line}`] = (found[`${span.file}:${span.line}`] ?? 0) + 1
  }
  return found
}

test.each([
  ['svm', svm],
  ['svm', svmIdioms],
  ['minila', minila],
  ['stack', stack],
  ['fml', fml],
  ['cpu', cpu],
  ['hack', hack],
  ['hack', hackSoup],
  ['hack', jack],
  ['hack', jackSource],
])(
  'a counted run ends as any other, and has the counts of its single steps: %s (%#)',
  (machine, { source, options }) => {
    const law = (text, own, slice) => {
      const setup = load(machine, text, { ...own, input: own.input?.map(String), maxSteps: 400 })
      const [{ end, lines }, plain] = [profiled(setup, slice), runToEnd(setup)]
      expect([end.status, end.steps]).toEqual([plain.status, plain.steps])
      expect(setup.program.same(end.state, plain.state)).toBe(true)
      expect(
        Object.fromEntries(lines.map(({ span, steps }) => [`${span.file}:${span.line}`, steps])),
      ).toEqual(stepsByLine(setup, end.steps))
    }
    fc.assert(fc.property(source, options, fc.integer({ min: 1, max: 200 }), law), {
      seed: 1,
      numRuns: runs(150),
    })
  },
)

test('a recursive function has each step once in its total', () => {
  const text = `function Sys.init 0\npush constant 30\ncall Main.down 1\nlabel END\ngoto END
function Main.down 0\npush argument 0\nif-goto MORE\ncall Main.zero 0\nreturn
label MORE\npush argument 0\npush constant 1\nsub\ncall Main.down 1\nreturn
function Main.zero 0\npush constant 0\nreturn`
  expect(profiled(load('hack', text)).functions).toEqual([
    { name: 'Main.down', calls: 31, own: 245, total: 248 },
    { name: 'Sys.init', calls: 1, own: 4, total: 252 },
    { name: 'Main.zero', calls: 1, own: 3, total: 3 },
  ])
})
