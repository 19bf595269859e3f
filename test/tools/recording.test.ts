import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { machines } from '../../src/machines/index'
import { record, restore } from '../../src/tools/debugger/recording'
import { COUNTDOWN, debugging, ECHO, ENDLESS, execute, reopened } from './support'

const FIXTURES = join(__dirname, '..', 'fixtures')
const fixture = (name) => readFileSync(join(FIXTURES, name), 'utf8')

/** What each saved file must answer, for ever. Never change a file to make this pass. */
const PROMISES = {
  'v1-svm.json': [
    ['when', 'step 7'],
    ['print [1]', '[1] = "kept"'],
    ['print reg3', 'reg3 = 2.5'],
    ['print [10]', 'error: address 10 is outside the memory, which is 0 to 9'],
    ['info', 'breakpoint 2 at countdown.svm:4 if reg1 < 2: sub reg1 1', 'watchpoint 3 on [4]'],
    ['break 1', 'breakpoint 5 at countdown.svm:1: mov reg1 3'],
    ['continue', 'breakpoint 2 at step 11'],
    ['print reg4', 'reg4 = -8'],
    // In the revised dialect, jc also jumps on 0.
    ['continue', 'breakpoint 2 at step 15'],
    ['continue', 'watchpoint 3 on [4] at step 18'],
    ['print [4]', '[4] = 6'],
  ],
  'v1-minila.json': [
    ['print big', 'big = 1524157875323883675019051998750190521'],
    ['step', 'fault at step 4'],
    [
      'why big',
      'big last changed at step 4, from nothing to 1524157875323883675019051998750190521',
    ],
  ],
  'v1-stack.json': [
    ['when', 'step 4'],
    ['print stack[0]', 'stack[0] = -5'],
    ['step 4', '-5', '6', 'at step 8'],
    ['continue'],
    ['7', '7'],
  ],
  'v1-fml.json': [
    ['when', 'step 3'],
    ['backtrace', '  #0 copy at ticks.asm:7'],
    ['info', 'watchpoint 1 on y'],
    ['continue', 'watchpoint 1 on y at step 4'],
    ['continue', 'watchpoint 1 on y at step 7'],
    ['continue', 'halted at step 9'],
    ['print y', 'y = 3'],
  ],
  'v1-hack.json': [
    ['print argument[0]', 'argument[0] = 1'],
    [
      'info',
      'breakpoint 1 at sum/Main.vm:1 if argument[0] == 1: function Main.sum 1',
      'watchpoint 2 on RAM[16]',
    ],
    ['continue', 'watchpoint 2 on RAM[16] at step 45'],
    ['print static[0]', 'static[0] = 6'],
  ],
  // By default this program now starts with the OS, takes steps on its labels, and faults.
  'v1-hack-bare.json': [
    ['print local[0]', 'local[0] = 1'],
    ['print SP', 'SP = 257'],
    ['continue', 'halted at step 27'],
    ['print RAM[20]', 'RAM[20] = 9'],
  ],
  // Its `@sum # total` is now refused.
  'v1-cpu.json': [
    ['print A', 'A = 16'],
    ['continue', 'watchpoint 1 on RAM[16], halted at step 4'],
    ['print sum#total', 'sum#total = 5'],
  ],
  // The unused ROM now leaves A alone, and ends in a fault.
  'v1-cpu-script.json': [
    ['print A', 'A = 0'],
    ['print ROM[9]', 'ROM[9] = 0'],
    ['print RAM[1]', 'RAM[1] = 3'],
    ['continue', 'halted at step 32768'],
  ],
}

/** What changes in those that are saved again. */
const MIGRATED = {
  'v1-hack-bare.json': { version: 2, options: { dialect: 'bare' } },
  'v1-cpu.json': { version: 4, options: { dialect: 'legacy' } },
  'v1-cpu-script.json': { version: 4, options: { dialect: 'legacy-emulator' } },
}

describe('recordings of version 1', () => {
  test('each has its promises', () => {
    expect(readdirSync(FIXTURES).filter((name) => name.startsWith('v1-'))).toEqual(
      Object.keys(PROMISES).sort(),
    )
  })

  test.each(Object.entries(PROMISES))('%s opens whole', (name, answers) => {
    const session = reopened(fixture(name))
    expect(JSON.parse(record(session.debug))).toMatchObject({
      ...JSON.parse(fixture(name)),
      ...MIGRATED[name],
    })
    for (const [command, ...first] of answers) {
      expect([command, ...session.type(command).slice(0, first.length || 1)]).toEqual([
        command,
        ...first,
      ])
    }
  })

  test('the same program, saved today, opens by the rules of today', () => {
    const session = debugging('hack', JSON.parse(fixture('v1-hack-bare.json')).sources[0].text)
    session.type('step')
    expect(reopened(record(session.debug)).type('print SP')).toEqual(['SP = 266'])
  })

  test.each([
    [undefined, 1],
    ['emulator', 4],
  ])('the CPU in the dialect %s is saved as version %d, and keeps it', (dialect, version) => {
    const saved = record(debugging('cpu', '@5\nD=A', { dialect }).debug)
    expect(JSON.parse(saved).version).toBe(version)
    expect(record(reopened(saved).debug)).toBe(saved)
  })

  test('inputEnded may be left out, and an unknown key is ignored', () => {
    const saved = { ...JSON.parse(fixture('v1-stack.json')), inputEnded: undefined, note: 'mine' }
    const isEnded = (options) =>
      reopened(JSON.stringify({ ...saved, options })).debug.timeline.setup.tape.closed
    expect([isEnded({}), isEnded({ input: saved.input })]).toEqual([false, true])
  })

  test('an option that is left out keeps the default of version 1', () => {
    const session = reopened(fixture('v1-stack.json'))
    expect(session.type('print [1024]')[0]).toMatch(/which is 0 to 1023$/)
    expect(session.debug.timeline.setup.maxSteps).toBe(100_000_000)
  })
})

describe('saving', () => {
  test("'save' asks the shell to write the recording", () => {
    const { debug } = debugging('svm', COUNTDOWN)
    const [, [save]] = execute(debug, { kind: 'save', text: 'a b.json' })
    expect(save).toEqual({ kind: 'save', path: 'a b.json', text: record(debug) })
  })

  test('a recording does not grow with its run', () => {
    const session = debugging('svm', ENDLESS)
    const empty = record(session.debug)
    session.type('goto 600000')
    expect(record(session.debug)).toBe(empty.replace('"cursor": 0', '"cursor": 600000'))
    expect(reopened(record(session.debug)).type('p reg1')).toEqual(['reg1 = 200000'])
  })

  test('one saved at a fault opens at that fault', () => {
    const session = debugging('svm', COUNTDOWN)
    const said = session.type('c')
    expect(reopened(record(session.debug)).greeting).toEqual(said)
  })

  test('input that had ended stays ended', () => {
    const session = debugging('stack', ECHO)
    session.type('c', '1')
    const [ended] = execute(session.debug, { kind: 'end-of-input' })
    expect(reopened(record(ended)).greeting[0]).toBe('fault at step 3')
    expect(reopened(record(session.debug)).greeting[0]).toBe('waiting for input at step 3')
  })

  test('one saved at the step limit goes on under a higher limit', () => {
    const session = debugging('svm', ENDLESS, { maxSteps: 10 })
    session.type('c')
    expect(reopened(record(session.debug)).type('c')[0]).toBe('limit at step 10')
    expect(reopened(record(session.debug), 20).type('c')[0]).toBe('limit at step 20')
  })
})

describe('a file that cannot be restored', () => {
  const whole = fixture('v1-svm.json')
  const changed = (fields) => JSON.stringify({ ...JSON.parse(whole), ...fields })
  const watch = (id) => ({ id, watch: 'reg1' })

  test.each([
    ['cut short', whole.slice(0, 200), /damaged: it is not whole/],
    ['empty', '', /damaged/],
    ['other JSON', '{"name": "svm"}', /not a recording/],
    ['null', 'null', /not a recording/],
    ['newer', changed({ version: 99, sources: 'elsewhere' }), /version 99, from a newer svm/],
    ['no version', changed({ version: '1' }), /damaged: version/],
    ['unknown machine', changed({ machine: 'z80' }), /no machine is named 'z80'/],
    ['no cursor', changed({ cursor: undefined }), /damaged: cursor/],
    ['no source', changed({ sources: [] }), /damaged: it holds no source/],
    ['bad source', changed({ sources: [{ name: 'a', text: 'mvo' }] }), /damaged: its program/],
    ['bad option', changed({ options: { memory: 0 } }), /damaged: options.memory/],
    ['bad edit', changed({ edits: [{ step: 1 }] }), /damaged: edits.0/],
    ['bad location', changed({ edits: [{ step: 1, set: 'x=1' }] }), /damaged: 'x' is not a/],
    ['bad value', changed({ edits: [{ step: 1, set: 'reg1=9999999999' }] }), /damaged: .*9999/],
    ['bad interrupt', changed({ edits: [{ step: 1, irq: 1 }] }), /damaged: .*no interrupts/],
    ['bad condition', changed({ breakpoints: [{ id: 1, pc: 0, if: 'reg1' }] }), /damaged/],
    ['a number twice', changed({ breakpoints: [watch(1), watch(1)] }), /damaged: breakpoints/],
    ['a number ahead', changed({ breakpoints: [watch(5)] }), /damaged: breakpoints/],
  ])('%s', (_, text, reason) => {
    expect(restore(machines, 'saved.json', text).left.errors).toEqual([
      { code: 'unreadable', file: 'saved.json', message: expect.stringMatching(reason) },
    ])
  })

  test('a cursor past the end is reported', () => {
    expect(reopened(changed({ cursor: 500 })).greeting.at(-1)).toBe(
      'error: the recording was saved at step 500, but its run stops at step 19',
    )
  })
})
