import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { record } from '../../src/tools/debugger/recording'
import { draftIn } from '../../src/web/browser/storage'
import { titleOf } from '../../src/web/model/draft'
import { editsDropped, showEditAt } from '../../src/web/model/futures'
import { tabOf } from '../../src/web/model/opening/start'
import { asLeft } from '../../src/web/model/opening/turning'
import { sceneOf } from '../../src/web/model/scene'
import { resultOf } from '../../src/web/model/scripts/comparison'
import { refusalOf } from '../../src/web/model/update'
import { after, at, COUNTDOWN, END, LOAD, start, textOf, typed, typing, uploading } from './support'

const BREAKPOINT = { at: { file: 'a.svm', line: 5 } }
const stored = (page) => [JSON.parse(JSON.stringify(asLeft(page)))]
const used = () =>
  after(start(), typing(COUNTDOWN), ...['break 5', 'step 2', 'set reg1=9', 'step'].map(typed))
const standing = (page) => [
  at(page),
  page.breakpoints,
  after(page, typed('p reg1')).transcript.at(-1),
]
const STANDING = ['paused 3', [BREAKPOINT], 'reg1 = 8']

test('a draft opens as it was left, in a new tab and from the list', () => {
  expect(standing(after(start({ stored: stored(used()) })))).toEqual(STANDING)
  const other = after(used(), uploading({ 'b.svm': 'nop' }))
  expect(standing(after(other, { kind: 'open', draft: other.drafts[0] }))).toEqual(STANDING)
})

test('a draft that is left before its run has been replayed keeps its step', () => {
  const replaying = start({ stored: stored(used()) })
  expect(standing(after(start({ stored: stored(replaying) })))).toEqual(STANDING)
})

test('a run is not taken for that of a text which another release has changed', () => {
  const [draft] = stored(used())
  const page = after(
    start({ stored: [{ ...draft, sources: [{ name: 'a.svm', text: 'nop' }] }] }),
    END,
  )
  expect([textOf(page.draft), at(page)]).toEqual(['nop', 'halted 1'])
})

test('breakpoints outlive a reload while the program has an error', () => {
  const broken = after(used(), typing(`${COUNTDOWN}\n?`, 2, [BREAKPOINT]), LOAD)
  expect(start({ tab: tabOf(broken, 'first', true) }).breakpoints).toEqual([BREAKPOINT])
})

test("a page's own program says that a draft has the user's work on it", () => {
  const embedded = record(start().session.debug)
  expect(start({ embedded }).notice).toBeUndefined()
  const page = start({ embedded, stored: stored(used()) })
  expect(standing(after(page, { kind: 'open', draft: page.notice.draft }))).toEqual(STANDING)
})

test('a value that an earlier one drops is named, and can be brought back', () => {
  const page = after(used(), typed('goto 1'), typed('set reg2=1'))
  expect(editsDropped(page).map(showEditAt)).toEqual(['set reg1=9 at step 2'])
  const back = after(page, { kind: 'bring-back', future: page.futures[0] }, typed('goto 3'))
  expect(standing(back)).toEqual(STANDING)
})

test("a value that was set is not the instruction's change", () => {
  const { last, changes } = sceneOf(after(start(), typed('step'), typed('set reg1=9')).session)
  expect([last.changes, changes]).toMatchObject([[{ from: 0, to: 3 }], [{ from: 0, to: 9 }]])
})

test.each(['rename', 'stored-elsewhere'])('a draft keeps the title that %s gives it', (kind) => {
  const page = after(
    used(),
    { kind, draft: { ...used().draft, title: 'Week 3' } },
    typing('nop', 2),
  )
  expect([page.draft, ...page.drafts].map(titleOf)).toEqual(['Week 3', 'Week 3'])
})

test('a refusal is known before the message is sent', () => {
  const setting = (text) => refusalOf(start(), { kind: 'command', command: { kind: 'set', text } })
  expect([setting('reg1=1'), setting('reg1=x')]).toEqual([
    undefined,
    expect.stringContaining("'x'"),
  ])
})

describe('what the third release stored', () => {
  const { fragment, storage, tab } = JSON.parse(
    readFileSync(join(__dirname, '../fixtures/page-v3.json'), 'utf8'),
  )
  const drafts = Object.entries<string>(storage).map(([key, text]) => draftIn(key, text))
  const opened = (name) =>
    after(start({ stored: drafts }), {
      kind: 'open',
      draft: drafts.find(({ sources }) => sources[0].name === name),
    })

  test('opens whole, with its files, its script and its undo', () => {
    for (const stored of Object.values<string>(storage).map((text) => JSON.parse(text))) {
      const { draft, invalid } = opened(stored.sources[0].name)
      expect([invalid, draft]).toMatchObject([undefined, { ...stored, options: {} }])
    }
    expect(resultOf(opened('Sum.vm').comparison)).toMatchObject({ steps: 3, failure: undefined })
  })

  test.each([
    ['a draft', () => opened('double.svm'), 'paused 0', []],
    ['a tab', () => start({ tab, edition: tab.edition }), 'paused 0', [8]],
    ['a link', () => start({ fragment }), 'paused 1', [8]],
  ])(
    "as %s has its case's values taken out of Settings, and runs as it did",
    (_, open, step, lines) => {
      const page = after(open(), typed('p reg1'))
      expect([at(page), page.transcript.at(-1)]).toEqual([step, 'reg1 = -3'])
      expect(page.breakpoints.map(({ at: { line } }) => line)).toEqual(lines)
      expect([page.draft.case.heading, page.draft.options]).toEqual(['case negative', {}])
    },
  )
})
