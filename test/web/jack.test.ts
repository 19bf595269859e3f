import { record } from '../../src/tools/debugger/recording'
import { emptyDraft, errorsInSource, fromSource } from '../../src/web/model/draft'
import { toFragment } from '../../src/web/model/opening/link'
import { asLeft, pageOf } from '../../src/web/model/opening/turning'
import { goesByStatement, loaded, makePage } from '../../src/web/model/page'
import { hasWork, work } from '../../src/web/model/running'
import { sceneOf } from '../../src/web/model/scene'
import { whyStopped } from '../../src/web/model/stopping'
import { update } from '../../src/web/model/update'
import { compileAll } from '../support/jack'
import { machineNamed } from '../support/load'
import { SHOP } from '../support/shop'

const after = (first, ...messages) =>
  messages.reduce((current, message) => {
    let page = update(current, message)
    while (hasWork(page)) page = work(page)
    return page
  }, first)

const BLANK = loaded(makePage(emptyDraft(machineNamed('svm')), []))
const command = (kind, more = {}) => ({
  kind: 'command',
  command: { kind, direction: 'forward', count: 1, ...more },
})
const BREAK = { kind: 'toggle', at: { file: 'Till.jack', line: 9 } }

const opened = (files = SHOP) =>
  after(BLANK, {
    kind: 'open-files',
    files: Object.entries(files).map(([name, text]) => ({
      name: `shop/${name}`,
      bytes: Buffer.from(text),
    })),
  })

const inAdd = (files = SHOP) => after(opened(files), BREAK, command('continue'))
const stepOf = (page) => page.session.debug.here.steps

/** The file in the editor, and the line that the chosen call has reached. */
const placeOf = (page) => {
  const { setup, inFrame } = sceneOf(page.session)
  return `${page.file}:${setup.program.spanAt(inFrame).line}`
}

test('Step goes by statement, and by command while the VM code is shown', () => {
  const page = inAdd()
  expect(placeOf(after(page, command('step')))).toBe('Till.jack:10')
  expect(sceneOf(after(page, command('step')).session).statement[1]).toBe('total: 0 -> 8')
  expect(stepOf(after(page, { kind: 'toggle-instructions' }, command('step')))).toBe(
    stepOf(page) + 1,
  )
})

test('slow play goes on from statement to statement, until a breakpoint', () => {
  const slow = after(opened(), BREAK, { kind: 'speed', speed: 5 }, { kind: 'play' })
  const ticked = (count) => after(slow, ...Array(count).fill({ kind: 'tick' }))
  expect([placeOf(ticked(2)), ticked(2).isPlaying]).toEqual(['Main.jack:7', true])
  expect([placeOf(ticked(20)), ticked(20).isPlaying]).toEqual(['Till.jack:9', false])
})

test('the editor follows the chosen call, until the next move', () => {
  const outer = after(inAdd(), command('frame', { number: 1 }))
  expect([placeOf(outer), placeOf(after(outer, command('step')))]).toEqual([
    'Main.jack:9',
    'Till.jack:10',
  ])
})

test('a visit to a return stays in the call that made it', () => {
  const returned = stepOf(
    after(inAdd(), { kind: 'toggle-instructions' }, command('step', { count: 14 })),
  )
  const end = after(opened(), command('goto', { step: Infinity }))
  expect(placeOf(after(end, command('goto', { step: returned })))).toBe('Main.jack:9')
  expect(placeOf(after(end, { kind: 'visit', step: returned }))).toBe('Till.jack:11')
})

test('a link keeps its place and its breakpoints', () => {
  const page = inAdd()
  const linked = after(BLANK, {
    kind: 'open-link',
    fragment: toFragment(record(page.session.debug)),
  })
  expect([placeOf(linked), stepOf(linked)]).toEqual(['Till.jack:9', stepOf(page)])
  expect(linked.breakpoints).toEqual([{ at: BREAK.at }])
})

test('a folder that was compiled is followed in the kind of file shown, and can be run as Jack', () => {
  const page = inAdd({ ...SHOP, ...compileAll(...Object.values(SHOP)) })
  expect([page.file, goesByStatement(page)]).toEqual(['Till.jack', false])
  expect(after(page, { kind: 'show-file', file: 'Main.vm' }, command('step')).file).toBe('Till.vm')
  const asJack = after(page, { kind: 'replay', draft: fromSource(page.draft) })
  expect([placeOf(asJack), stepOf(asJack)]).toEqual(['Till.jack:9', stepOf(page)])
  expect([goesByStatement(asJack), fromSource(asJack.draft)]).toEqual([true, undefined])
})

test('a file that is added to Jack is Jack', () => {
  expect(after(opened(), { kind: 'add-file', name: 'Coin', time: 1 }).file).toBe('Coin.jack')
})

test('a source has its errors shown, and keeps its breakpoints, while its compiled file runs', () => {
  const files = { ...SHOP, ...compileAll(...Object.values(SHOP)) }
  const page = inAdd(files)
  expect(errorsInSource(page.draft)).toEqual([])
  expect(after(pageOf(asLeft(page), []), command('step')).breakpoints).toEqual([{ at: BREAK.at }])
  const broken = opened({ ...files, 'Till.jack': SHOP['Till.jack'].replace(';', '') })
  expect([broken.invalid, errorsInSource(broken.draft)[0].span.file]).toEqual([
    undefined,
    'Till.jack',
  ])
})

describe('variables and calls', () => {
  const MAIN = `class Main {
    field int size;
    constructor Main new() { let size = Main.twice(4);
      return this; }
    function int twice(int n) {
      return n + n; }
    function void main() { var Array a, grid; var Main m;
      let a = Array.new(5); let grid = Array.new(2); do a.dispose();
      let a = Array.new(3); let grid[0] = a; let grid[1] = 7; let a[2] = 9;
      let m = Main.new();
      do a.dispose(); let a = Array.new(5);
      return; } }`
  const at = (line) =>
    after(
      opened({ 'Main.jack': MAIN }),
      { kind: 'toggle', at: { file: 'Main.jack', line } },
      command('continue'),
    )
  const variable = (page, name) => {
    const { setup, inFrame } = sceneOf(page.session)
    const all = setup.program.sourceLevel.variables(inFrame).flatMap(({ variables }) => variables)
    return [all.find((one) => one.name === name), inFrame]
  }
  const elements = (one, state) => one.members(state).map((member) => member.read(state))

  test('an array in a larger block has the elements that were asked for', () => {
    expect(elements(...variable(at(10), 'a'))).toEqual([0, 0, 9])
    expect(elements(...variable(at(12), 'a'))).toHaveLength(5)
  })

  test('a row opens, and a number does not', () => {
    const [grid, state] = variable(at(10), 'grid')
    expect(grid.members(state).map((row) => elements(row, state))).toEqual([[0, 0, 9], []])
  })

  test('a constructor lists this', () => {
    const [object, state] = variable(at(4), 'this')
    expect(object.show(state)).toMatch(/^Main at \d+ {size = 8}$/)
  })

  test('Step out leaves the chosen call, and tells its result', () => {
    const [inner, outer] = [0, 1].map((number) =>
      after(at(6), command('frame', { number }), command('finish')),
    )
    expect([placeOf(inner), ...whyStopped(inner)]).toEqual(['Main.jack:4', 'Main.twice returned 8'])
    expect(placeOf(outer)).toBe('Main.jack:11')
    expect(whyStopped(outer).join()).toMatch(/^Main.new returned Main at \d+$/)
    expect(whyStopped(after(outer, command('step')))).toEqual([])
  })
})
