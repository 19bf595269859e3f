import fc from 'fast-check'
import { follow } from '../../src/core/source/versions'
import { reloaded } from '../../src/tools/debugger/reload'
import { makeDebugger } from '../../src/tools/debugger/state'
import { runs } from '../support/full'
import { load } from '../support/load'
import { debugging } from './support'

/** In both texts, `|` ends a line and `*` marks the line of the breakpoint. */
const textOf = (marked) => marked.replaceAll('|', '\n').replace('*', '')
const lineIn = (marked) => marked.split('|').findIndex((line) => line.includes('*')) + 1

test.each([
  ['lines are added above', 'nop|*add reg1 1', 'add reg1 1|nop|nop|*add reg1 1'],
  ['copies are added on both sides', 'nop|*not reg1|#a', 'not reg1|nop|*not reg1|#a|not reg1'],
  ['a copy goes', 'not reg1|#a|*not reg1', '#a|*not reg1'],
  ['its line is edited, below new lines', '#a|*add reg1 1|#b', 'nop|nop|#a|*mul reg2 [3]|#b'],
  ['they are just above it', '#a|*add reg1 1|#b', '#a|mov reg2 7||nop|*add reg1 2|#b'],
  ['an empty line comes too', '*add reg1 1||#b', 'nop||*add reg1 2||#b'],
  ['its neighbour is edited alike', 'mov reg1 1|*mov reg1 2', 'mov reg1 3|*mov reg1 4'],
  ['its neighbour goes, and another comes', 'nop|*add reg1 1', '*add reg1 2|not reg4'],
  ['it moves', '*add reg1 1|#a|nop|nop', '#a|nop|nop|*add reg1 1'],
  ['it gains a comment', '*nop|#a', 'not reg1|*  nop   // and a long remark|#a'],
  ['its line goes', 'nop|*add reg1 1|not reg2', 'nop|not reg2'],
  ['it becomes a comment', '*add reg1 1|not reg2', '// add reg1 1|not reg2'],
  ['two lines could be it', '#a|*add reg1 1', '#a|add reg1 2|add reg1 3'],
  ['no new line is like it', '#a|*add reg1 1', '#a|nop|jmp a'],
])('reload follows or drops a breakpoint when %s', (_, before, after) => {
  const session = debugging('svm', textOf(before))
  session.type(`break ${lineIn(before)}`)
  const [{ breakpoints }] = reloaded(session.debug, load('svm', textOf(after)))
  expect(breakpoints.first()?.at.span.line ?? 0).toBe(lineIn(after))
})

test('it follows an instruction within a line', () => {
  const session = debugging('minila', '[push(1), mone, quit]')
  session.type('break *1')
  const [{ breakpoints }] = reloaded(
    session.debug,
    load('minila', '[push(2), push(1), mone, quit]'),
  )
  expect(breakpoints.first().at.pc).toBe(2)
})

test('it forgets the input of an option that has gone', () => {
  const fresh = load('stack', 'IREAD\nIHALT')
  const [{ timeline }] = reloaded(makeDebugger(load('stack', 'IREAD', { input: ['4'] })), fresh)
  expect(timeline.setup.tape).toEqual(fresh.tape)
})

test('no two lines are followed to one, and a text that only gains lines loses none', () => {
  const text = fc.array(fc.constantFrom('add', 'sub', 'push 1', 'push 2', 'pop'))
  fc.assert(
    fc.property(text, text, (olds, others) => {
      const places = follow(olds, others)
      expect(places.toSet().size).toBe(places.size)
      const news = olds.flatMap((line, at) => [...others.slice(at, at + 1), line])
      const grown = follow(olds, news)
      expect(olds.map((_, at) => news[grown.get(at + 1) - 1])).toEqual(olds)
    }),
    { seed: 1, numRuns: runs(500) },
  )
})
