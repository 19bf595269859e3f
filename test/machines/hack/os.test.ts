import { is } from 'immutable'
import { runUntil, start } from '../../../src/core/run/events'
import { builtInsOf, OS_CLASSES } from '../../../src/machines/hack/os/classes'
import { glyphOf } from '../../../src/machines/hack/os/font'
import { compileAll } from '../../support/jack'
import { load } from '../../support/load'
import { containing, observe } from '../observe'
import { vm } from './lines'

const { run, after, fault, refusal } = observe('hack')

/** A program whose `Main.main` has these statements, and perhaps further classes. */
const program = (statements, ...classes) =>
  compileAll(
    `class Main { function void main() { var Array a, b, c; var String s; var int n; ${statements} return; } }`,
    ...classes,
  )

const valueOf = (expression, before = '', options = {}) => {
  const result = run(program(`${before} do Memory.poke(8000, ${expression});`), options)
  expect(result.status).toBe('halted')
  return Number(result.memory[8000] ?? 0)
}

const outputOf = (statements, options = {}) => run(program(statements), options).output

/** The top left corner of the screen, a row a line. */
const pictureOf = (statements, width, height) => {
  const { value } = after(program(statements))
  const upTo = (count) => [...Array(count).keys()]
  return upTo(height).map((y) =>
    upTo(width)
      .map((x) => '.#'[value(`pixel(${x},${y})`)])
      .join(''),
  )
}

test('there are eight classes and 49 functions', () => {
  expect([OS_CLASSES.length, OS_CLASSES.flatMap(builtInsOf).length]).toEqual([8, 49])
})

test.each([
  ['300 * 300', 24464],
  ['-7 / 2', -3],
  ['(-32767 - 1) / (-1)', -32768],
  ['Math.abs(-32767 - 1)', -32768],
  ['Math.sqrt(32767)', 181],
  ['Math.min(-1, 1) + Math.max(-5, 4)', 3],
  ['String.newLine() + String.backSpace() + String.doubleQuote()', 291],
])('%s is %d', (expression, value) => {
  expect(valueOf(expression)).toBe(value)
})

describe('the heap', () => {
  const THREE = 'let a = Array.new(5); let b = Array.new(5); let c = Array.new(5);'

  test.each([
    ['the first block', '', 2050],
    ['a block after its header', THREE, 2071],
    ['a freed block that is large enough', `${THREE} do Memory.deAlloc(b);`, 2057],
  ])('gives %s', (_, before, address) => {
    expect(valueOf('Memory.alloc(4)', before)).toBe(address)
  })

  test('merges a block with the next, and never with the one before', () => {
    expect(valueOf('Memory.alloc(12)', `${THREE} do b.dispose(); do a.dispose();`)).toBe(2050)
    expect(valueOf('Memory.alloc(12)', `${THREE} do a.dispose(); do b.dispose();`)).toBe(2071)
  })

  test('takes a chain that goes in a circle for a full heap', () => {
    expect(fault(program(`${THREE} let a[6] = 2048; do Memory.alloc(9);`)).message).toContain(
      'heap is full',
    )
  })
})

describe('strings', () => {
  test.each([
    ['let s = "-12x3";', 's.intValue()', -12],
    ['let s = "70000";', 's.intValue()', 4464],
    ['let s = "-";', 's.intValue()', 0],
    ['let s = "abcd"; do s.setInt(-45);', 's.length()', 3],
    ['let s = "ab"; do s.eraseLastChar(); do s.appendChar(7);', 's.charAt(1)', 7],
    ['let s = "ab"; do s.setCharAt(0, 9);', 's.charAt(0)', 9],
  ])('after %s %s is %d', (before, expression, value) => {
    expect(valueOf(expression, before)).toBe(value)
  })
})

describe('the screen', () => {
  test.each([
    ['do Screen.drawLine(4, 2, 0, 0);', ['#....', '.##..', '...##']],
    ['do Screen.drawLine(1, 0, 0, 2);', ['.#...', '#....', '#....']],
    ['do Screen.drawCircle(2, 2, 2);', ['.###.', '#####', '#####', '#####', '.###.']],
    [
      'do Screen.drawRectangle(1, 0, 17, 1); do Screen.setColor(false); do Screen.drawPixel(16, 1);',
      ['.#################.', '.###############.#.', '...................'],
    ],
    ['do Screen.drawPixel(0, 0); do Screen.clearScreen(); do Screen.drawPixel(1, 0);', ['.#']],
  ])('%s', (statements, picture) => {
    expect(pictureOf(statements, picture[0].length, picture.length)).toEqual(picture)
  })

  test('a character replaces its cell, and only that', () => {
    expect(
      pictureOf('do Screen.drawRectangle(0, 0, 20, 12); do Output.printChar(84);', 9, 13),
    ).toEqual([
      '#########',
      '........#',
      '.#####..#',
      ...Array(6).fill('...#....#'),
      ...Array(3).fill('........#'),
      '#########',
    ])
  })

  test('each printable character has a glyph of its own, and any other code a block', () => {
    const glyphs = Array.from({ length: 95 }, (_, index) => String(glyphOf(32 + index)))
    expect(new Set([...glyphs, String(glyphOf(0))]).size).toBe(96)
    expect([glyphOf(32), glyphOf(127)]).toEqual([Array(11).fill(0), Array(11).fill(255)])
  })
})

test.each([
  ['', []],
  ['do Output.printInt(-5); do Output.println(); do Output.println();', ['-5', '']],
  ['do Output.printString("ab"); do Output.backSpace(); do Output.printChar(32);', ['a ']],
  ['do Output.printInt(1); do Output.printChar(0); do Output.backSpace();', ['1']],
  ['do Output.moveCursor(1, 63); do Output.printInt(12); do Output.moveCursor(0, 0);', ['12']],
])('the output of %s', (statements, lines) => {
  expect(outputOf(statements)).toEqual(lines)
})

describe('the keyboard', () => {
  const ASK = 'do Output.printString(Keyboard.readLine("? "));'

  test('a line can be corrected, also at its start', () => {
    expect(outputOf(ASK, { type: '\x81ax\x81b\\n' })).toEqual(['? ab', 'ab'])
  })

  test('a read that runs out of keys takes no step, and shows how far it came', () => {
    const [none, some] = ['', 'ab'].map((type) => run(program(ASK), { type }))
    expect(some).toMatchObject({ status: 'waiting', output: ['? ab'], steps: none.steps })
  })

  test('a key is down from its step on', () => {
    const waits = 'while (n = 0) { let n = Keyboard.keyPressed(); }'
    expect(valueOf('n', waits, { keys: ['500:131'] })).toBe(131)
    expect(run(program(waits)).status).toBe('loops')
  })
})

describe('errors', () => {
  test.each([
    [1, 'do Sys.wait(-1);'],
    [2, 'do Array.new(0);'],
    [3, 'let n = 1 / n;'],
    [4, 'do Math.sqrt(-1);'],
    [5, 'do Memory.alloc(0);'],
    [6, 'do Memory.alloc(14335);'],
    [7, 'do Screen.drawPixel(512, 0);'],
    [8, 'do Screen.drawLine(0, 0, 0, 256);'],
    [9, 'do Screen.drawRectangle(1, 0, 0, 0);'],
    [12, 'do Screen.drawCircle(-1, 0, 0);'],
    [13, 'do Screen.drawCircle(9, 9, -1);'],
    [14, 'do String.new(-1);'],
    [15, 'do String.charAt("a", 1);'],
    [16, 'do String.setCharAt("a", -1, 0);'],
    [17, 'do String.appendChar("a", 0);'],
    [18, 'do String.eraseLastChar("");'],
    [19, 'do String.setInt("a", -1);'],
    [20, 'do Output.moveCursor(23, 0);'],
  ])('%d comes from %s', (code, statements) => {
    expect(fault(program(statements))).toMatchObject({
      code: 'os-error',
      message: expect.stringMatching(`^OS error ${code}, of \\w+\\.\\w+: \\w`),
    })
  })

  test('one shows the call, and blames an argument', () => {
    expect(fault(program('do String.setCharAt("ab", 2, 65);'))).toMatchObject({
      note: 'the call is String.setCharAt(2050, 2, 65)',
      culprit: 'stack[1]',
    })
  })

  test("the run faults if the user's Sys.error returns", () => {
    const sys = `class Sys { function void init() { do Main.main(); return; }
      function void error(int code) { do Memory.poke(8000, code); return; } }`
    expect(run(program('do Math.sqrt(-1);', sys))).toMatchObject({
      memory: { 8000: '4' },
      errors: [{ code: 'os-error' }],
    })
  })

  test.each([
    ['let n = s.length();', 'the object is null'],
    ['let a[20] = 1;', 'is the array null?'],
    ['let a[0] = 1;', 'THAT is null'],
  ])('%s has a hint', (statements, hint) => {
    expect(fault(program(statements))).toMatchObject({
      code: 'address-range',
      hint: containing(hint),
    })
  })

  test.each([
    ['Sys.init', 'a Sys.init of your own'],
    ['Hello.main', 'there is no Main.main'],
  ])('a heap that nothing has started, from %s, has a hint', (name, hint) => {
    expect(fault(vm(`function ${name} 0; 1; call Array.new 1`)).hint).toMatch(hint)
  })

  test('a program that uses no built-in may write anywhere through that', () => {
    expect(run(vm('20; pop pointer 1; 9; pop that 0')).memory[20]).toBe('9')
  })

  test('endless printing ends at the limit of the output', () => {
    const setup = load('hack', program('do Output.printInt(12);'))
    const { state } = runUntil(setup, start(setup), 3)
    const full = {
      ...state,
      os: { ...state.os, devices: { ...state.os.devices, length: 2 ** 22 - 1 } },
    }
    expect(setup.program.step(full).left.code).toBe('too-large')
  })
})

describe("the user's own class", () => {
  const MEMORY = `class Memory { function void init() { return; }
    function int alloc(int size) { return 3000 / size; } }`

  test('is called by a built-in, which is then among the calls', () => {
    const running = after(program('do String.new(1);', MEMORY), 9)
    expect(running.frames().map((frame) => frame.split(':')[0])).toEqual([
      'Memory.alloc',
      'String.new (built-in)',
      'Main.main',
      'Sys.init (built-in)',
    ])
    expect(running.value(`RAM[${running.value('LCL') - 5}]`)).toBe(-1)
  })

  test('replaces all of the built-in one', () => {
    expect(fault(program('do Memory.peek(0);', MEMORY)).hint).toContain('must define Memory.peek')
    expect(fault(program('do a.dispose();', MEMORY))).toMatchObject({
      code: 'undefined-label',
      message: containing("Array.dispose calls 'Memory.deAlloc'"),
    })
    expect(refusal(program('', 'class Sys { }')).message).toContain("'Sys.init'")
  })

  test('a state inside it is a value', () => {
    const recordOf = (capacity) => {
      const setup = load('hack', program(`do String.new(${capacity});`, MEMORY))
      return setup.program.records.toRecord(runUntil(setup, start(setup), 9).state)
    }
    expect([is(recordOf(1), recordOf(1)), is(recordOf(1), recordOf(2))]).toEqual([true, false])
    expect(recordOf(1).hashCode()).toBe(recordOf(1).hashCode())
  })
})
