import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { asFlags } from '../../../src/core/errors/sentences'
import { runToEnd } from '../../../src/core/run/run'
import { record } from '../../../src/tools/debugger/recording'
import { verdict } from '../../../src/tools/report/verdict'
import { ROOT } from '../../support/cli'
import { classes, compileAll } from '../../support/jack'
import { load } from '../../support/load'
import { debugging, reopened } from '../../tools/support'
import { containing, observe } from '../observe'
import { vm } from './lines'

const { run, fault, refusal } = observe('hack')

/** The first statement is on line 2. */
const main = (statements) =>
  `class Main { static Array s; function void main() { var Array a, b; var Cell c; var String t; var int n;\n${statements.replaceAll('; ', ';\n')}\nreturn; } }`

const CELL = `class Cell { field int x;
constructor Cell new() { return this; }
method int get() { return x; }
method void dispose() { do Memory.deAlloc(this); return; } }`

const jack = (statements, ...others) => classes(main(statements), CELL, ...others)
const compiled = (statements, ...others) => compileAll(main(statements), CELL, ...others)

describe('a call that cannot be made', () => {
  test.each(['Gone.away()', 'Output.printInt(1, 2)', 'Math.cube(2)'])(
    '%s faults only if it runs',
    (call) => {
      const program = (when) => compiled(`do Output.printInt(1); if (${when}) { do ${call}; }`)
      expect(run(program(false))).toMatchObject({ status: 'halted', output: ['1'] })
      expect(fault(program(true)).code).toBe('undefined-label')
      expect(load('hack', program(false)).program.warnings).toMatchObject([{ level: 'fault' }])
    },
  )

  test('is refused in a program without Main.main', () => {
    expect(refusal(vm('function Sys.init 0; return; call Gone.away 0')).code).toBe(
      'undefined-label',
    )
  })
})

test('Memory.peek reads SP, but nothing else below the heap', () => {
  expect(run(jack('do Output.printInt(Memory.peek(0));')).output).toEqual(['277'])
  for (const call of ['peek(1)', 'poke(0, 300)'])
    expect(fault(jack(`do Memory.${call};`)).code).toBe('address-range')
})

describe('a null array', () => {
  const osClass = (name, statement) =>
    `class ${name} { static Array a; function void init() { var int n; ${statement} return; } }`

  test.each([
    ['let n = a[3];', 'fault'],
    ['let n = a[0];', 'halted'],
    ['let a[0] = 300;', 'fault'],
    ['let n = a[2048];', 'halted'],
  ])('in %s ends as %s', (statement, status) => {
    for (const engine of ['definition', 'fast'])
      expect(run(compiled(statement), { engine }).status).toBe(status)
  })

  test.each([
    ['Math', 'let a[1] = 1;', 'fault'],
    ['Math', 'let n = a[1];', 'fault'],
    ['Math', 'let a[0] = a[0];', 'halted'],
    ['Memory', 'let a[9] = a[1];', 'halted'],
  ])("in one's own %s, %s ends as %s", (name, statement, status) => {
    expect(run(compiled('', osClass(name, statement))).status).toBe(status)
  })

  test('is caught under a Sys.init of its own, with no built-in, but not by the earlier rules', () => {
    const program = vm(
      'function Sys.init 0; call Main.main 0; return; function Main.main 0; push constant 9; pop pointer 1; push that 0; return',
    )
    expect(
      ['emulator', 'legacy', 'bare'].map((dialect) => run(program, { dialect }).status),
    ).toEqual(['fault', 'halted', 'halted'])
  })
})

describe('a recording', () => {
  const versionOf = (...program) => JSON.parse(record(debugging('hack', ...program).debug)).version

  test('of format 2 keeps the rules that it was made by, also when it is saved again', () => {
    const old = reopened(readFileSync(join(ROOT, 'test/fixtures/v2-hack-legacy.json'), 'utf8'))
    for (const session of [old, reopened(record(old.debug))]) {
      expect(session.greeting.join('\n')).toMatch(
        /^fault at step 7[^]*Memory.peek would read address 0/,
      )
      expect(session.type('print static[0]')).toEqual(['static[0] = 0'])
    }
  })

  test('has format 3 if an earlier svm would run it otherwise', () => {
    expect([
      versionOf(compiled('do Output.println();')),
      versionOf(compiled('let n = a[1];')),
      versionOf(compiled('do Gone.away();')),
      versionOf(compiled(''), { checkMemory: true }),
      versionOf(jack('')),
    ]).toEqual([2, 3, 3, 3, 3])
  })
})

describe('a Keyboard of its own', () => {
  const keyboard = (read) => `class Keyboard { function void init() { return; }
    function int keyPressed() { var Array ram; return ${read}; }
    function int readChar() { var int c;
      while (Keyboard.keyPressed() = 0) { }
      let c = Keyboard.keyPressed();
      while (~(Keyboard.keyPressed() = 0)) { }
      return c; } }`
  const ECHO = 'while (n < 4) { do Output.printChar(Keyboard.readChar()); let n = n + 1; }'

  test.each(['Memory.peek(24576)', 'ram[24576]'])(
    'sees typed keys pressed and released, through %s',
    (read) => {
      for (const engine of ['definition', 'fast'])
        expect(run(jack(ECHO, keyboard(read)), { type: 'aa\\nb', engine })).toMatchObject({
          status: 'halted',
          output: ['aa', 'b'],
        })
    },
  )

  test('waits when they have run out', () => {
    expect(run(jack(ECHO, keyboard('ram[24576]')), { type: 'a' })).toMatchObject({
      output: ['a'],
      loop: { awaitsKey: true },
    })
  })
})

test.each([
  ['while (Keyboard.keyPressed() = 0) { }', {}, 'waits for a key'],
  ['let n = Keyboard.keyPressed(); while (true) { }', {}, 'loops for ever'],
  ['while (Keyboard.keyPressed() = 65) { }', { keys: ['0:65'] }, 'loops for ever'],
])('%s with %j is told as: %s', (statements, options, words) => {
  const setup = load('hack', jack(statements), options)
  expect(verdict(setup, runToEnd(setup))[0]).toContain(words)
})

describe('--check-memory', () => {
  const THREE = 'let a = Array.new(3); let b = Array.new(3); '
  const checkMemory = true

  // prettier-ignore
  test.each([
    [`${THREE}let a[3] = 1;`, 4, 'the index 3 is outside', 'allocated at Main.jack:2'],
    [`${THREE}let n = b[-1];`, 4, 'the index -1 is outside', 'allocated at Main.jack:3'],
    [`${THREE}let a[20000] = b[Math.abs(2)];`, 4, 'the index 20000 is outside', 'allocated at Main.jack:2'],
    [`${THREE}do a.dispose(); let n = a[0];`, 5, 'used after', 'disposed of at Main.jack:4'],
    [`${THREE}do b.dispose(); do b.dispose();`, 5, 'disposed of twice', 'disposed of at Main.jack:4'],
    [`${THREE}let a[0] = 16384; do Memory.deAlloc(a + 1);`, 5, "no block's address", undefined],
    ['let t = "a"; do t.dispose(); do Output.printString(t);', 4, 'used after', 'disposed of at Main.jack:3'],
    ['let c = Cell.new(); do c.dispose(); let n = c.get();', 3, 'used after', 'Cell.jack:4, in the call from Main.jack:3'],
    // The block that it gets again has room for five.
    ['let a = Array.new(5); let b = Array.new(1); do a.dispose(); let a = Array.new(3); let a[4] = 1;', 6, 'has 3 elements', 'Main.jack:5'],
  ])('catches %s', (statements, line, message, hint) => {
    for (const engine of ['definition', 'fast']) {
      expect(fault(jack(statements), { checkMemory, engine })).toMatchObject({
        code: 'address-range',
        line,
        message: containing(message),
        hint: hint && containing(hint),
      })
    }
    expect(run(jack(statements)).status).toBe('halted')
  })

  test.each([
    `${THREE}let a[2] = b[0]; let s = 16384; let s[a] = 1;`,
    `${THREE}let s = a + 1; let n = s[7];`,
    `${THREE}do a.dispose(); let b = Array.new(2); let n = a[1];`,
    `${THREE}do a.dispose(); let n = Memory.peek(a);`,
  ])('leaves %s alone, as Jack and as VM code', (statements) => {
    for (const program of [jack(statements), compiled(statements)])
      expect(run(program, { checkMemory })).toEqual({ ...run(program), status: 'halted' })
  })

  test.each(['push local 0; push constant 3', 'push constant 3; push local 0'])(
    'finds the array in %s',
    (sum) => {
      const program = vm(
        `function Main.main 1; push constant 3; call Array.new 1; pop local 0; ${sum}; add; pop pointer 1; push that 0; return`,
      )
      expect(fault(program, { checkMemory }).message).toContain('the index 3 is outside')
    },
  )

  test('is suggested by a fault on a damaged heap, and not by any other', () => {
    expect(fault(jack(`${THREE}let a[4] = 1; let a = Array.new(9);`)).hint).toContain(
      '--check-memory',
    )
    expect(fault(jack('let c = 7; let n = c.get();')).hint).toContain('--check-memory')
    expect(fault(jack('while (true) { let a = Array.new(999); }')).hint).not.toContain(
      '--check-memory',
    )
  })

  test("says so if the Memory is the user's", () => {
    const { notes } = load('hack', jack('', 'class Memory { }'), { checkMemory }).program
    expect(notes.map(asFlags)).toEqual([containing('needs the built-in Memory')])
  })
})
