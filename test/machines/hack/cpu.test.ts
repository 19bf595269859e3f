import { makeSource } from '../../../src/core/source/source'
import { machines } from '../../../src/machines'
import { machineOfSource } from '../../../src/tools/loading/detect'
import { errorsOf, load, machineNamed, resultOf, unwrap, valueAt } from '../../support/load'

const lines = (text) => text.replaceAll(' ', '\n')
const run = (text, options = {}) => resultOf('cpu', lines(text), options)
const { assembler } = machineNamed('cpu')
const assembled = (text) => unwrap(assembler.assemble(makeSource('p.asm', text), 0))

describe('instructions', () => {
  const [d, a, m] = [12, 10, -7]
  // prettier-ignore
  const RESULTS = {
    '0': 0, '1': 1, '-1': -1, 'D': d, 'A': a, 'M': m, '!D': ~d, '!A': ~a, '!M': ~m, '-D': -d, '-A': -a,
    '-M': -m, 'D+1': d + 1, 'A+1': a + 1, 'M+1': m + 1, 'D-1': d - 1, 'A-1': a - 1, 'M-1': m - 1,
    'D+A': d + a, 'D+M': d + m, 'D-A': d - a, 'D-M': d - m, 'A-D': a - d, 'M-D': m - d, 'D&A': d & a,
    'D&M': d & m, 'D|A': d | a, 'D|M': d | m, 'M+D': d + m, 'A&D': d & a, 'M|D': d | m,
  }

  test.each(Object.entries(RESULTS))('D=%s', (comp, result) => {
    const set = [`D=${d}`, `A=${a}`, `M=${m}`]
    expect(run(`D=${comp}`, { set }).registers.D).toBe(String(result))
  })

  test.each([
    ['JGT', [1]],
    ['JEQ', [0]],
    ['JGE', [0, 1]],
    ['JLT', [-1]],
    ['JNE', [-1, 1]],
    ['JLE', [-1, 0]],
    ['JMP', [-1, 0, 1]],
  ])('%s jumps on %j', (jump, values) => {
    expect([-1, 0, 1].filter((value) => run(`@9 ${value};${jump}`).pc === 9)).toEqual(values)
  })

  test('in the emulator, the unused ROM does nothing, and its last word is a fault', () => {
    expect(run('@5 D=A', { dialect: 'emulator' })).toMatchObject({
      steps: 32767,
      registers: { A: '5' },
      errors: [{ code: 'pc-range' }],
    })
  })

  test('words wrap', () => {
    expect(run('@32767 D=A+1').registers.D).toBe('-32768')
  })

  test('M is the cell of the old A, and a jump goes to the new one', () => {
    expect(run('@20 AM=A+1;JMP')).toMatchObject({ pc: 21, memory: { 20: '21' } })
  })

  test.each([
    ['@24577 D=M', 'address-range'],
    ['A=-1 M=0', 'address-range'],
    ['A=-1 0;JMP', 'pc-range'],
  ])('%s is %s', (text, code) => {
    expect(run(text)).toMatchObject({ status: 'fault', steps: 1, errors: [{ code }] })
  })

  test('a run halts past the end and at an ending, but at no other loop', () => {
    const programs = ['D=1', '(X) @X 0;JMP', '(X) D=1 @X 0;JMP']
    expect(programs.map((text) => run(text).status)).toEqual(['halted', 'halted', 'loops'])
  })
})

describe('assembly', () => {
  test('variables get cells from 16 in the order of their first use, and labels none', () => {
    const words = assembled(lines('@b @L @a @b @B (L) @R15 @THAT @SCREEN @KBD')).split('\n', 9)
    expect(words.map((word) => parseInt(word, 2))).toEqual([16, 5, 17, 16, 18, 15, 4, 16384, 24576])
  })

  test('spaces and the order of a destination count for nothing', () => {
    expect(assembled('( a b )\n@ a b\n D M = M + 1 ; J G T // no')).toBe(
      '0000000000000000\n1111110111011001\n',
    )
  })

  test('a variable and a label are locations', () => {
    const setup = load('cpu', lines('@n M=1 (END)'), { set: ['n=4'] })
    const values = ['RAM[16]', 'n', 'END', 'ROM[0]'].map((at) => valueAt(setup, setup.initial, at))
    expect(values).toEqual([4, 4, 2, 16])
  })

  test.each([
    ['D=2', 'write @2 and then D=A'],
    ['D=D+2', 'write @2 and then D=D+A'],
    ['M=5', 'write @5 and D=A, then set A again, and write M=D'],
    ['d=a', 'write D=A'],
    ['sum', 'write @sum'],
    ['sum=D', 'write @sum and then M=D'],
    ['LOOP:', '(LOOP)'],
    ['JMP', '0;JMP'],
    ['@-5', 'write @5 and then D=-A'],
    ['@32768', 'write @32767 and then D=!A'],
    ['/* old */', "a comment starts with '//'"],
    ...['@sum # total', '@sum #total', '@sum# total', '@sum /* total */', '@sum/*total*/']
      .concat('@sum -- total', '@sum % total', '@sum / total', '@5 # five', '(A # b)', 'D=A # b')
      .map((text) => [text, "a comment starts with '//'"]),
    ['D=A+M', 'one must be D'],
  ])('%s gets the hint %j', (text, hint) => {
    expect(errorsOf('cpu', text)).toMatchObject([{ hint: expect.stringContaining(hint) }])
  })

  test.each([
    ['M=D;', 'M=D'],
    ['D ; // no jump', 'D'],
    ['@ret#1', '@16'],
  ])('%s assembles as %s', (text, plain) => expect(assembled(text)).toBe(assembled(plain)))

  test.each([
    ['a label twice', lines('(L) D=1 (L)'), 'duplicate-label', 3],
    ['a predefined label', '(R3)', 'syntax', 1],
    ['a destination twice', 'DD=1', 'syntax', 1],
    ['more than the ROM holds', 'D=1\n'.repeat(32769), 'too-large', 32769],
    ['a short word', { 'p.hack': '0101' }, 'syntax', 1],
  ])('%s is an error', (_, source, code, line) => {
    expect(errorsOf('cpu', source)).toMatchObject([{ code, span: { line } }])
  })

  test.each([
    ['(LOOP) @LOPO 0;JMP', /no label is named 'LOPO'/],
    ['@5 A=A+1;JMP', /the hardware to the old/],
  ])('%s gets a warning', (text, message) => {
    const { warnings } = load('cpu', lines(text)).program
    expect(warnings).toMatchObject([{ message: expect.stringMatching(message) }])
  })
})

test.each([
  ['', 'fml'],
  ['@a\n@b', 'fml'],
  ['@5th', 'fml'],
  ['#=x\nJMP =x\nJMP =x', 'fml'],
  ['@total\nMOV 1\n// a\n// b', 'fml'],
  ['li t0, 5', 'fml'],
  ['@5', 'cpu'],
  ['d=a', 'cpu'],
  ['@i\nsum=M', 'cpu'],
  ['(LOOP)\nD=1\nJMP LOOP', 'cpu'],
  ['// Put your code here.', 'cpu'],
])('%j in an .asm file is for %s', (text, name) => {
  expect(machineOfSource(machines, makeSource('p.ASM', text)).name).toBe(name)
})
