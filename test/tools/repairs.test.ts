import fc from 'fast-check'
import { runToEnd } from '../../src/core/run/run'
import { forManyRuns } from '../../src/core/run/setup'
import { parse, suspects } from '../../src/index'
import { withLanguage } from '../../src/machines/languages'
import { candidatesFor } from '../../src/tools/suspects/edits/candidates'
import { applied, canGoTogether, edited, inOrder } from '../../src/tools/suspects/fix'
import { codeLinesOf, writingOf } from '../../src/tools/suspects/edits/vocabulary'
import { folderWith, svm } from '../support/cli'
import { full, runs } from '../support/full'
import { load, tryLoad, unwrap } from '../support/load'

const program = (code, ...comments) => [...code.split('; '), ...comments.flat()].join('\n')

const cases = (given, expected, pairs) =>
  pairs.flatMap(([start, end]) => [
    `// case ${start}`,
    `// given ${given} = ${start}`,
    `// expect ${expected} = ${end}`,
  ])

// prettier-ignore
const FACTORIALS = cases('reg1', '[0]', [[0, 1], [1, 1], [4, 24], [6, 720]])
// prettier-ignore
const SUMS = cases('reg2', '[0]', [[0, 0], [1, 1], [4, 10], [10, 55]])

/** The search has a limit of work. With so long a timeout, the clock has no part. */
const ask = (text, ...flags) =>
  svm(['suspects', 'p.svm', '--timeout', '100', ...flags], { cwd: folderWith({ 'p.svm': text }) })

const json = (text, ...flags) => JSON.parse(ask(text, '--format', 'json', ...flags).stdout)

const mended = (text, { fix, edits = [fix] }) => edits.reduceRight(applied, text)

const passes = (text) => svm(['test', '-'], { input: text }).status === 0

describe('two edits', () => {
  const TWO_WORDS = program(
    'mov reg2 0; #top; jeq end reg1; add reg2 reg1; sub reg1 1; jmp top; #end; mov [0] reg2',
    FACTORIALS,
  )

  test('two wrong words: both lines are suspects, and carry both edits', () => {
    const edits = [
      { from: 1, to: 1, lines: ['mov reg2 1'] },
      { from: 4, to: 4, lines: ['mul reg2 reg1'] },
    ]
    expect(json(TWO_WORDS).suspects.slice(0, 2)).toMatchObject([
      { line: 1, fix: null, edits },
      { line: 4, fix: null, edits },
    ])
  })

  full.test('a wrong word and a missing line, in the library', () => {
    const text = program(
      'mov reg2 1; #top; jeq end reg1; add reg2 reg1; sub reg1 1; jmp top; #end',
      FACTORIALS,
    )
    const [first] = unwrap(suspects(unwrap(parse(text)))).suspects
    expect(first.fix).toBeUndefined()
    expect(first.edits.map(({ lines }) => lines)).toEqual([['mul reg2 reg1'], ['mov [0] reg2']])
  })

  test('a missing guard is a jump and its label', () => {
    const text = program(
      'mov reg2 1; #top; mul reg2 reg1; sub reg1 1; jc top reg1; mov [0] reg2',
      FACTORIALS,
    )
    expect(ask(text, '--fix').stdout).toContain(
      '  before line 2:\n  + jeq skip reg1\n  after line 5:\n  + #skip\n',
    )
  })

  full.test('two wrong words in one line are one fix', () => {
    const text = program(
      'mov reg2 1; #top; jeq end reg1; div reg2 reg3; sub reg1 1; jmp top; #end; mov [0] reg2',
      FACTORIALS,
    )
    expect(json(text).suspects[0].fix).toEqual({ from: 4, to: 4, lines: ['mul reg2 reg1'] })
  })

  test('a spliced run ends as the edited program does', () => {
    const options = { set: ['reg1=4'], maxSteps: 60 }
    const setup = forManyRuns(load('svm', TWO_WORDS, options))
    const machine = withLanguage(setup.machine)
    const writing = writingOf(machine, setup)
    const lines = codeLinesOf(writing)
    const { splicer, changesOf, additions } = candidatesFor(
      writing,
      { ...setup, machine },
      lines,
      [],
    )
    const [changes, added] = [changesOf(lines), additions().slice(0, 60)].map((batches) =>
      fc.constantFrom(...batches.flatMap(({ candidates }) => candidates())),
    )
    const law = (a, b) => {
      const edits = [...a.edits, ...b.edits].toSorted(inOrder)
      fc.pre(b.edits.every((one) => canGoTogether(a.edits[0], one)))
      const loaded = tryLoad('svm', edited(setup.sources, edits)[0].text, options)
      fc.pre(loaded._tag === 'Right')
      const real = runToEnd(forManyRuns(loaded.right))
      const spliced = splicer.run(edits, setup.initial, real.status === 'loops' ? real.steps : 60)
      expect([spliced.status, spliced.steps]).toEqual([
        real.status.replace('loops', 'limit'),
        real.steps,
      ])
      expect(setup.program.same({ ...spliced.state, pc: real.state.pc }, real.state)).toBe(true)
    }
    fc.assert(fc.property(changes, fc.oneof(changes, added), law), { seed: 1, numRuns: runs(1000) })
  })
})

describe('a fix that is right, not lucky', () => {
  test('one that writes over memory, or does nothing, ranks below the true one', () => {
    const text = program(
      'mov reg2 0; #top; jeq end reg2; add reg1 reg2; sub reg2 1; jmp top; #end; mov [0] reg1',
      SUMS,
    )
    expect(json(text).suspects[0].fix.lines).toEqual(['mov reg1 0'])
  })

  full.test('one that faults near the cases says so', () => {
    const text = program(
      'mov reg2 12; mod reg2 reg1; mov [0] reg2',
      cases('reg1', '[0]', [
        [-1, -12],
        [1, 12],
        [3, 4],
      ]),
    )
    expect(unwrap(suspects(unwrap(parse(text)), 1500)).suspects[0]).toMatchObject({
      fix: { lines: ['div reg2 reg1'] },
      reason: expect.stringContaining('may be luck: from reg1 = 0, the program then faults'),
    })
  })

  test('two that disagree ask for a case', () => {
    const text = program(
      'sub reg1 reg1; mov [0] reg1',
      cases('reg1', '[0]', [
        [0, 0],
        [2, 4],
      ]),
    )
    expect(ask(text).stdout).toMatch(
      /Two fixes disagree: from reg1 = 1, .*\[0\] = 2 .*\[0\] = 1\. Add a case/,
    )
  })

  test('a new line is listed once, wherever it could go', () => {
    const text = program(
      'mov [1] 5; mov [2] 6; mov [3] 7; mov [4] 8',
      '// expect [0..4] = 1 5 6 7 8',
    )
    const fixes = json(text).suspects.flatMap(({ fix }) => fix?.lines ?? [])
    expect(fixes).toEqual(['mov [0] 1'])
  })
})

describe('a contract', () => {
  const CONTRACT = ['//@ requires 0 <= reg1 <= 100', '//@ ensures [0] = old(reg1 * reg1)']

  test('is enough by itself', () => {
    const { status, stdout } = ask(program('add reg1 reg1; mov [0] reg1', CONTRACT), '--fix')
    expect(status).toBe(1)
    expect(stdout).toMatch(
      /^The contract is broken from reg1=1\.\np\.svm:1:[^]*\+ mul reg1 reg1\n[^]*rests on trials of the contract/,
    )
  })

  full.test('rules out a fix that passes the cases', () => {
    const text = program('sub reg1 reg1; mov [0] reg1', CONTRACT, cases('reg1', '[0]', [[2, 4]]))
    const fixed = json(text).suspects.filter(({ fix }) => fix)
    expect(fixed[0].fix.lines).toEqual(['mul reg1 reg1'])
    expect(fixed.map((one) => passes(mended(text, one)))).not.toContain(false)
  })

  test.each([
    [CONTRACT, 0, /Every trial of the contract passes/],
    [['//@ requires 1 = 2', '//@ ensures [0] = 1'], 3, /no trial/],
    [['//@ ensures [0] ='], 2, /p\.svm:3:/],
  ])('leaves no line suspect (%#)', (contract, status, says) => {
    const ran = ask(program('mul reg1 reg1; mov [0] reg1', contract))
    expect([ran.status, ran.stdout + ran.stderr]).toEqual([status, expect.stringMatching(says)])
  })

  // No trial draws the one start at which this program is wrong.
  full.test('--prove searches on from a start that only the solver finds', () => {
    const text = program(
      'mov reg2 reg1; mul reg2 7; sub reg2 86415; jeq odd reg2; mov [0] reg1; #odd',
      '//@ vary reg1',
      '//@ requires 0 <= reg1 <= 100000',
      '//@ ensures [0] = old(reg1)',
    )
    expect(json(text)).toMatchObject({ failed: 0 })
    const found = json(text, '--prove')
    expect(found).toMatchObject({ failed: 1, proof: { verdict: 'proved' } })
    expect(
      passes(
        `${mended(text, found.suspects[0])}\n// case it\n// given reg1 = 12345\n// expect [0] = 12345`,
      ),
    ).toBe(true)
  })

  test('--prove needs one', () => {
    expect(ask('nop\n// expect reg1 = 1', '--prove')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs a contract'),
    })
  })

  full.test('counts in a rubric too', () => {
    const cwd = folderWith({
      'p.svm': program('add reg1 reg1; mov [0] reg1'),
      'r.rubric': ['case 1 all', ...CONTRACT.map((line) => line.slice(4))].join('\n'),
    })
    expect(
      svm(['suspects', 'p.svm', '--rubric', 'r.rubric', '--fix', '--timeout', '100'], { cwd })
        .stdout,
    ).toContain('+ mul reg1 reg1')
  })
})
