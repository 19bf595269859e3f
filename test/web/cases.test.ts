import { finish } from '../../src/core/run/work'
import { record } from '../../src/tools/debugger/recording'
import { testing } from '../../src/web/model/expectations'
import { examplesIn } from '../../src/web/model/opening/examples'
import { toFragment } from '../../src/web/model/opening/link'
import { after, at, LOAD, start, typed, typing } from './support'

const CASES = [
  ...['// case a', '// given [1] = 10', '// expect reg1 = 10'],
  ...['// case b', '// given [1] = 20', '// expect reg1 = 21'],
  'mov reg1 [1]',
].join('\n')

const example = () => start({ examples: examplesIn([{ name: 'svm/a.svm', text: CASES }]) })
const results = (page) => finish(testing(page.draft, false))
const statuses = (page) => results(page).map(({ status }) => status)
const cell = (page) => after(page, typed('print [1]')).transcript.at(-1)
const whyFailed = (page) => after(page, { kind: 'show-failure', lead: results(page)[1].lead })
const edited = (page, from, to) => after(page, typing(CASES.replace(from, to)), LOAD)

test('the run and the tests of an example follow its comments', () => {
  expect([cell(example()), statuses(example())]).toEqual(['[1] = 10', ['pass', 'fail']])
  expect(cell(edited(example(), '= 10', '= 11'))).toBe('[1] = 11')
  const without = edited(example(), '// given [1] = 10', '')
  expect([cell(without), statuses(without)]).toEqual(['[1] = 0', ['fail', 'fail']])
})

test('Show why chooses a case, which may then move or be renamed', () => {
  const page = whyFailed(example())
  expect([at(page), cell(page), page.draft.options]).toEqual(['halted 1', '[1] = 20', {}])
  expect(cell(edited(page, '// case a', '// case new\n// expect halts\n$&'))).toBe('[1] = 20')
  expect(cell(edited(page, 'case b', 'case c'))).toBe('[1] = 20')
})

test('a lead may name a start of its own, and a step', () => {
  const lead = { case: { index: 0, heading: 'case a', trial: ['[1]=3'] }, step: 0 }
  const page = after(example(), { kind: 'show-failure', lead })
  expect([at(page), cell(page)]).toEqual(['paused 0', '[1] = 3'])
})

test("a link holds the case's values, and they do not outlive their comments there", () => {
  const recording = record(whyFailed(example()).session.debug)
  expect(JSON.parse(recording).options).toEqual({ set: ['[1] = 20'] })
  const page = after(start({ fragment: toFragment(recording) }))
  expect([at(page), cell(page), statuses(page)]).toEqual(['halted 1', '[1] = 20', ['pass', 'fail']])
  expect(cell(edited(page, '// given [1] = 20', ''))).toBe('[1] = 0')
})
