import { record } from '../../src/tools/debugger/recording'
import { resultOf, rowsOf } from '../../src/web/model/scripts/comparison'
import { toFragment } from '../../src/web/model/opening/link'
import { tabOf } from '../../src/web/model/opening/start'
import { hasWork, work } from '../../src/web/model/running'
import { endingOf, LOOK_AHEAD } from '../../src/web/model/session'
import { update } from '../../src/web/model/update'
import {
  after,
  at,
  COUNTDOWN,
  END,
  ENDLESS,
  LOAD,
  settled,
  start,
  textOf,
  typed,
  typing,
  uploading,
} from './support'

describe('looking ahead', () => {
  test('finds the end, and leaves the cursor where it is', () => {
    const page = after(start())
    expect([at(page), endingOf(page.session).steps]).toEqual(['paused 0', 10])
  })

  test('gives up on an endless run, and at Stop', () => {
    const begun = work(update(update(start(), typing(ENDLESS)), LOAD))
    expect(hasWork(begun)).toBe(true)
    expect(hasWork(update(begun, { kind: 'stop' }))).toBe(false)
    expect(settled(begun).session.debug.timeline.horizon).toBe(LOOK_AHEAD)
  })

  test('starts again after an edit of the state', () => {
    expect(endingOf(after(start(), typed('step'), typed('set reg1=1')).session).steps).toBe(4)
  })

  test('the end of a loop stays where it was found', () => {
    const once = after(start(), typing('#a\njmp a'), LOAD, END)
    expect(at(once)).toMatch('loops')
    expect(at(after(once, END, END))).toBe(at(once))
  })

  test('work done on an older page is dropped', () => {
    const old = start()
    const newer = update(old, typing('nop'))
    expect(update(newer, { kind: 'worked', from: old, to: work(old) })).toBe(newer)
  })
})

describe('play', () => {
  const [PLAY, TICK] = [{ kind: 'play' }, { kind: 'tick' }]

  test('takes more steps at a tick when it is fast, and ends with the run', () => {
    const fast = after(start(), { kind: 'speed', speed: 100 }, PLAY, TICK)
    expect([at(fast), fast.isPlaying]).toEqual(['paused 5', true])
    const ended = after(fast, TICK)
    expect([at(ended), ended.isPlaying]).toEqual(['halted 10', false])
    expect(at(after(ended, PLAY, TICK))).toBe('paused 5')
  })

  test('waits for input, outlasts a bad line, and goes on', () => {
    const waiting = after(start(), uploading({ 'a.stk': 'IREAD\nIHALT' }), PLAY, TICK, TICK)
    const refused = after(waiting, { kind: 'input', text: 'x' })
    expect([at(refused), refused.notice.tone]).toEqual(['asking 0', 'error'])
    expect(at(after(refused, { kind: 'input', text: '4' }, TICK))).toBe('halted 2')
  })
})

test('a line of input mends a run whose stated input ran out', () => {
  const opened = after(start(), uploading({ 'a.stk': 'IREAD\nIHALT' }))
  const dry = after(
    opened,
    { kind: 'configure', draft: { ...opened.draft, options: { input: [] } } },
    END,
  )
  expect([at(dry), at(after(dry, { kind: 'input', text: '4' }))]).toEqual(['fault 0', 'paused 1'])
})

describe('opening', () => {
  test.each([
    [{ 'a.svm': 'nop', 'b.svm': 'nop' }, 'one file at a time'],
    [{ 'a.tst': 'load,' }, 'a.tst: it needs .vm files'],
    [{ 'a.tst': 'load A.vm, compare-to a.cmp;', 'B.vm': '' }, "needs 'A.vm' and 'a.cmp'"],
    [{ 'a.tst': 'load,\nvmstpe;', 'A.vm': '' }, 'a.tst:2: expected a command'],
    [{ 'a.tst': 'load a.asm, ticktock;' }, "needs 'a.asm'"],
    [{ 'a.tst': 'load a.hdl, eval;' }, 'for the hardware simulator'],
    [{}, 'no file'],
    [{ 'a.txt': '', 'a.cmp': '' }, 'None of those files is a program'],
    [{ 'a.json': '{"format": "svm-recording", "version": 99}' }, 'newer'],
    [{ 'A.vm': 'add', 'B.vm': '\0' }, 'binary'],
  ])('%j is refused, and the draft stays', (files, message) => {
    const page = after(start(), typing('nop'), uploading(files))
    expect([textOf(page.draft), page.notice.text]).toEqual(['nop', expect.stringMatching(message)])
  })

  test('a file that names no machine is for the one in use', () => {
    expect(at(after(start(), uploading({ 'a.txt': 'nop' }), END))).toBe('halted 1')
  })

  test('what a recording sets at its start outlives an edit', () => {
    const embedded = record(after(start(), typed('set reg2=2')).session.debug)
    const page = after(start({ embedded }), typing('nop'), typed('print reg2'))
    expect(page.transcript.at(-1)).toBe('reg2 = 2')
  })

  test('the dump of a large memory is cut short', () => {
    const { draft } = start()
    const set = Array.from({ length: 300 }, (_, row) => `[${row * 10}]=1`)
    const large = { kind: 'configure', draft: { ...draft, options: { memory: 3000, set } } }
    expect(after(start(), large, typed('dump')).transcript.at(-1)).toBe('... and more')
  })
})

describe('a test script', () => {
  const FILES = {
    'P.vm': 'label L\npush temp 0\npush constant 1\nadd\npop temp 0\ngoto L',
    'P.tst':
      'load P.vm, compare-to P.cmp, output-list temp[0]%D1.7.1; set temp[0] 5, repeat 100000 { vmstep; } output;',
    'P.cmp': '| temp[0] |\n|   20005 |',
  }
  const within = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
  const WRONG = { ...FILES, 'P.cmp': '| temp[0] |\n|       1 |\n|       2 |' }
  const DIFFERENCE = { kind: 'show-difference' }

  test('runs in slices, and its run then has what it set', () => {
    const begun = update(start(), uploading(FILES))
    expect([begun.session, hasWork(begun)]).toEqual([undefined, true])
    const page = after(begun, typed('print temp[0]'))
    expect(resultOf(page.comparison)).toMatchObject({ steps: 100_000, failure: undefined })
    expect(page.transcript.at(-1)).toMatch('= 5')
  })

  test('that is stopped leaves a run with what it had set', () => {
    const page = after(
      update(update(start(), uploading(FILES)), { kind: 'stop' }),
      typed('p temp[0]'),
    )
    expect(resultOf(page.comparison).steps).toBeLessThan(100_000)
    expect(page.transcript.at(-1)).toMatch('= 5')
  })

  test('leads to its first difference, also from a run that was edited since', () => {
    const page = after(
      start(),
      uploading(WRONG),
      typed('set temp[0]=0'),
      DIFFERENCE,
      typed('p temp[0]'),
    )
    expect([at(page), page.chosen]).toEqual(['paused 100000', 'temp[0]'])
    expect(page.transcript.at(-1)).toMatch('= 20005')
    expect(rowsOf(page.draft.script, resultOf(page.comparison))).toEqual([
      { line: 1, written: '| temp[0] |' },
      { line: 2, written: '|   20005 |', expected: '|       1 |' },
    ])
  })

  test('is run again after a reload, which keeps the step', () => {
    const tab = tabOf(after(start(), uploading(WRONG), typed('step 7')), 'first', true)
    const page = settled(start({ tab }))
    expect([at(page), resultOf(page.comparison).failure.kind]).toEqual(['paused 7', 'script'])
  })

  test.each([
    [{ ...within('a', FILES), 'a/Other.vm': '' }, ['P.vm'], 'a/Other.vm'],
    [
      { 'a/S.tst': 'load;', 'a/A.vm': '', 'a/B.vm': '', 'a/old/A.vm': '' },
      ['A.vm', 'B.vm'],
      'old/A.vm',
    ],
    [{ 'a/t/S.tst': 'load ../A.vm;', 'a/A.vm': '', 'a/t/A.vm': '\0' }, ['A.vm'], 'a/t/A.vm'],
    [{ 'S.tst': 'load src/a.vm;', 'A.vm': '', 'b/T.tst': 'load;' }, ['A.vm'], 'T.tst'],
    [{ 'a/S.tst': 'load S.asm, ticktock;', 'a/S.vm': '' }, ['S.vm'], 'S.tst'],
    [{ 'a/S.tst': 'load S.asm, ticktock;', 'a/S.vm': '', 'a/S.asm': '' }, ['S.asm'], 'S.vm'],
    [{ 'a/p.svm': 'nop', 'a/notes.txt': '' }, ['p.svm'], 'notes.txt'],
  ])('of %j, %j is the program, and %s is named as left out', (files, names, left) => {
    const page = update(start(), uploading(files))
    expect(page.draft.sources.map(({ name }) => name)).toEqual(names)
    expect(page.notice).toEqual({ tone: 'info', text: expect.stringContaining(left) })
  })
})

test('the question stays at its step while causes are visited, and until another move', () => {
  const visiting = (step) => ({ kind: 'visit', step })
  const page = after(start(), END, { kind: 'choose', location: 'REG1' }, visiting(6), visiting(3))
  expect([at(page), page.chosen, page.tree.origin.steps]).toEqual(['paused 3', 'reg1', 10])
  expect(after(page, typed('watch reg1')).tree).toBe(page.tree)
  for (const move of [typed('step'), typed('set reg1=0'), visiting(10), { kind: 'reset' }])
    expect(after(page, move).tree.origin).toBeUndefined()
})

describe('the first page', () => {
  const used = after(start(), typing('nop\nnop\nnop'), typed('step 2'))
  const tab = tabOf(used, 'first', true)
  const other = record(after(start(), typed('step 7')).session.debug)

  test.each([
    ['an example', {}, COUNTDOWN, 0],
    ['a draft before an example', { stored: used.drafts }, 'nop\nnop\nnop', 0],
    ["the page's program before a draft", { stored: used.drafts, embedded: other }, COUNTDOWN, 7],
    ["the tab before the page's program", { tab, embedded: other }, 'nop\nnop\nnop', 2],
    ['a new edition before the tab', { tab, embedded: other, edition: 'second' }, COUNTDOWN, 7],
    ['a link before the tab', { tab, fragment: toFragment(other) }, COUNTDOWN, 7],
    ['the tab if the link is damaged', { tab, fragment: '#run=1.2' }, 'nop\nnop\nnop', 2],
    ['the last keys typed', { tab, stored: after(used, typing('nop', 2)).drafts }, 'nop', 0],
  ])('shows %s', (_, found, text, step) => {
    const page = settled(start(found))
    expect([textOf(page.draft), at(page)]).toEqual([text, `paused ${step}`])
  })
})
