import { makeTimeline, seek } from '../../src/core/history/timeline'
import { locate } from '../../src/core/machine/locate'
import { start } from '../../src/core/run/events'
import { runFrom, runToEnd } from '../../src/core/run/run'
import { withInput } from '../../src/core/run/setup'
import * as W from '../../src/core/run/work'
import { makeSource } from '../../src/core/source/source'
import { machines } from '../../src/machines/index'
import { findLastChange, whyJson, whyText } from '../../src/tools/causes/last-change'
import { chooseMachine, suggestMachine } from '../../src/tools/loading/detect'
import { commandLine, optionsToRepeat, pathWord } from '../../src/tools/report/command-line'
import { invalidJson } from '../../src/tools/report/json'
import { outcomeTable } from '../../src/tools/report/table'
import { traceBatch, traceJson, traceText } from '../../src/tools/report/trace'
import { verdict } from '../../src/tools/report/verdict'
import { load, machineNamed, resultOf, tryLoad, unwrap } from '../support/load'
import { COUNTDOWN, ECHO, ENDLESS, lines, STUCK, SUM, TICKS } from './support'

const fresh = (setup) => runFrom(start(setup), { findLoops: false })

describe('trace', () => {
  const effects = (setup, goal = Infinity, run = fresh(setup)) => {
    const [next, reports] = traceBatch(setup, run, goal)
    const { status, steps } = next.outcome
    const rest = status === 'paused' && steps < goal ? effects(setup, goal, next) : []
    return [...reports.map((report) => traceText(setup, report)), ...rest]
  }

  test('gives a line a step, and none for a fault', () => {
    const traced = effects(load('svm', COUNTDOWN))
    expect(traced).toHaveLength(14)
    expect(traced.slice(0, 2)).toEqual([
      'step 1       1 | mov reg1 3              reg1: 0 -> 3',
      'step 2       2 | #again',
    ])
  })

  test('lists pushes and pops in the order in which they happen', () => {
    const traced = effects(load('hack', SUM))
    expect(traced[2]).toMatch(/Sys.vm:3 \| call Main.sum 1 .* pushed \d+ 256 256 0 0$/)
    expect(traced.at(-3)).toMatch(/return +popped 6 3 0 0 256 256 \d+, SP: 264 -> 257/)
  })

  test('cuts a long run of pushes short', () => {
    expect(effects(load('hack', 'function f 25'))[0]).toMatch(/pushed (0 ){10}and 15 more$/)
  })

  test('shows output and interrupts', () => {
    expect(effects(load('stack', ECHO, { input: ['4'] }))[1]).toMatch(/popped 4, wrote 4$/)
    expect(effects(load('fml', TICKS, { irq: ['2:1'] }))[1]).toMatch(
      /x: 0 -> 1, pushed 3 on jumps \(with irq 1\)$/,
    )
  })

  test('comes in batches that join up', () => {
    const setup = load('svm', ENDLESS)
    const [next, first] = traceBatch(setup, fresh(setup), Infinity)
    const [, second] = traceBatch(setup, next, first.length + 2)
    expect(second.map(({ step }) => step)).toEqual([first.length + 1, first.length + 2])
  })

  test('as JSON', () => {
    const setup = load('stack', ECHO, { input: ['4'] })
    const [, reports] = traceBatch(setup, fresh(setup), 2)
    expect(JSON.parse(traceJson(reports[1]))).toEqual({
      step: 2,
      pc: 1,
      file: 'p.stk',
      line: 3,
      source: 'IWRITE',
      changes: [{ location: 'stack', from: '4', to: null }],
      output: ['4'],
    })
  })
})

describe('why', () => {
  const ask = (setup, name, step = 1000) => {
    const [timeline, here] = seek(makeTimeline(setup), step)
    return W.finish(findLastChange(timeline, unwrap(locate(setup.program, name)), here))
  }

  test('names the last change, and not a later write of the same value', () => {
    const answer = ask(load('svm', 'mov reg1 1\nmov reg1 2\nmov reg1 2'), 'reg1')
    expect(whyText(answer)).toEqual([
      'reg1 last changed at step 2, from 1 to 2',
      '  p.svm:2: mov reg1 2',
    ])
    expect(JSON.parse(whyJson(answer))).toMatchObject({ step: 2, line: 2, from: '1', to: '2' })
  })

  test('says when there was none', () => {
    const answer = ask(load('svm', 'nop', { set: ['[3]=2.0'] }), '[3]')
    expect(whyText(answer)).toEqual(['[3] never changed: it has held 2.0 from the start'])
    expect(JSON.parse(whyJson(answer))).toMatchObject({
      step: null,
      line: null,
      from: null,
      to: '2.0',
    })
  })

  test('looks across many checkpoints', () => {
    expect(ask(load('svm', ENDLESS), 'reg2', 200_000).cause.step).toBe(1)
  })

  test('does not take a moving pointer for a change', () => {
    const setup = load('hack', SUM)
    // Step 39 returns to the outermost Main.sum, whose argument was pushed at step 2.
    expect(ask(setup, 'argument[0]', 39)).toMatchObject({ value: 3, cause: { step: 2 } })
  })

  test('follows an entry that only moved on its stack', () => {
    const setup = load('stack', 'IPUSH 0\nIPUSH 1\nIDIV')
    expect(whyText(ask(setup, 'stack[1]'))).toEqual([
      'stack[1] last changed at step 2, from nothing to 0',
      '  p.stk:2: IPUSH 1',
      'the entry that is there now got its value at step 1',
      '  p.stk:1: IPUSH 0',
    ])
    expect(JSON.parse(whyJson(ask(setup, 'stack[1]'))).origin).toMatchObject({ step: 1, line: 1 })
    expect(whyText(ask(setup, 'stack[0]'))).toHaveLength(2)
  })

  test('tells an interrupt from the instruction before it', () => {
    const setup = load('fml', TICKS, { irq: ['2:1'] })
    expect(whyText(ask(setup, 'jumps[0]', 2))[1]).toBe('  by an interrupt: irq 1')
    expect(whyText(ask(setup, 'x', 2))[1]).toBe('  p.asm:2: INC x')
  })
})

describe('the table', () => {
  const tableOf = (...program) => {
    const setup = load(...program)
    return outcomeTable(setup.program, runToEnd(setup)).toArray()
  }

  test('aligns columns and folds runs of zero rows', () => {
    expect(tableOf('svm', 'mov [1] -12\nmov [52] 2.0\nmov reg2 "a"', { memory: 65 })).toEqual([
      'halted at step 3, pc = 3',
      '',
      'registers',
      '  reg1 = 0     reg2 = "a"   reg3 = 0     reg4 = 0',
      '',
      'memory',
      '       +0   +1   +2   +3   +4   +5   +6   +7   +8   +9',
      '   0    0  -12    0    0    0    0    0    0    0    0',
      ' ...  10 to 49 hold 0',
      '  50    0    0  2.0    0    0    0    0    0    0    0',
      '  60    0    0    0    0    0',
    ])
  })

  test('shows a stack from its top, and variables', () => {
    expect(tableOf('minila', '[push(1), store(x), push(10), push(2), quit]').slice(2)).toEqual([
      'stack',
      '  [0]   2  (top)',
      '  [1]  10',
      '',
      'variables',
      '  x = 1',
    ])
  })
})

describe('JSON', () => {
  test('holds the state before a fault', () => {
    expect(resultOf('svm', COUNTDOWN, { set: ['reg3="hi"', '[9]=0.0'] })).toEqual({
      version: 1,
      machine: 'svm',
      status: 'fault',
      steps: 14,
      pc: 6,
      registers: { reg1: '0', reg2: '6', reg3: '"hi"', reg4: '0' },
      memory: { 4: '6', 9: '0.0' },
      errors: [expect.objectContaining({ code: 'division-by-zero', file: 'p.svm', line: 7 })],
    })
  })

  test('gives the lines of a loop', () => {
    const { status, loop } = resultOf('svm', STUCK)
    expect([status, loop.lines.map(({ line }) => line)]).toEqual(['loops', [2, 3]])
  })

  test('adds what a machine has, and keeps the keys that it lacks', () => {
    expect(resultOf('stack', 'IPUSH 1\nIWRITE\nIPUSH 2\nIPUSH 3\nIHALT')).toMatchObject({
      registers: {},
      stack: ['3', '2'],
      output: ['1'],
      result: '3',
    })
    expect(resultOf('minila', '[push(1), store(x), quit]')).toMatchObject({
      memory: {},
      variables: { x: '1' },
    })
  })

  test('counts the errors that it does not show', () => {
    const { status, errors, errorCount } = JSON.parse(
      invalidJson('svm', tryLoad('svm', 'oops\n'.repeat(60)).left),
    )
    expect([status, errors.length, errorCount]).toEqual(['invalid', 50, 60])
  })
})

describe('a verdict', () => {
  const verdictOf = (...program) => {
    const setup = load(...program)
    return verdict(setup, runToEnd(setup))
  }

  test('is empty for a halt', () => expect(verdictOf('svm', 'nop')).toEqual([]))

  test('names the flag that raises the step limit', () => {
    expect(verdictOf('svm', ENDLESS, { maxSteps: 1000 }).join('\n')).toMatch(
      /limit of 1,000 steps \[limit\]\n.*--max-steps/,
    )
  })

  test('cuts a long loop and a deep backtrace short', () => {
    const loop = verdictOf('svm', lines('#a', ...Array(28).fill('nop'), 'jmp a'))
    expect(loop.at(-2)).toBe('  ... and 10 more instructions')
    expect(verdictOf('hack', 'function f 0\ncall f 0\nreturn').slice(-2)).toEqual([
      '  #19 f at p.vm:2',
      expect.stringMatching(/^ {2}\.\.\. and \d+ more calls$/),
    ])
  })
})

describe('choosing a machine', () => {
  test.each([
    ['A.SVM', undefined, 'svm'],
    ['a.b/c.fml', undefined, 'fml'],
    ['a.svm', 'Hack', 'hack'],
  ])('%s with --machine %s', (file, named, name) => {
    expect(unwrap(chooseMachine(machines, file, named)).name).toBe(name)
  })

  test.each([
    ['a.txt', /--machine/],
    ['a.json', /svm debug/],
    ['a.tst', /svm test/],
  ])('%s gets a hint', (file, hint) => {
    expect(chooseMachine(machines, file, undefined).left.hint).toMatch(hint)
  })

  test("another machine's program is recognised", () => {
    const suggest = suggestMachine(machines, machineNamed('svm'), [makeSource('p.svm', ECHO)])
    expect(suggest(tryLoad('svm', ECHO).left).errors[0].hint).toMatch(/--machine stack$/)
  })
})

describe('a call to paste', () => {
  test('quotes what a shell would read', () => {
    expect(commandLine(['why', pathWord("-it's.svm"), '[0]'], { set: ['reg1="a b"'] })).toBe(
      `svm why './-it'\\''s.svm' '[0]' --set 'reg1="a b"'`,
    )
  })

  test('repeats the input, but never a part of it', () => {
    const after = (input) => optionsToRepeat(input.reduce(withInput, load('stack', ECHO)))
    expect(after(['1', '-2'])).toEqual({ input: ['1', '-2'] })
    expect(after(['1,2'])).toEqual({})
    expect(after([...Array(100).fill('1'), undefined]).input).toHaveLength(100)
    expect(after(Array(101).fill('1'))).toEqual({})
    expect(after(Array(150).fill('1'))).toEqual({})
  })
})
