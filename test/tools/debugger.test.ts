import { linesIn } from '../../src/tools/debugger/events'
import { interpret, perform } from '../../src/tools/debugger/execute'
import { complete } from '../../src/tools/debugger/help'
import { isBusy } from '../../src/tools/debugger/state'
import { VERBS } from '../../src/tools/debugger/verbs'
import { load } from '../support/load'
import { COUNTDOWN, debugging, ECHO, ENDLESS, execute, lines, STUCK, SUM, TICKS } from './support'

const countdown = () => debugging('svm', COUNTDOWN)

/** The step at which each command leaves the cursor. */
const stops = (session, ...commands) =>
  commands.map((command) => {
    session.type(command)
    return session.step
  })

describe('moving', () => {
  test('a step shows the line that ran, what it changed, and the next line', () => {
    expect(countdown().type('step 3')).toEqual([
      'at step 3',
      '  ran      3 | add reg2 reg1           reg2: 0 -> 3',
      '  next     4 | sub reg1 1',
    ])
  })

  test('a step back shows what it undid', () => {
    expect(countdown().type('s 3', 'rs')).toEqual([
      'back to step 2',
      '  undid    3 | add reg2 reg1           reg2: 3 -> 0',
    ])
  })

  test('moves stop at both ends of the run', () => {
    const session = countdown()
    expect(stops(session, 's 99', 's', 'rs 99', 'goto end', 'goto 5', 'goto start')).toEqual([
      14, 14, 0, 14, 5, 0,
    ])
    expect(session.type('rs')).toEqual(['at step 0, the start: there is no earlier step'])
  })

  test('three commands lead from a fault to the instruction that caused it', () => {
    const session = countdown()
    expect(session.type('continue').at(-1)).toBe(
      '  to see how it got there: why reg1 --chain --decisions',
    )
    expect(session.type('watch reg1', 'reverse-continue')).toEqual([
      'back to step 11: watchpoint 1 on reg1',
      '  undid    4 | sub reg1 1              reg1: 0 -> 1',
    ])
  })

  test('a loop and the step limit are places to step back from', () => {
    const stuck = debugging('svm', STUCK)
    expect(stuck.type('c').join('\n')).toMatch(/^loops at step 4\n[^]*loops for ever/)
    expect(stops(stuck, 'rs', 's 100')).toEqual([3, 103])
    const endless = debugging('svm', ENDLESS, { maxSteps: 50 })
    expect(endless.type('c')[0]).toBe('limit at step 50')
    expect(stops(endless, 's', 'rs')).toEqual([50, 49])
  })

  test('a halt shows the result, where the machine has one', () => {
    expect(debugging('stack', 'IPUSH 7\nIHALT').type('c')).toEqual([
      'halted at step 2',
      '  ran      2 | IHALT',
      '  the result is 7',
    ])
  })

  test('an empty line repeats a move, but not a change', () => {
    const session = countdown()
    expect(stops(session, '', 's 2', '', 'nonsense', '# a comment', '')).toEqual([0, 2, 4, 4, 4, 6])
    session.type('break 3', '')
    expect(session.type('info')).toHaveLength(1)
  })

  test('a command leaves the debugger that it was given as it was', () => {
    const { debug } = countdown()
    const [later] = execute(debug, { kind: 'continue', direction: 'forward' })
    expect([debug.here.steps, debug.timeline.horizon, later.here.steps]).toEqual([0, 0, 14])
  })

  test('a long move comes in time slices, and an interrupt keeps the place', () => {
    const [running] = interpret(debugging('svm', ENDLESS).debug, 'continue')
    const [further] = perform(running, { kind: 'resume' })
    const [stopped, events] = perform(further, { kind: 'interrupt' })
    expect([isBusy(running), isBusy(further), isBusy(stopped)]).toEqual([true, true, false])
    expect(further.here.steps).toBeGreaterThan(running.here.steps)
    expect([...linesIn(events)][0]).toBe(`interrupted at step ${further.here.steps}`)
  })

  test.each(['why reg2', 'reverse-continue'])('a long %s tells how far it has come', (command) => {
    const session = debugging('svm', ENDLESS)
    session.type('goto 100000', 'watch reg2')
    const [searching] = interpret(session.debug, command)
    const { doing } = perform(searching, { kind: 'resume' })[0].pending
    expect(doing).toMatch(/\d/)
    expect(Number(doing.replace(/\D/g, ''))).toBeLessThan(100_000)
    expect(perform(searching, { kind: 'interrupt' })[0].here.steps).toBe(100_000)
  })
})

describe('breakpoints', () => {
  test('stop at the same steps in both directions', () => {
    const session = countdown()
    expect(session.type('break 4')).toEqual(['breakpoint 1 at p.svm:4: sub reg1 1'])
    expect(stops(session, 'c', 'c', 'c', 'c')).toEqual([3, 7, 11, 14])
    expect(stops(session, 'rc', 'rc', 'rc', 'rc')).toEqual([11, 7, 3, 0])
  })

  test('end a counted step early, but not a goto', () => {
    expect(stops(countdown(), 'b 4', 's 10', 'goto 13', 'rs 10', 'goto 1')).toEqual([
      0, 3, 13, 11, 1,
    ])
  })

  test.each([
    ['again', 1],
    ['#again', 1],
    ['p.svm:6', 13],
    ['*5', 13],
    ['4 if reg1 == 2', 7],
    ['4 if reg1=1', 11],
    ['4 if reg1 != 3', 7],
    ['4 if reg1 < 2', 11],
    ['4 if reg1 <= 2', 7],
    ['4 if reg2 > 5', 11],
    ['4 if reg2 >= 5', 7],
    ['4 if reg1 < 2.5', 7],
    ['4 if reg1 == "two"', 14],
  ])('break %s', (place, step) => {
    expect(stops(countdown(), `break ${place}`, 'c')).toEqual([0, step])
  })

  test('a line without an instruction means the next that has one', () => {
    const session = debugging('svm', 'nop\n// a note\n\nmov reg1 1')
    expect(session.type('b 2')).toEqual(['breakpoint 1 at p.svm:4: mov reg1 1'])
  })

  test("one on the first instruction stops 'run' and a move back", () => {
    const session = countdown()
    expect(session.type('break 1')[1]).toMatch(/'run' stops at it/)
    expect(session.type('c', 'rc')[0]).toBe('back to step 0, the start: breakpoint 1')
    expect(session.type('c', 'run')[0]).toBe('breakpoint 1 at step 0, the start')
    expect(stops(session, 'delete', 'b 4', 'goto 9', 'run')).toEqual([0, 0, 9, 3])
  })

  test('one on a halting instruction stops once', () => {
    const session = debugging('minila', 'push(1)\nquit')
    expect(session.type('b 2', 'c')[0]).toBe('breakpoint 1 at step 1')
    expect(session.type('c')[0]).toBe('halted at step 2')
  })

  test('a watchpoint stops after a change going forward, and before it going back', () => {
    const session = countdown()
    expect(session.type('watch reg2', 'c')[0]).toBe('watchpoint 1 on reg2 at step 3')
    expect(stops(session, 'c', 'c', 'c', 'rc', 'rc', 'rc', 'rc')).toEqual([7, 11, 14, 10, 6, 2, 0])
  })

  test('a watchpoint sees a change of type alone', () => {
    const session = debugging('svm', 'mov reg1 0\nmov reg1 0.0\nnop')
    expect(stops(session, 'watch reg1', 'c')).toEqual([0, 2])
  })

  test('they are found far back in a long run', () => {
    const session = debugging('svm', ENDLESS)
    expect(stops(session, 'goto 300000', 'b 4 if reg1 == 1000', 'rc', 'watch reg2', 'rc')).toEqual([
      300_000, 300_000, 3000, 3000, 0,
    ])
  })

  test('info lists them, and delete never frees a number', () => {
    const session = countdown()
    session.type('b 3 if reg1 > 1', 'watch [4]', 'b 5', 'delete 3')
    expect(session.type('b 6', 'info breakpoints')).toEqual([
      'breakpoint 1 at p.svm:3 if reg1 > 1: add reg2 reg1',
      'watchpoint 2 on [4]',
      'breakpoint 4 at p.svm:6: mov [4] reg2',
    ])
    expect(session.type('delete', 'info')).toEqual(['no breakpoints or watchpoints'])
  })
})

describe('calls', () => {
  const STACK = lines(
    'ICALL "main"',
    'ILAB "main"',
    'ICALL "f"',
    'IHALT',
    'ILAB "f"',
    'ISWAP',
    'ISWAP',
    'IRETN',
  )
  const FML = lines('INC x', 'JSR f', 'HLT', '#f', 'INC y', 'INC y', 'RET')

  test.each([
    ['stack', STACK],
    ['fml', FML],
  ])('next and finish pass over a call in both directions: %s', (name, source) => {
    const session = debugging(name, source)
    expect(stops(session, 's', 'next', 'reverse-next', 's 2', 'finish')).toEqual([1, 5, 1, 3, 5])
    expect(stops(session, 'rs', 'reverse-finish', 'next 2', 'rn 2')).toEqual([4, 1, 6, 1])
  })

  test('finish leaves only the innermost call of a recursion', () => {
    const session = debugging('hack', SUM)
    session.type('break Main.sum if argument[0] == 1', 'c')
    expect(session.type('backtrace')).toEqual([
      '  #0 Main.sum at Main.vm:1',
      '  #1 Main.sum at Main.vm:10',
      '  #2 Main.sum at Main.vm:10',
      '  #3 Sys.init at Sys.vm:3',
    ])
    expect(session.type('finish', 'print argument[0]')).toEqual(['argument[0] = 2'])
    expect(session.type('print stack[0]')).toEqual(['stack[0] = 1'])
    expect(session.type('delete', 'reverse-finish')[1]).toMatch(
      /undid +Main.vm:10 \| call Main.sum 1/,
    )
    expect(session.type('print argument[0]')).toEqual(['argument[0] = 3'])
  })

  test('a breakpoint inside a call stops next', () => {
    const session = debugging('hack', SUM)
    expect(session.type('b Main.vm:4', 'next 5')[0]).toMatch(/^breakpoint 1 at/)
    expect(session.type('bt')).toHaveLength(5)
  })

  test('a bare line counts in the file of the next instruction', () => {
    const session = debugging('hack', SUM)
    expect(session.type('b 4')).toEqual(['breakpoint 1 at Sys.vm:4: pop static 0'])
    expect(session.type('s 3', 'b 4')).toEqual(['breakpoint 2 at Main.vm:4: push constant 0'])
  })

  test("a watchpoint on a segment stays with its cell, not with the segment's pointer", () => {
    const session = debugging('hack', SUM)
    expect(session.type('s 4', 'watch local[0]')).toEqual([
      'watchpoint 1 on RAM[262]',
      '  that cell is local[0] now',
    ])
    expect(session.type('c')[1]).toMatch(/pop local 0 .*local\[0\]: 0 -> 3/)
  })

  test('next is step on a machine without calls', () => {
    expect(stops(countdown(), 'next 3', 'rn')).toEqual([3, 2])
  })
})

describe('looking', () => {
  test('print and when', () => {
    const session = countdown()
    expect(session.type('s 4', 'print REG1')).toEqual(['reg1 = 2'])
    expect(session.type('when')).toEqual(['step 4'])
    expect(debugging('minila', 'store(x)').type('p x')).toEqual(['x holds nothing'])
  })

  test("why looks back from the cursor, and alone it asks about a fault's culprit", () => {
    const session = countdown()
    expect(session.type('goto 9', 'why reg1')[0]).toBe('reg1 last changed at step 8, from 2 to 1')
    expect(session.step).toBe(9)
    expect(session.type('c', 'why')).toEqual([
      'reg1 last changed at step 12, from 1 to 0',
      '  p.svm:4: sub reg1 1',
    ])
  })

  test('diff compares any two steps, and leaves the cursor', () => {
    const session = countdown()
    expect(session.type('diff 1 end')).toEqual([
      'from step 1 to step 14:',
      '  pc: 1 -> 6',
      '  reg1: 3 -> 0',
      '  reg2: 0 -> 6',
      '  [4]: 0 -> 6',
    ])
    expect(session.type('diff 2 2')).toEqual(['nothing differs between steps 2 and 2'])
    expect(session.step).toBe(0)
  })

  test('list marks the next line and the breakpoints', () => {
    expect(countdown().type('b 3', 's', 'list').slice(0, 3)).toEqual([
      '       1 | mov reg1 3',
      ' =>    2 | #again',
      '*      3 | add reg2 reg1',
    ])
  })

  test.each(['dump', 'info registers'])('%s shows the state at the cursor', (command) => {
    expect(countdown().type('s 3', command)).toContain(
      '  reg1 = 3   reg2 = 3   reg3 = 0   reg4 = 0',
    )
  })

  test('help names every command', () => {
    const words = countdown()
      .type('help')
      .map((line) => line.trim().split(' ')[0])
    expect(words).toEqual(expect.arrayContaining(VERBS.map(({ name }) => name)))
    expect(countdown().type('help rs')[0]).toMatch(/undo N instructions/)
  })

  test.each([
    ['reverse-c', ['reverse-continue']],
    ['break ag', ['again']],
    ['print reg', ['reg1', 'reg2', 'reg3', 'reg4']],
    ['break 3 if p', ['pc']],
    ['goto e', ['end']],
    ['help wa', ['watch']],
    ['nonsense r', []],
  ])('completes %s', (line, words) => {
    expect(complete(load('svm', COUNTDOWN).program, line)[0]).toEqual(words)
  })
})

describe('edits', () => {
  test('set starts a new future and leaves the past', () => {
    const session = countdown()
    expect(session.type('c', 'goto 4', 'set reg1 = 1')[0]).toBe(
      'reg1: 2 -> 1; a new future starts at step 4',
    )
    expect(stops(session, 'c')).toEqual([10])
    expect(session.type('goto 3', 'p reg1')).toEqual(['reg1 = 3'])
    expect(session.type('s')[1]).toMatch(/reg1: 3 -> 1 \(with set reg1 = 1\)$/)
    expect(session.type('why reg1')).toEqual([
      'reg1 last changed at step 4, from 2 to 1',
      '  by an edit: set reg1 = 1',
    ])
  })

  test('set mends a fault', () => {
    const session = countdown()
    expect(session.type('c', 'set reg1=2', 'c')[0]).toBe('halted at step 15')
    expect(session.type('p reg2')).toEqual(['reg2 = 3'])
  })

  test('an earlier edit drops the later ones', () => {
    const session = countdown()
    session.type('goto 6', 'set reg3=1', 'goto 2', 'set reg4=1', 'goto end')
    expect([session.type('p reg3'), session.type('p reg4')]).toEqual([['reg3 = 0'], ['reg4 = 1']])
  })

  test('a branch far into a run does not reuse the old checkpoints', () => {
    const session = debugging('svm', ENDLESS)
    session.type('goto 30000', 'goto 3000', 'set reg1=0', 'goto 30000')
    expect(session.type('p reg1')).toEqual(['reg1 = 9000'])
  })

  test('irq interrupts now, and is replayed', () => {
    const session = debugging('fml', TICKS)
    expect(session.type('s 3', 'irq 1')[0]).toMatch(
      /pushed 4 on jumps; a new future starts at step 3/,
    )
    expect(session.type('c', 'p y')).toEqual(['y = 2'])
    expect(session.type('goto start', 'c', 'p y')).toEqual(['y = 2'])
  })

  test('an interrupt of --irq belongs to every future', () => {
    const session = debugging('fml', TICKS, { irq: ['3:1'] })
    expect(session.type('s', 'set x=10', 'c', 'p y')).toEqual(['y = 12'])
  })
})

describe('input and output', () => {
  test('a move waits for input, and answers each line', () => {
    const session = debugging('stack', ECHO)
    expect(session.type('c')).toEqual([])
    expect(session.debug.awaitsInput).toBe(true)
    expect([session.type('4'), session.type('-5')]).toEqual([['4'], ['-5']])
    expect(session.type('five')[0]).toMatch(/^error: the program cannot read 'five'/)
    expect(session.type('input five')[0]).toMatch(/^error: the program cannot read 'five'/)
    expect(session.type('6')).toEqual(['6'])
  })

  test('going over a read and a write again neither asks nor prints', () => {
    const session = debugging('stack', ECHO)
    session.type('c', '4', '5', 'goto start')
    expect(session.type('s 6')[0]).toBe('at step 6')
    expect(session.debug.awaitsInput).toBe(false)
    expect(session.type('dump').at(-1)).toBe('  4, 5')
    expect(session.type('goto 3', 'dump').at(-1)).toBe('  4')
  })

  test('a new future reads the same input, and prints its own output', () => {
    const session = debugging('stack', ECHO, { input: ['4', '5'] })
    session.type('c', 'goto 1', 'set stack[0]=9')
    expect(session.type('s 4').slice(0, 3)).toEqual(['9', '5', 'at step 5'])
  })

  test('input may come early', () => {
    const session = debugging('stack', ECHO)
    expect(session.type('input 8')).toEqual(['that will be line 1 of the input'])
    expect(session.type('s 2')[0]).toBe('8')
  })

  test('the end of the input is a fault', () => {
    const session = debugging('stack', ECHO)
    session.type('c')
    const [{ here }] = execute(session.debug, { kind: 'end-of-input' })
    expect([here.status, here.error.code]).toEqual(['fault', 'input'])
  })
})

test.each([
  ['stpe', /did you mean 'step'/],
  ['reverse', /could be reverse-step, reverse-next/],
  ['step 0', /expected 'step \[N\]'/],
  ['step -1', /expected 'step \[N\]'/],
  ['goto', /expected 'goto N\|start\|end'/],
  ['continue 3 4', /expected 'continue \[N\]'/],
  ['break 99', /no instruction on or after line 99/],
  ['break agian', /did you mean 'again'/],
  ['break q.svm:1', /no file is named 'q.svm'/],
  ['break 3 if reg1', /expected A OP B/],
  ['why [0..3]', /expected one location, such as \[0\], found the range '\[0..3\]'/],
  ['why [0..200000]', /a range has at most 100,000 cells/],
  ['break 3 if reg1 > many', /'many' is not a location/],
  ['watch [100]', /outside the memory/],
  ['print reg9', /not a location/],
  ['delete 7', /no breakpoint has the number 7/],
  ['diff 0 99', /the run stops at step 14/],
  ['set reg1', /expected LOCATION=VALUE/],
  ['set reg1=99999999999', /integer/],
  ['why', /expected 'why LOC'/],
  ['finish', /no call is in progress/],
  ['backtrace', /has no calls/],
  ['irq 1', /no interrupts/],
  ['input 1', /has no input/],
])("'%s' is refused, and changes nothing", (command, reason) => {
  const session = countdown()
  session.type('s 2')
  const { here, breakpoints } = session.debug
  expect(session.type(command)).toEqual([expect.stringMatching(reason)])
  expect(session.debug.here).toBe(here)
  expect(session.debug.breakpoints).toBe(breakpoints)
})
