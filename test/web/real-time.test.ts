import { makeSource } from '../../src/core/source/source'
import { emptyDraft, withSources } from '../../src/web/model/draft'
import { loaded, makePage } from '../../src/web/model/page'
import { beginFrame, catchUp, isBehind } from '../../src/web/model/real-time'
import { isRunning, work } from '../../src/web/model/running'
import { update } from '../../src/web/model/update'
import { compile } from '../support/jack'
import { machineNamed, valueAt } from '../support/load'

/** Counts its rounds in 8000, and those in which a key is down in 8001. */
const counting = (pause) => `var Array a; let a = 8000; while (true) { let a[0] = a[0] + 1;
  if (Keyboard.keyPressed() > 0) { let a[1] = a[1] + 1; } ${pause} }`

const playing = (statements, options = {}, more = '') => {
  const text = compile(`class Main { function void main() { ${statements} return; } }`) + more
  const draft = withSources(emptyDraft(machineNamed('hack')), [makeSource('Main.vm', text)])
  let page = update(loaded(makePage({ ...draft, options }, [])), { kind: 'play' })
  let time = 0
  return {
    send: (message) => {
      page = update(page, message)
      while (isRunning(page)) page = work(page)
      return page
    },
    /** Lets a made-up clock run, a frame every 20 ms. */
    pass: (milliseconds) => {
      for (const end = time + milliseconds; time < end && page.isPlaying; time += 20) {
        page = beginFrame(page, time)
        while (isBehind(page)) page = catchUp(page)
      }
    },
    get page() {
      return page
    },
    get debug() {
      return page.session.debug
    },
    value: (name) =>
      valueAt(page.session.debug.timeline.setup, page.session.debug.here.state, name),
  }
}

test('Sys.wait takes its time', () => {
  const game = playing(counting('do Sys.wait(100);'))
  game.pass(1000)
  expect(game.value('RAM[8000]')).toBe(10)
})

test('a program that never waits takes a million steps a second', () => {
  const game = playing(counting(''))
  game.pass(120)
  expect(game.debug.here.steps).toBe(101_000)
})

test('a tap between two rounds is seen once', () => {
  const game = playing(counting('do Sys.wait(100);'))
  game.pass(140)
  game.send({ kind: 'press', code: 65 })
  game.send({ kind: 'hold', code: 0 })
  game.pass(1000)
  expect(game.value('RAM[8001]')).toBe(1)
})

test('recorded keys are replayed, until a new one replaces them', () => {
  const game = playing(counting('do Sys.wait(100);'))
  const keys = () => game.debug.timeline.setup.events.map(({ key }) => key).toArray()
  game.pass(300)
  game.send({ kind: 'press', code: 65 })
  game.pass(300)
  const seen = game.value('RAM[8001]')
  game.send({ kind: 'command', command: { kind: 'goto', step: 0 } })
  game.send({ kind: 'play' })
  game.pass(1000)
  expect([game.value('RAM[8001]'), keys()]).toEqual([seen, [65, 0]])
  game.send({ kind: 'command', command: { kind: 'goto', step: 0 } })
  game.send({ kind: 'press', code: 66 })
  game.pass(20)
  expect(keys()).toEqual([66])
})

test('a future that a key or a value replaces is kept, and can be brought back', () => {
  const game = playing(counting('do Sys.wait(100);'))
  const keys = () => game.debug.timeline.setup.events.map(({ key }) => key).toArray()
  game.pass(300)
  game.send({ kind: 'press', code: 65 })
  game.pass(300)
  const { horizon } = game.debug.timeline
  expect(game.page.futures).toEqual([])

  game.send({ kind: 'command', command: { kind: 'goto', step: 20 } })
  game.send({ kind: 'press', code: 66 })
  game.pass(300)
  game.send({ kind: 'command-line', text: 'watch RAM[8001]' })
  game.send({ kind: 'bring-back', future: game.page.futures[0] })
  expect([keys(), game.debug.here.steps, game.debug.timeline.horizon]).toEqual([[65], 20, horizon])
  expect(game.debug.breakpoints.size).toBe(1)

  game.send({ kind: 'command-line', text: 'set RAM[8000]=9' })
  expect(game.page.futures).toHaveLength(2)
  game.send({ kind: 'bring-back', future: game.page.futures[0] })
  expect(keys()).toEqual([66])
})

test('to check the memory keeps what was played', () => {
  const game = playing(counting('do Sys.wait(100);'))
  game.send({ kind: 'press', code: 65 })
  game.pass(300)
  const played = () => [game.debug.here.steps, game.value('RAM[8001]')]
  const before = played()
  game.send({ kind: 'replay', draft: { ...game.page.draft, options: { checkMemory: true } } })
  expect([...played(), game.debug.timeline.setup.options]).toEqual([
    before[0],
    3,
    { checkMemory: true },
  ])
})

test.each([
  ['the built-in Sys.wait', ''],
  ["the program's own", compile('class Sys { function void wait(int ms) { return; } }')],
])('the buttons and the timeline go from one call of %s to another', (_, more) => {
  const game = playing(counting('do Sys.wait(1);'), {}, more)
  const place = () => [
    game.value('RAM[8000]'),
    game.debug.timeline.setup.program.spanAt(game.debug.here.state).lineText,
  ]
  const picture = (direction) =>
    game.send({ kind: 'command', command: { kind: 'picture', direction } })
  for (const direction of ['forward', 'forward', 'forward', 'backward']) picture(direction)
  expect(place()).toEqual([2, 'call Sys.wait 1'])

  const second = game.debug.here.steps
  game.send({ kind: 'command', command: { kind: 'goto', step: 2000 } })
  const slid = [second - 9, second + 1, 0, second, 2000].map(
    (step) => game.send({ kind: 'slide', step }).session.debug.here.steps,
  )
  expect(slid).toEqual([second, second + 1, 0, second, 2000])
})

test("play ends at a breakpoint, at the user's step limit, and in the user's Sys.halt", () => {
  const stopped = playing(counting('do Sys.wait(100);'))
  stopped.send({ kind: 'command-line', text: 'watch RAM[8000] if RAM[8000] == 3' })
  stopped.send({ kind: 'play' })
  const limited = playing(counting(''), { maxSteps: 5000 })
  const halted = playing(
    'do Keyboard.keyPressed(); do Sys.halt();',
    {},
    compile('class Sys { function void halt() { while (true) { } return; } }'),
  )
  for (const game of [stopped, limited, halted]) game.pass(2000)
  expect(
    [stopped, limited, halted].map(({ page, debug }) => [page.isPlaying, debug.here.status]),
  ).toEqual([
    [false, 'stopped'],
    [false, 'limit'],
    [false, 'halted'],
  ])
  expect(stopped.value('RAM[8000]')).toBe(3)
})

test('the default step limit does not end a game', () => {
  const game = playing(counting(''))
  const { debug } = game
  const timeline = { ...debug.timeline, setup: { ...debug.timeline.setup, maxSteps: 5000 } }
  const to = { ...game.page, session: { ...game.page.session, debug: { ...debug, timeline } } }
  game.send({ kind: 'worked', from: game.page, to })
  game.pass(40)
  expect([game.debug.here.steps > 20_000, game.debug.timeline.setup.options]).toEqual([
    true,
    { maxSteps: 0 },
  ])
})

test.each([
  ['halted', 'do Output.printInt(Keyboard.keyPressed());'],
  ['fault', 'do Output.printInt(1 / Keyboard.keyPressed());'],
])('a key that comes too late leaves the run %s', (status, statements) => {
  const game = playing(statements)
  game.pass(100)
  const ended = game.page
  expect(game.debug.here.status).toBe(status)
  expect(game.send({ kind: 'press', code: 130 })).toBe(ended)
})

test('a breakpoint that is set during play lets it go on, as do the hits to ignore', () => {
  const game = playing(counting('do Sys.wait(100);'))
  game.pass(140)
  game.send({ kind: 'command-line', text: 'watch RAM[8000]' })
  game.send({ kind: 'command-line', text: 'ignore 1 2' })
  game.pass(2000)
  expect([game.page.isPlaying, game.value('RAM[8000]')]).toEqual([false, 5])
})
