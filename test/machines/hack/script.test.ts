import { spanText } from '../../../src/core/errors/places'
import * as W from '../../../src/core/run/work'
import { makeSource } from '../../../src/core/source/source'
import { load, machineNamed, unwrap } from '../../support/load'
import { containing } from '../observe'
import { vm } from './lines'

const { scripts } = machineNamed('hack')

/** Adds 1 to temp 0 every five steps, after one step for its first label. */
const COUNTER = 'label a; push temp 0; 1; add; pop temp 0; goto a'

const parse = (text) => scripts.parse(makeSource('p.tst', text))

const play = (text, { program = COUNTER, cmp = undefined, options = {} } = {}) =>
  W.finish(
    unwrap(parse(`load p.vm, ${text}`)).run(
      load('hack', vm(program), options),
      cmp === undefined ? undefined : makeSource('p.cmp', cmp),
    ),
  )

/** The values of some targets once a script has run. */
const valuesAfter = (text, targets, more = {}) => {
  const items = targets.map((target) => `${target}%D0.6.0`).join(' ')
  const { output, failure } = play(`${text} output-list ${items}; output;`, more)
  expect(failure).toBeUndefined()
  return output.at(-1).split('|').slice(1, -1).map(Number)
}

test.each([
  ['in decimal', '|temp[0] |RAM[6]|\n|      3 |     0|', undefined],
  ["as the course's emulator writes it", '|tem|RAM[6]|\n| 1 |     0|', undefined],
  ['but not with another value', '|tem|RAM[6]|\n| 0 |     0|', "expected '0', found '1'"],
])('a bare item matches %s', (_, cmp, message) => {
  const { failure } = play('set temp[0] 3, output-list temp[0] RAM[6]%D0.6.0; output;', { cmp })
  expect(failure?.error.message).toEqual(message && containing(message))
})

test('a no-break space in the compared file is named', () => {
  const { failure } = play('output-list temp[0]; output;', { cmp: '|temp[0] |\n|      0\u00a0|' })
  expect(failure.error.note).toMatch('should be a no-break space')
})

describe('files', () => {
  test('a script names its program, and perhaps two more files', () => {
    expect(unwrap(parse('load Main.vm, output-file a.out, compare-to "my a.cmp";'))).toMatchObject({
      program: 'Main.vm',
      outputFile: 'a.out',
      compareTo: 'my a.cmp',
    })
  })

  test('a bare load names the folder', () => {
    expect(unwrap(parse('/* all */ LOAD, // of it\r\nVmStep;'))).toMatchObject({
      program: '.',
      outputFile: undefined,
      compareTo: undefined,
    })
  })

  test.each([
    ['load A.asm, repeat 9 { ticktock; }', containing('CPU emulator')],
    ['// not vmstep\nset RAM[0] 256, ticktock;', containing('CPU emulator')],
    ['load And.hdl, set a 0;', containing('hardware simulator')],
    ['set a 0, eval, output;', containing('hardware simulator')],
    ['// like A.asm\nload, echo "ticktock", vmstep;', undefined],
    ['load A.vm, output-file A.asm.out;', undefined],
  ])('the tool that %j is for', (text, note) => {
    expect(scripts.foreign(makeSource('p.tst', text))).toEqual(note)
  })
})

describe('set', () => {
  test('reaches each pointer, each segment and the RAM', () => {
    const text = `set sp 300, set local 310, set argument 320, set this 3000, set that 4000,
      set local[1] 1, set argument[2] 2, set this[3] 3, set that[4] 4, set temp[7] 5, set RAM[299] 6;`
    const addresses = [0, 1, 2, 3, 4, 311, 322, 3003, 4004, 12, 299]
    expect(
      valuesAfter(
        text,
        addresses.map((at) => `RAM[${at}]`),
      ),
    ).toEqual([300, 310, 320, 3000, 4000, 1, 2, 3, 4, 5, 6])
  })

  test.each([
    ['-12', -12],
    ['%D-12', -12],
    ['%X1f', 31],
    ['%XFFFF', -1],
    ['%B101', 5],
    ['%B1000000000000000', -32768],
  ])('reads %s as %d', (text, value) => {
    expect(valuesAfter(`set temp[0] ${text},`, ['temp[0]'])).toEqual([value])
  })

  test('cells set before SP passes them are on the stack', () => {
    const text = 'set RAM[256] 20, set RAM[257] 22, set sp 258, vmstep;'
    expect(valuesAfter(text, ['sp', 'RAM[256]'], { program: 'add' })).toEqual([257, 42])
  })

  test('can build a frame for return to work through', () => {
    const text = `set sp 400, set local 400, set argument 394, set argument[0] 8, set RAM[395] 50,
      set RAM[396] 1, set RAM[397] 2, set RAM[398] 3, set RAM[399] 4, repeat 9 { vmstep; }`
    const targets = ['sp', 'local', 'argument', 'this', 'that', 'RAM[394]']
    const program = 'function f 1; push argument 0; neg; return'
    expect(valuesAfter(text, targets, { program })).toEqual([395, 1, 2, 3, 4, -8])
  })

  test('is recorded with its step, for the debugger', () => {
    expect(play('set temp[0] 4, vmstep, vmstep, set RAM[9] %X10;').edits).toEqual([
      { step: 0, set: 'temp[0]=4' },
      { step: 2, set: 'RAM[9]=16' },
    ])
  })

  test.each([
    ['set sp 5;', 'cannot set sp=5'],
    ['set that -1, set that[0] 1;', 'that[0] is outside the RAM'],
    ['set that -1, output-list that[0]; output;', 'that[0] is outside the RAM'],
    ['set that -1, while that[0] = 0 { vmstep; }', 'that[0] is outside the RAM'],
  ])('%s fails', (text, message) => {
    expect(play(text).failure.error.message).toContain(message)
  })
})

describe('stepping', () => {
  test.each([
    ['vmstep; vmstep, vmstep', 3],
    ['repeat 0 { vmstep; }', 0],
    ['repeat 7 { vmstep; vmstep; }', 14],
    ['repeat 3 { repeat 4 { vmstep; } echo "a"; }', 12],
    ['repeat 5 { vmstep! } vmstep;', 1],
    ['while temp[0] = 0 { vmstep; }', 5],
    ['while temp[0] <> 3 { vmstep; }', 15],
    ['while temp[0]<3{vmstep;}', 15],
    ['while temp[0] <= 3 { vmstep; }', 20],
    ['while 3 > RAM[5] { vmstep; vmstep; vmstep; vmstep; }', 16],
    ['while temp[1] >= temp[0] { vmstep; }', 5],
    ['while sp < -1 { vmstep; }', 0],
  ])('%s takes %d steps', (text, steps) => {
    expect(play(text)).toMatchObject({ steps, failure: undefined })
  })

  test('vmstep does nothing once the machine has halted', () => {
    const text = 'repeat 1000000000000 { vmstep; } set temp[0] 1, vmstep;'
    expect(play(text, { program: '1; label a; goto a' })).toMatchObject({
      steps: 2,
      failure: undefined,
    })
  })

  test('a fault ends the script, and keeps what it wrote', () => {
    const text = 'output-list sp; repeat 5 { vmstep; output; }'
    const { failure, output } = play(text, { program: '1; add' })
    expect(failure.outcome).toMatchObject({ steps: 1, error: { code: 'stack-underflow' } })
    expect(output).toHaveLength(2)
  })

  test.each(['repeat { vmstep; }', 'while sp > 0 { vmstep; output; }', 'repeat 999 { vmstep; }'])(
    '%s meets the step limit',
    (text) => {
      const { failure } = play(text, { options: { maxSteps: 100 } })
      expect(failure.outcome).toMatchObject({ status: 'limit', steps: 100 })
    },
  )

  test.each(['repeat { vmstep; }', 'while sp > 0 { }', 'repeat { set temp[0] 1; }'])(
    '%s is stopped once it changes nothing',
    (text) => {
      expect(play(text, { program: '1' }).failure.error.message).toContain('never ends')
    },
  )

  test('endless output is stopped', () => {
    const { failure } = play(`repeat { echo "${'a'.repeat(100_000)}"; }`)
    expect(failure.error.message).toContain('over the limit')
  })

  test('echo keeps its punctuation', () => {
    expect(play('echo "a, b; {c} // d!", clear-echo;').echoes).toEqual(['a, b; {c} // d!'])
  })
})

describe('output', () => {
  test.each([
    ['%D1.6.1', -42, '| RAM[9] |', '|    -42 |'],
    ['%D2.6.1', 42, '| RAM[9]  |', '|      42 |'],
    ['%D1.3.1', 12345, '|RAM[9|', '| 345 |'],
    ['%X1.4.1', -2, '|RAM[9]|', '| fffe |'],
    ['%X0.6.0', 26, '|RAM[9]|', '|  001a|'],
    ['%X2.2.2', 258, '|RAM[9]|', '|  02  |'],
    ['%B1.16.1', 5, '|      RAM[9]      |', '| 0000000000000101 |'],
    ['%B0.3.0', 13, '|RAM|', '|101|'],
    ['%S1.6.1', -42, '| RAM[9] |', '| -42    |'],
    ['', 42, '| RAM[9] |', '|     42 |'],
  ])('RAM[9]%s of %d', (format, value, header, row) => {
    expect(play(`set RAM[9] ${value}, output-list RAM[9]${format}; output;`).output).toEqual([
      header,
      row,
    ])
  })

  test('each output-list writes its header at once', () => {
    expect(
      play('output-list sp%D1.3.1\n this%D0.4.0; output; output-list that%D0.4.0;').output,
    ).toEqual(['| sp  |this|', '| 256 |   0|', '|that|'])
  })
})

describe('comparing', () => {
  const SCRIPT = 'output-list sp%D1.3.1 temp[0]%X2.4.1; set temp[0] 9, repeat 5 { vmstep; } output;'
  const HEADER = '| sp  |temp[0]|'
  const compare = (cmp) => play(SCRIPT, { cmp })

  test.each([
    `${HEADER}\n| 256 |  000a |`,
    `\ufeff  ${HEADER} \r\n\t| 256 |  000A |\r\n\r\n`,
    `${HEADER}\n|*****|  0**a |\n`,
  ])('%j matches', (cmp) => {
    expect(compare(cmp).failure).toBeUndefined()
  })

  test('a difference names the line, the heading and both values, and stops at its step', () => {
    const { failure, steps, output } = play(`${SCRIPT} vmstep; output;`, {
      cmp: `${HEADER}\n| 256 |  000b |`,
    })
    expect(failure.error.message).toBe("line 2, column temp[0]: expected '000b', found '000a'")
    expect(spanText(failure.error.span)).toBe('  000b ')
    expect([steps, output.length]).toEqual([5, 2])
  })

  test.each([
    ['| SP  |temp[0]|', "line 1, column sp: expected 'SP', found 'sp'"],
    [`${HEADER}\n|256  |  000a |`, "expected '256  ', found ' 256 '"],
    [`${HEADER}\n| 256 |  000a | 1 |`, 'line 2 differs'],
    [HEADER, 'the file ends before line 2'],
    [`${HEADER}\n| 256 |  000a |\n| 256 |  000b |`, 'the script ended after 2 lines'],
  ])('%j does not', (cmp, message) => {
    expect(compare(cmp).failure.error.message).toContain(message)
  })

  test('a script that stops itself need not write the rest', () => {
    expect(play(SCRIPT.replace(';', '!'), { cmp: `${HEADER}\nmore` }).failure).toBeUndefined()
  })
})

describe('errors', () => {
  test.each([
    ['vmstp;', 'vmstp', { hint: "did you mean 'vmstep'?" }],
    ['vmstep vmstep;', 'vmstep', { message: containing("',' or ';'") }],
    ['set pc 1;', 'pc', {}],
    ['set temp[8] 1;', 'temp[8]', {}],
    ['set RAM[24577] 1;', 'RAM[24577]', {}],
    ['set RAM[1] 65536;', '65536', {}],
    ['set RAM[1] %B2;', '%B2', {}],
    ['set RAM[1] −1;', '−', { message: containing('typographic minus') }],
    ['output-list RAM[1]%Q1.6.1;', 'RAM[1]%Q1.6.1', {}],
    ['output-list RAM[1]%D1.6;', 'RAM[1]%D1.6', {}],
    ['echo "open;', '"open;', {}],
    ['echo “two words”;', '“', { message: containing('curly quote') }],
    ['repeat -1 { }', '-1', {}],
    ['repeat 3;', '3', { message: containing("'{'") }],
    ['repeat 3 { vmstep;', '{', { message: containing('never closed') }],
    ['while sp is 3 { }', 'is', {}],
    ['while sp > −3 { }', '−', { message: containing('typographic minus') }],
    ['vmstep { }', 'vmstep', {}],
    ['{ }', '{', {}],
    ['}', '}', {}],
    ['/* open', '/*', { message: 'this comment is never closed' }],
    ['load q.vm;', 'load', { message: "a script has at most one 'load'" }],
    [`${'repeat{'.repeat(65)}${'}'.repeat(65)}`, '{', { message: containing('limit of 64') }],
  ])('%s is refused at %s', (text, at, more) => {
    const { errors } = parse(`load p.vm,\n${text}`).left
    expect(errors).toMatchObject([{ code: 'syntax', span: { line: 2 }, ...more }])
    expect(spanText(errors[0].span)).toBe(at)
  })

  test('a script must load a program', () => {
    expect(parse('vmstep;').left.errors).toMatchObject([{ message: containing("'load'") }])
  })

  test('every bad line is reported', () => {
    const { errors } = parse('load,\nstep;\nrepeat 2 {\n  set sp;\n}').left
    expect(errors.map(({ span }) => span.line)).toEqual([2, 4])
  })
})

describe('currentFunction and line', () => {
  const linesOf = (program, steps) =>
    play(`output-list line%S0.24.0; repeat ${steps} { vmstep; output; }`, { program })
      .output.slice(1)
      .map((row) => row.slice(1, -1).trim())

  test('follow calls, returns and labels', () => {
    const program =
      'function Sys.init 0; call f 0; goto a; label a; label b; 1; function f 0; 2; return'
    expect(linesOf(program, 7)).toEqual([
      'Sys.init.0',
      'Sys.init.1',
      'f.0',
      'f.1',
      'Sys.init.2',
      'Sys.init.2',
      'Sys.init.-1',
    ])
  })

  test('name a built-in that is in progress', () => {
    const program =
      'function Main.main 0; 1; call Array.new 1; return; function Memory.alloc 0; 9; return'
    expect(linesOf(program, 8)).toEqual([
      'Sys.init (built-in).0',
      'Main.main.0',
      'Main.main.1',
      'Array.new (built-in).2',
      'Memory.alloc.0',
      'Memory.alloc.1',
      'Main.main.2',
      'Sys.init (built-in).3',
    ])
  })

  test('are compared with a word on either side, and keep their last characters', () => {
    const { steps, output } = play(
      'while f <> currentFunction { vmstep; } while line = f.0 { vmstep; } output-list currentFunction%S0.1.0 line%S0.2.0; output;',
      { program: 'function Sys.init 0; call f 0; function f 0; 2; return' },
    )
    expect([steps, output[1]]).toEqual([4, '|f|.1|'])
  })

  test.each([
    ['output-list line%D1.6.1;', 'a format for text'],
    ['while line < a { vmstep; }', "'=' or '<>'"],
    ['set currentFunction f;', 'a pointer or a cell'],
  ])('refuse %s', (text, message) => {
    expect(parse(`load, ${text}`).left.errors[0].message).toContain(message)
  })
})

test.each([
  'repeat 5000 { vmstep; }',
  'while temp[0] < 1000 { vmstep; }',
  'repeat 1000 { vmstep; vmstep; set temp[1] 1; vmstep; vmstep; vmstep; }',
  'repeat 10 { repeat 10 { repeat 50 { vmstep; } } }',
])('%s runs in time slices, and ends as it would without them', (loop) => {
  const script = unwrap(parse(`load p.vm, ${loop} output-list temp[0]%D0.4.0; output;`))
  const steps = []
  let work = script.run(load('hack', vm(COUNTER)), undefined)
  for (; work.left; work = W.resumed(work)) {
    expect(W.interrupted(work).right.isCutShort).toBe(true)
    steps.push(W.interrupted(work).right.steps)
  }
  expect(steps.filter((step) => step < 5000).length).toBeGreaterThan(2)
  expect(work.right).toMatchObject({ output: ['|temp|', '|1000|'], steps: 5000 })
})
