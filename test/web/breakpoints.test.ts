import { history, redo, undo } from '@codemirror/commands'
import { EditorState } from '@codemirror/state'
import { breakpoints, breakpointsIn, setBreakpoints } from '../../src/web/editor/breakpoints'
import { isRunning } from '../../src/web/model/running'
import { whyStopped } from '../../src/web/model/stopping'
import { update } from '../../src/web/model/update'
import { after, at, COUNTDOWN, END, ENDLESS, LOAD, start, typed, typing } from './support'

const on = (line, more = {}) => ({ at: { file: 'a.svm', line }, ...more })
const toggling = (line) => ({ kind: 'toggle', ...on(line) })
const CONTINUE = typed('continue')

test('a blank line stands for the next instruction, to set and to clear', () => {
  const set = after(start(), toggling(2))
  expect(set.breakpoints).toEqual([on(3)])
  expect(after(set, toggling(2)).breakpoints).toEqual([])
})

test('conditions and watchpoints outlive an edit', () => {
  const set = after(start(), typed('break 5 if reg1 == 0'), typed('watch reg2'))
  const moved = on(6, { condition: 'reg1 == 0' })
  const edited = after(set, typing(`nop\n${COUNTDOWN}`, 1, [moved]), CONTINUE)
  expect([edited.breakpoints, at(edited)]).toEqual([[moved, { watch: 'reg2' }], 'stopped 10'])
})

test('one can be set while the program does not load', () => {
  const { breakpoints: set } = after(start(), typing('nop\nno'), toggling(2))
  expect(at(after(start(), typing('nop\nnop', 1, set), CONTINUE))).toBe('stopped 1')
})

test('one whose line is commented out stays there, and stops nothing until the line is back', () => {
  const out = after(start(), typing('nop\n// nop\nnop', 1, [on(2)]), typed('watch reg1'), CONTINUE)
  expect([out.breakpoints, at(out)]).toEqual([[on(2), { watch: 'reg1' }], 'halted 2'])
  expect(at(after(out, typing('nop\nnop\nnop', 2, [on(2)]), CONTINUE))).toBe('stopped 1')
  expect(after(out, toggling(2)).breakpoints).toEqual([{ watch: 'reg1' }])
})

test('one of two on a line is cleared alone, and a click on the line clears both', () => {
  const set = after(start(), typed('break 5 if reg1 == 2'), typed('break 5 if reg1 == 0'))
  const one = after(set, { kind: 'clear', spec: set.breakpoints[0] }, CONTINUE)
  expect([one.breakpoints, at(one)]).toEqual([[set.breakpoints[1]], 'stopped 9'])
  expect(after(set, toggling(5)).breakpoints).toEqual([])
})

test.each([
  ['Continue', CONTINUE],
  ['End', END],
])('one that is set during %s stops the run there', (_, move) => {
  const running = update(update(update(start(), typing(ENDLESS)), LOAD), move)
  const set = update(running, toggling(3))
  expect(isRunning(set)).toBe(true)
  const stopped = update(set, { kind: 'command', command: { kind: 'resume' } })
  expect([isRunning(stopped), whyStopped(stopped)]).toEqual([
    false,
    ['Reached the breakpoint at line 3.'],
  ])
})

test('a watchpoint is named, with the step that makes its change, until the next move', () => {
  const forward = after(start(), typed('watch reg1 if reg1 == 1'), CONTINUE)
  const backward = after(forward, END, typed('reverse-continue'))
  const named = 'Reached the watchpoint on a change of reg1 if reg1 == 1.'
  expect([forward, backward, after(forward, typed('step'))].map(whyStopped)).toEqual([
    [`${named} The last step made the change.`],
    [`${named} The next step makes the change.`],
    [],
  ])
})

test('Play goes on from a breakpoint in an endless loop', () => {
  const looping = after(start(), typing('#a\nnop\njmp a'), LOAD, END, toggling(3), CONTINUE)
  const { steps } = looping.session.debug.here
  const played = after(looping, { kind: 'play' }, ...Array(5).fill({ kind: 'tick' }))
  expect([played.session.debug.here.steps, played.isPlaying]).toEqual([steps + 3, false])
})

describe('in the editor', () => {
  const TEXT = 'one\n  two\nthree\nfour'
  const lines = (state) =>
    breakpointsIn(state)
      .map(({ at: { line } }) => line)
      .toSorted()
  const ran = (command, state) => {
    command({ state, dispatch: (transaction) => (state = transaction.state) })
    return state
  }

  test.each([
    ['a line is added above', [[0, 0, 'new\n']], [3, 4]],
    ['Enter is pressed in front of it', [[6, 6, '\n']], [3, 4]],
    [
      'it is cleared and retyped',
      [
        [4, 9, ''],
        [4, 4, 'x'],
        [5, 5, '\n'],
      ],
      [2, 4],
    ],
    [
      'it is commented out and in',
      [
        [4, 4, '// '],
        [4, 7, ''],
      ],
      [2, 3],
    ],
    ['it is pasted over', [[4, 10, 'other\n']], [2, 3]],
    [
      'it is selected with its end, and retyped',
      [
        [4, 10, 'x'],
        [5, 5, '\n'],
      ],
      [2, 3],
    ],
    [
      'it is joined to the one above, and parted',
      [
        [3, 4, ''],
        [3, 3, '\n'],
      ],
      [2, 3],
    ],
    ['it is deleted', [[4, 10, '']], [2]],
    ['the break before it is deleted with it', [[3, 9, '']], [2]],
    ['all is pasted over', [[0, 20, `new\n${TEXT}`]], [3, 4]],
    ['another text is pasted over all', [[0, 20, 'x\nfour\none\ny']], [2, 3]],
    ['all is deleted', [[0, 20, '']], []],
  ])('a breakpoint belongs to its line when %s, and at Undo', (_, changes, expected) => {
    const first = EditorState.create({ doc: TEXT, extensions: [history(), breakpoints] })
    const edited = changes.reduce(
      (state, [from, to, insert]) => state.update({ changes: { from, to, insert } }).state,
      first.update({ effects: setBreakpoints.of([on(2), on(3)]) }).state,
    )
    const undone = changes.reduce((state) => ran(undo, state), edited)
    const redone = changes.reduce((state) => ran(redo, state), undone)
    expect([edited, undone, redone].map(lines)).toEqual([expected, [2, 3], expected])
  })
})
