import * as W from '../../../src/core/run/work'
import { drawing } from '../../../src/tools/contracts/trials/drawing'
import { assignmentsOf } from '../../../src/tools/contracts/trials/report'
import { tryContract } from '../../../src/tools/contracts/trials/search'
import { runTrial } from '../../../src/tools/contracts/trials/trial'
import { testProgram } from '../../../src/tools/testing/check'
import { machineNamed } from '../../support/load'
import { harnessOf, sourcesOf } from './support'

const tested = (text, options = {}) =>
  testProgram('p.svm', machineNamed('svm'), sourcesOf(machineNamed('svm'), text), options)

const breachOf = (...args) => {
  const { witness } = W.finish(tryContract(harnessOf(...args)))
  return witness && [witness.kind, ...assignmentsOf(witness.start)].join(' ')
}

const trialFrom = (text, values) => {
  const harness = harnessOf(text)
  return W.finish(runTrial(harness, drawing(harness)(0).start.clear().merge(values)))
}

describe('a failing start is found and shrunk', () => {
  test.each([
    [
      'svm',
      '//@ requires 0 <= reg1 <= 50000 | //@ ensures reg1 = old(reg1 * reg1) | mul reg1 reg1',
      'ensures reg1=46341',
    ],
    [
      'svm',
      '//@ requires reg1 > 0 | add reg1 1 | //@ assert reg1 > 0 | nop',
      'assert reg1=2147483647',
    ],
    ['svm', '//@ requires reg1 >= 5 | sub reg1 7 | div reg2 reg1', 'fault reg1=7'],
    ['svm', '//@ requires reg1 >= 0 | #a | jc a reg1', 'loops reg1=1'],
    [
      'svm',
      '//@ requires 0 <= reg1 <= 100 | //@ ensures [old(reg1)] = 0 | mov reg2 reg1 | mod reg2 100 | mov [reg2] 0',
      'ensures reg1=100',
    ],
    [
      'cpu',
      '//@ ensures R1 = abs(old(R0)) | @R0 | D=M | @P | D;JGE | D=-D | (P) | @R1 | M=D',
      'ensures R0=-32768',
    ],
    [
      'minila',
      '#@ ensures y = old(x) | [load(x), push(2), quo, push(2), mul, store(y), quit]',
      'ensures x=1',
    ],
    [
      'stack',
      '//@ requires [3] > 10 | //@ ensures result > 20 | IPUSH 3 | IGET | IHALT',
      'ensures [3]=11',
    ],
    ['cpu', '//@ ensures D = 0 | @KBD | D=M', 'ensures KBD=1'],
    ['fml', '%@ ensures x > old(x) | INC x | HLT', 'ensures x=2147483647'],
    [
      'hack',
      '//@ ensures temp[1] <= old(temp[0]) | push temp 0 | push constant 1 | sub | pop temp 1',
      'ensures temp[0]=-32768',
    ],
  ])('on %s: %s', (machine, text, expected) => expect(breachOf(text, machine)).toBe(expected))
})

test('a start of thousands of cells shrinks to one', () =>
  expect(breachOf('//@ ensures forall k in 100..2099: RAM[k] = 0', 'cpu')).toMatch(
    /^ensures RAM\[\d+\]=1$/,
  ))

test('two values that must stay close do not creep down for ever', () =>
  expect(
    breachOf('//@ requires 0 < reg1 < reg2 <= reg1 + 5 | //@ ensures reg1 > 0 | add reg1 reg2'),
  ).toMatch(/^ensures reg1=\d{10} reg2=\d{10}$/))

test.each([
  [
    'minila',
    '#@ ensures q = old(x) / 3 && r = old(x) % 3 | [load(x), push(3), quo, store(q), load(x), push(3), rem, store(r), quit]',
  ],
  ['fml', '%@ requires y != 0 | %@ ensures x = old(x % y) | MOD x y | MOV s x | HLT'],
  ['svm', '//@ ensures reg1 = old(reg1) % 3 | mod reg1 3'],
  ['cpu', '//@ ensures KBD = old(KBD) | @5'],
])('%s meets %s', (machine, text) => {
  const { witness, held } = W.finish(tryContract(harnessOf(text, machine)))
  expect([witness, held.length > 30]).toEqual([undefined, true])
})

describe('starts are drawn to meet requires', () => {
  const allowed = (condition) => {
    const harness = harnessOf(`//@ requires ${condition}`)
    const draw = drawing(harness)
    return Array.from({ length: 80 }, (_, number) => draw(number).start).filter(
      (start) => W.finish(runTrial(harness, start)).kind === 'held',
    )
  }

  test.each([
    'reg1 + reg2 = 1000 && reg3 = 2 * reg1',
    'reg2 <= reg1 && reg1 <= 9 && reg2 >= 5',
    '!(reg1 < 70000 || reg1 > 70010)',
    'reg1 * reg1 = 1369',
    '2 <= reg1 <= 20 && forall i in 1..reg1 - 1: [i] < [i + 1]',
    '2 <= reg1 <= 9 && forall i in 1..reg1: forall j in 1..reg1: i < j ==> [i] >= [j]',
    '1 <= reg1 <= 9 && exists i in 1..reg1: [i] = 777',
  ])('%s', (condition) => expect(allowed(condition).length).toBeGreaterThan(40))

  test('with both edges among them, and the same each time', () => {
    const values = () => allowed('1234 < reg1 < 98765').map((start) => start.get('reg1'))
    expect(values()).toEqual(expect.arrayContaining([1235n, 98764n]))
    expect(values()).toEqual(values())
  })
})

describe('decreases', () => {
  const nested = (inner) =>
    `//@ decreases reg1 | #outer | mov reg2 3 | #inner | //@ decreases ${inner} | sub reg2 1 | jc inner reg2 | sub reg1 1 | jc outer reg1`

  test.each([
    ['reg2', 'held'],
    ['reg1, reg2', 'held'],
    ['reg2 - 2', 'held'],
    ['reg2 - 3', 'decreases'],
    ['reg1', 'decreases'],
    ['-reg2', 'decreases'],
  ])('%s in an inner loop, which starts afresh at each entry: %s', (inner, kind) =>
    expect(trialFrom(nested(inner), { reg1: 3n }).kind).toBe(kind),
  )
})

describe('svm test', () => {
  const DOUBLE =
    '//@ requires 0 <= reg1 <= 9 | //@ ensures reg2 = 2 * old(reg1) | add reg2 reg1 | add reg2 reg1'

  test('gives the start, both sides, both cures for a 0 that is counted on, and the calls', () =>
    expect(tested(DOUBLE, { memory: 5 }).details).toEqual([
      "p.svm:2: from reg2=1, 'ensures' is broken at the end",
      '  reg2 = 2 * old(reg1) is false: reg2 is 1, and 2 * old(reg1) is 0',
      '  this start breaks the contract only because reg2 is not 0, and nothing says how it starts',
      '  set it in the program, or list the inputs with: //@ vary reg1',
      'to see how it got there: svm why p.svm reg2 --chain --decisions --at 2 --memory 5 --set reg2=1',
      'to travel through it: svm debug p.svm --at 2 --memory 5 --set reg2=1',
      'to find the line at fault: svm suspects p.svm --memory 5',
    ]))

  test('names the index at which a forall fails', () =>
    expect(
      tested(
        '//@ vary [1..3] | //@ requires [1] <= [2] | //@ ensures forall i in 1..2: [i] <= [i + 1]',
      ).details,
    ).toContain('  for i = 2, [i] <= [i + 1] is false: [i] is 1, and [i + 1] is 0'))

  test('says what a pass rests on', () => {
    expect(tested(`//@ vary reg1 | ${DOUBLE}`)).toMatchObject({
      status: 'pass',
      details: ['the contract held from 10 starts, which is no proof'],
    })
    expect(tested(`// given reg2 = 0 | ${DOUBLE}`).details[1]).toBe(
      "'given' or --set kept reg2 the same in each",
    )
    expect(tested('//@ vary reg1 | jmp end | //@ assert false | nop | #end').details[1]).toBe(
      'p.svm:3: no trial came here',
    )
  })

  test("leaves a case's own given out of the trials, and still runs that case", () => {
    const { status, details } = tested(
      `// case a | // given reg2 = 0 | // expect reg2 = 5 | ${DOUBLE}`,
    )
    expect(status).toBe('fail')
    expect(details.join('\n')).toMatch(/expected reg2 = 5, found 0[^]*from reg2=1/)
  })

  test.each([
    ['//@ requires 3 < reg1 < 4', "found no start that meets 'requires'"],
    ['//@ vary reg2 | //@ requires reg1 > 0', "found no start that meets 'requires'"],
    ['//@ ensures forall i in 1..2000000000: i > 0', 'no trial came to an end'],
    ['//@ vary reg2 | #a | add reg1 1 | jmp a', 'no trial came to an end'],
    ['//@ ensures 1 / reg1 = 1 / reg1', 'it has no value, since it divides 1 by 0'],
    ['//@ ensures reg1 =', 'expected a number or a name'],
  ])('fails %s', (text, words) => {
    const { status, details } = tested(text, { maxSteps: 100 })
    expect([status, details.join('\n')]).toEqual(['fail', expect.stringContaining(words)])
  })

  test('does not count a trial that was cut off', () =>
    expect(
      tested(
        '//@ vary reg1 | //@ requires -1 <= reg1 <= 3 | #a | jeq b reg1 | sub reg1 1 | jmp a | #b',
        { maxSteps: 500 },
      ).details,
    ).toEqual([
      'the contract held from 4 starts, which is no proof',
      'cut off 1 long trial: from reg1=-1, it is still running after 500 steps',
    ]))
})
