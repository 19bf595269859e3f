import { spawn } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { linesIn } from '../../src/tools/debugger/events'
import { record } from '../../src/tools/debugger/recording'
import { reloaded } from '../../src/tools/debugger/reload'
import { parseCommand, VERBS } from '../../src/tools/debugger/verbs'
import { BIN, ENV, folderWith, ROOT, svm } from '../support/cli'
import { load } from '../support/load'
import { COUNTDOWN, debugging, lines, reopened, SUM } from './support'

/** The steps at which a move stops, again and again, until it moves no more. */
const stopsOf = (debug, move) => {
  const steps = []
  for (let before = -1; before !== debug.step;) {
    before = debug.step
    if (/point/.test(debug.type(move).join())) steps.push(debug.step)
  }
  return steps
}

describe.each(['definition', 'fast'])('watchpoints, on the engine %s', (engine) => {
  const SOURCE = lines(
    'mov [2] 0',
    'mov reg4 2',
    'mov reg1 [reg4]',
    'mov [reg4] 7',
    'add reg1 [2]',
    'mov [3] 8',
    'add reg4 1',
    'nop',
  )

  test.each([
    ['watch [2]', [4]],
    ['rwatch [2]', [3, 5]],
    ['awatch [2]', [1, 3, 4, 5]],
    ['rwatch reg4', [3, 4, 7]],
    ['watch reg4 if reg4 > 2', [7]],
    ['awatch reg1 if reg1 == [2]', [3, 5]],
    ['watch [reg4]', [4, 7]],
  ])('%s', (command, steps) => {
    const debug = debugging('svm', SOURCE, { engine })
    debug.type(command)
    expect(stopsOf(debug, 'continue')).toEqual(steps)
    expect(stopsOf(debug, 'reverse-continue')).toEqual(steps.map((step) => step - 1).toReversed())
    expect(stopsOf(reopened(record(debug.debug)), 'continue')).toEqual(steps)
  })

  test('a static of Hack', () => {
    const debug = debugging('hack', SUM, { engine })
    expect(debug.type('watch static[0]', 'continue')[1]).toContain('pop static 0')
  })
})

describe('recordings', () => {
  const versionAfter = (...commands) => {
    const debug = debugging('svm', COUNTDOWN)
    debug.type(...commands)
    return JSON.parse(record(debug.debug)).version
  }

  test('have version 2 only if version 1 cannot hold them', () => {
    expect(versionAfter('watch reg1', 'break 3 if reg1 > 1', 'display reg1')).toBe(1)
    expect(
      ['rwatch reg1', 'watch reg1 if reg1 > 1', 'tbreak 3'].map((one) => versionAfter(one)),
    ).toEqual([2, 2, 2])
  })

  test('of version 2 open whole', () => {
    const debug = reopened(readFileSync(join(ROOT, 'test/fixtures/v2-watchpoints.json'), 'utf8'))
    expect([debug.step, ...debug.type('info')]).toEqual([
      9,
      'read watchpoint 1 on [0]',
      'access watchpoint 2 on [reg2] if reg1 > reg2',
      'watchpoint 3 on reg1 if reg1 > 0x10',
      'temporary breakpoint 4 at average.svm:13: div reg1 [0]',
      'display 1: /x [0..1]',
      'edit 1 at step 9: set [1]=0xff',
    ])
  })
})

test('either side of a condition may be a location', () => {
  const debug = debugging('svm', COUNTDOWN)
  debug.type('break 4 if reg2 > reg1', 'continue')
  expect(debug.step).toBe(7)
})

describe('print', () => {
  const printed = (machine, source, ...commands) =>
    debugging(machine, source).type('goto end', ...commands)

  test.each([
    ['print [reg4]', ['[reg4] = -2']],
    ['print [reg1]', ['[reg1] holds nothing: reg1 holds no address']],
    ['print [2..3]', ['[2] = 0', '[3] = -2']],
    ['print/x [3]', ['[3] = 0xfffffffe']],
    ['p /t reg4', ['reg4 = 11']],
    ['p/x reg1', ['reg1 = 2.5']],
    ['print/q reg1', ["error: expected 'print [/x|/t] LOC', found 'print/q reg1'"]],
    ['print [3..2]', ["error: the range '[3..2]' ends before it starts"]],
  ])('%s', (command, shown) => {
    expect(printed('svm', 'mov reg4 3\nmov [3] -2\nmov reg1 2.5', command)).toEqual(shown)
  })

  test('hexadecimal is at the word size, both ways', () => {
    expect(printed('hack', 'push constant 1', 'set temp[0]=0xffff', 'print temp[0]')).toEqual([
      'temp[0] = -1',
    ])
    expect(printed('hack', 'push constant 2\nneg', 'print/x stack[0]')).toEqual([
      'stack[0] = 0xfffe',
    ])
    expect(printed('minila', '[push(-255), store(x), quit]', 'print/x x')).toEqual(['x = -0xff'])
    expect(
      svm(['-', '--set', 'reg1=0x80000000', '--format', 'json'], { input: 'nop' }).stdout,
    ).toContain('"-2147483648"')
  })

  test('display repeats it after every move, and only then', () => {
    const debug = debugging('svm', COUNTDOWN)
    expect(debug.type('display/t reg1')).toEqual(['  1: reg1 = 0'])
    expect(debug.type('step').at(-1)).toBe('  1: reg1 = 11')
    expect(debug.type('when')).toEqual(['step 1'])
    expect(debug.type('reverse-step').at(-1)).toBe('  1: reg1 = 0')
    expect(debug.type('undisplay 1', 'step').at(-1)).toContain('next')
  })
})

describe('edits', () => {
  const edited = () => {
    const debug = debugging('svm', COUNTDOWN)
    debug.type('goto 13', 'set reg1=3')
    return debug
  }
  const PASSED = "passed edit 1 at step 13: set reg1=3 ('delete edit 1' removes it)"

  test('are listed, and named by a move that passes one', () => {
    const debug = edited()
    expect(debug.type('info').at(-1)).toBe('edit 1 at step 13: set reg1=3')
    expect(debug.type('step')).not.toContain(PASSED)
    expect(debug.type('run')).toEqual(['halted at step 15', expect.any(String), PASSED])
    expect(debug.type('reverse-step 5').at(-1)).toBe(PASSED)
  })

  test.each(['goto 2', 'goto end'])('can be deleted, after %s', (move) => {
    const debug = edited()
    expect(debug.type(move, 'delete edit 2')[0]).toContain('no edit has the number 2')
    expect(debug.type('delete edit 1')[0]).toBe('deleted edit 1 at step 13: set reg1=3')
    expect(debug.type('continue')[0]).toBe('fault at step 14')
  })

  test('an earlier edit says that it drops the later ones', () => {
    expect(edited().type('goto 2', 'set reg2=1')[0]).toContain('without 1 later edit')
  })

  test('why names one, also at step 0', () => {
    const debug = debugging('svm', 'nop')
    const answer = ['reg1 last changed at step 0, from 0 to 5', '  by an edit: set reg1=5']
    expect(debug.type('set reg1=5', 'why reg1')).toEqual(answer)
    expect(debug.type('step', 'why reg1')).toEqual(answer)
  })
})

test('tbreak stops once, and until leaves a loop', () => {
  const debug = debugging('svm', COUNTDOWN)
  expect(debug.type('tbreak 5', 'continue')[0]).toBe('temporary breakpoint 1 at step 4')
  expect(debug.type('info')).toEqual(['no breakpoints or watchpoints'])
  expect(debug.type('until').at(-1)).toContain('mov [4] reg2')
  expect(debug.type('goto 0', 'until 4')[0]).toBe('at step 3')
})

test.each([
  ['back', 'reverse-step'],
  ['undo', 'reverse-step'],
  ['prev', 'reverse-step'],
  ['regs', 'dump'],
  ['mem', 'dump'],
  ['restart', 'run'],
  ['?', 'help'],
  ['x/4d', 'print'],
  ['clear', 'delete'],
])('%s leads to %s', (word, nearest) => {
  expect(debugging('svm', COUNTDOWN).type(word)[0]).toContain(`try '${nearest}'`)
})

test.each(VERBS.map((verb) => [verb.name, verb]))(
  'help %s gives examples that parse',
  (name, { examples }) => {
    expect(debugging('svm', COUNTDOWN).type(`help ${name}`)[1]).toBe(
      `  for example: ${examples[0]}`,
    )
    expect(examples.filter((example) => parseCommand(example).left)).toEqual([])
  },
)

describe('a source that changes', () => {
  test('reload moves a breakpoint with its instruction', () => {
    const debug = debugging('svm', COUNTDOWN)
    debug.type('break 4', 'break 7', 'rwatch [4]', 'set reg3=1')
    const [, events] = reloaded(
      debug.debug,
      load('svm', `nop\nnop\n${COUNTDOWN}`.replace('div reg2 reg1', '').replace('nop\n', '')),
    )
    expect([...linesIn(events)].slice(0, 4)).toEqual([
      'reloaded, without 1 edit',
      'breakpoint 1 at p.svm:5: sub reg1 1',
      "dropped breakpoint 2: 'div reg2 reg1' of p.svm:7 is not found in the new text",
      'read watchpoint 3 on [4]',
    ])
  })

  test('the debugger says so, and a bad version loses nothing', async () => {
    const file = join(folderWith({ 'p.svm': 'mov reg1 1\nnop' }), 'p.svm')
    // On one pipe, the notes keep their place among the answers.
    const merged =
      'process.stderr.write = (...all) => process.stdout.write(...all); require(process.argv[1])'
    const child = spawn(process.execPath, ['-e', merged, BIN, 'debug', file], { env: ENV })
    const output = child.stdout.setEncoding('utf8').iterator()
    const type = async (...commands) => {
      child.stdin.write(lines(...commands, 'print reg1\n'))
      let text = ''
      while (!/^reg1 = .*\n/m.test(text)) {
        const { done, value } = await output.next()
        if (done) throw new Error(`the debugger ended after: ${text}`)
        text += value
      }
      return text
    }
    expect(await type('break 2', 'run')).not.toContain('changed')
    writeFileSync(file, 'mvo reg1 2')
    expect(await type('run')).toMatch(/changed on disk[^]*reg1 = 1/)
    expect(await type('reload')).toMatch(/p.svm:1[^]*keeps the program that it had[^]*reg1 = 1/)
    writeFileSync(file, '\nmov reg1 2\nnop')
    expect(await type('reload', 'run')).toMatch(
      /^reloaded\nbreakpoint 1 at \S+:3: nop\n(?![^]*changed)[^]*reg1 = 2/,
    )
    child.stdin.end()
  })
})

describe("a program's options and given comments", () => {
  const cwd = folderWith({
    'p.svm': lines('// options --memory 3', '// given reg1 = 4', 'add reg1 1'),
    'prose.svm': '// given two numbers, do nothing\nnop',
    'long.asm': `% options --memory 5000\n${'INC x\n'.repeat(1100)}HLT`,
  })
  const NOTE =
    "p.svm:1: note: this run ignores the 'options' and 'given' comments; --directives applies them\n"
  const run = (...args) => svm(['run', ...args, '--format', 'json'], { cwd })

  test('are ignored with a note', () => {
    expect(run('p.svm')).toMatchObject({
      stdout: expect.stringContaining('"reg1":"1"'),
      stderr: NOTE,
    })
    expect(svm(['debug', 'p.svm'], { cwd }).stderr).toBe(NOTE)
    expect(
      [run('prose.svm'), run('p.svm', '5', '--set', 'reg1=0')].map(({ stderr }) => stderr),
    ).toEqual(['', ''])
  })

  test('apply with --directives, unless a flag says otherwise', () => {
    expect(run('p.svm', '--directives')).toMatchObject({
      stdout: expect.stringContaining('"reg1":"5"'),
      stderr: '',
    })
    expect(run('p.svm', '--directives', '--set', 'reg1=8').stdout).toContain('"reg1":"9"')
    expect(svm(['debug', 'p.svm', '--directives'], { cwd, input: 'print reg1' }).stdout).toContain(
      'reg1 = 4',
    )
    expect(run('prose.svm', '--directives').status).toBe(2)
  })

  test('apply before the program loads, which may need them', () => {
    expect(run('long.asm').status).toBe(2)
    expect(run('long.asm', '--directives').stdout).toContain('"x":"1100"')
    expect(svm(['debug', 'long.asm', '--directives'], { cwd }).status).toBe(0)
  })
})
