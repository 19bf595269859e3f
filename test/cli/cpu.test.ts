import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'

const lines = (text) => `${text.replaceAll(' ', '\n')}\n`

const PUSH = '@SP AM=M+1 A=A-1 M=D'
const asm = (operation) =>
  lines(`@ARG A=M D=M ${PUSH} @2 D=A ${PUSH} @SP AM=M-1 D=M A=A-1 M=${operation}`)

const PROJECT = {
  'Less/Less.vm': 'push argument 0\npush constant 2\nsub\n',
  'Less/Less.tst': `load Less.asm, compare-to Less.cmp, output-list RAM[256]%D1.8.1;
    set RAM[0] 256, set RAM[2] 400, set RAM[400] 9, repeat 50 { ticktock; } output;`,
  'Less/Less.cmp': '| RAM[256] |\n|        7 |\n',
}

const inFolderWith = (files) => {
  const cwd = folderWith(files)
  const call = (words, input = '') => svm(words.split(' '), { cwd, input })
  return Object.assign(call, { read: (file) => readFileSync(join(cwd, file), 'utf8') })
}

const says = (pattern) => expect.stringMatching(pattern)

describe('a script for the CPU', () => {
  const outputOf = (script, files = { 'p.asm': lines('@R0 M=M+1') }) => {
    const call = inFolderWith({ ...files, 'p.tst': `output-file p.out, ${script}` })
    const { status, stderr } = call('test p.tst')
    return { status, stderr, rows: call.read('p.out').replace(/ /g, '').split('\n').slice(1, -1) }
  }

  test('goes on past the last instruction, and starts again', () => {
    const script = `load p.asm, output-list time%S1.5.1 PC A RAM[0];
      repeat 5 { ticktock; } output; set PC 0, while time < 7 { ticktock; } output;`
    expect(outputOf(script).rows).toEqual(['|5|5|0|1|', '|7|2|0|2|'])
  })

  test('goes round an ending', () => {
    const script = 'load p.asm, output-list time PC; while time < 40001 { ticktock; } output;'
    expect(outputOf(script, { 'p.asm': lines('(X) @X 0;JMP') }).rows).toEqual(['|40001|1|'])
  })

  test('sets the registers and the ROM', () => {
    const script = `load p.asm, output-list D ROM[0] RAM[7];
      set D 3, set ROM[0] 7, ticktock, ticktock, output;`
    expect(outputOf(script).rows).toEqual(['|3|7|1|'])
  })

  test.each(['P.ASM', 'p.hack', 'P.hack'])('takes p.asm for %s, with a note', (name) => {
    const { rows, stderr } = outputOf(
      `load ${name}, output-list RAM[0]; ticktock, ticktock, output;`,
    )
    expect(rows).toEqual(['|1|'])
    // Some file systems find a name in any letter case by themselves.
    if (name.endsWith('.hack')) expect(stderr).toMatch(`there is no ${name}, so this takes p.asm`)
  })

  test.each([
    ['@0\nM=M+1 // the same', ''],
    ['@0\nM=M-1', 'p.tst: note: p.hack runs as it is, but p.asm assembles to other words\n'],
    ['@0\nM=M+2', 'p.tst: note: p.hack runs as it is, but p.asm does not assemble\n'],
  ])('that loads machine code holds it to the assembly %j', (assembly, stderr) => {
    const files = { 'p.asm': assembly, 'p.hack': '0000000000000000\r\n1111110111001000' }
    const script = 'load p.hack, output-list RAM[0]; ticktock, ticktock, output;'
    expect(outputOf(script, files)).toEqual({ status: 0, stderr, rows: ['|1|'] })
  })

  test.each([
    ['set time 0', /time can only be read/],
    ['set sp 256', /expected A, D, PC, time/],
    ['tiktock', /did you mean 'ticktock'/],
  ])('may not have %s', (command, words) => {
    const call = inFolderWith({ 'p.asm': 'D=1', 'p.tst': `load p.asm,\n${command};` })
    expect(call('test p.tst')).toMatchObject({ status: 1, stdout: says(words) })
  })

  test('without its program, is skipped, and is no pass', () => {
    const call = inFolderWith({ ...PROJECT, 'a.svm': '// expect reg1 = 0\nnop' })
    expect(call('test .')).toMatchObject({ status: 0, stdout: says(/skip .*\n.*not been written/) })
    expect(call('test Less/Less.tst').status).toBe(2)
  })

  test('that fails has the report of lockstep', () => {
    const { status, stdout } = inFolderWith({ ...PROJECT, 'Less/Less.asm': asm('D-M') })(
      'test Less',
    )
    expect([status, stdout]).toEqual([
      1,
      says(/found '-7'[^]*departs at .*Less.vm:3: sub[^]*reversed/),
    ])
  })
})

describe('svm lockstep', () => {
  test('says why it has no report for a script that fails', () => {
    const files = { ...PROJECT, 'Less/Less.vm': 'psuh constant 1', 'Less/Less.asm': asm('D-M') }
    expect(inFolderWith(files)('test Less').stdout).toMatch(/cannot compare the two:\n.*Less.vm:1/)
  })

  test.each([
    ['lockstep Less Less/Less.asm', 'end', 2],
    ['test Less', 'Less$end', 1],
  ])('%s names the two VM labels that became (%s)', (words, label, exit) => {
    const { status, stdout, stderr } = inFolderWith({
      ...PROJECT,
      'Less/Less.vm': 'function Less.a 0\nlabel end\nfunction Less.b 0\nlabel end\n',
      'Less/Less.asm': lines(`(${label}) D=0 (${label})`),
    })(words)
    expect([status, stdout || stderr]).toEqual([
      exit,
      says(/Less.a \(.*:2\) and Less.b \(.*:4\) each have .* write 'Less.a\$end'/),
    ])
  })

  test('starts with what a script sets, and names a call that opens the debugger there', () => {
    const call = inFolderWith({ ...PROJECT, 'Less/Less.asm': asm('D-M') })
    const { status, stdout } = call('lockstep Less Less/Less.asm --format json')
    const { verdict, commands, cells, debug } = JSON.parse(stdout)
    expect([status, verdict]).toEqual([1, 'departs'])
    expect(commands).toEqual([{ file: join('Less', 'Less.vm'), line: 3, source: 'sub' }])
    expect(cells).toContainEqual({ location: 'RAM[256]', expected: '7', found: '-7', line: 18 })
    expect(call(debug.slice(4), 'when\n').stdout).toMatch(/^at step 13\n.*\n +next +14 \| @SP/)
  })

  test('--set comes after the script', () => {
    const call = inFolderWith({ ...PROJECT, 'Less/Less.asm': asm('D-M') })
    const { stdout } = call('lockstep Less/Less.vm Less/Less.asm --set argument[0]=30')
    expect(stdout).toMatch(/RAM\[256\] +28 +-28[^]*svm debug \S+asm .*RAM\[400\]=30/)
  })

  test.each([
    ['Less Less/Less.asm', 0, /^agrees/],
    ['Less Less/Less.asm --max-steps 2', 3, /^unknown: the two agreed for 2 commands/],
    ['Less/Less.asm Less/Less.vm', 2, /expected a .vm or .jack file/],
    ['Less Less/None.asm', 2, /None.asm.*cannot read/],
  ])('%s exits with %d', (words, exit, pattern) => {
    const call = inFolderWith({ ...PROJECT, 'Less/Less.asm': asm('M-D') })
    const { status, stdout, stderr } = call(`lockstep ${words}`)
    expect([status, stdout || stderr]).toEqual([exit, says(pattern)])
  })
})

describe('svm compile --to asm', () => {
  test('writes where the script looks, and again over its own file', () => {
    const call = inFolderWith(PROJECT)
    const calls = ['compile Less --to asm', 'compile Less/Less.vm --to asm', 'test Less/Less.tst']
    expect(calls.map((words) => call(words).status)).toEqual([0, 0, 0])
  })

  test("asks for -o sooner than overwrite a student's file", () => {
    const call = inFolderWith({ ...PROJECT, 'Less/Less.asm': 'D=1' })
    expect(call('compile Less --to asm')).toMatchObject({ status: 2, stderr: says(/with -o/) })
    expect(call('compile Less --to asm -o mine.asm').status).toBe(0)
    expect([call.read('Less/Less.asm'), call.read('mine.asm')]).toEqual(['D=1', says('// sub')])
  })

  test('a folder after -o does not name the file in it', () => {
    const call = inFolderWith({ ...PROJECT, 'Less/Less.asm': 'D=1', 'other/Less.asm': 'D=0' })
    const refused = ['Less', 'other'].map((to) => call(`compile Less --to asm -o ${to}`).status)
    expect(refused).toEqual([2, 2])
    expect([call.read('Less/Less.asm'), call.read('other/Less.asm')]).toEqual(['D=1', 'D=0'])
    expect(call('compile Less --to asm -o Less/Less.asm').status).toBe(0)
    expect(call.read('Less/Less.asm')).toMatch('// sub')
  })

  test('refuses a huge program before it loads it', () => {
    const call = inFolderWith({ 'Sys.vm': `function Sys.init 0\nwrong\n${'neg\n'.repeat(16400)}` })
    expect(call('compile --to asm Sys.vm').stderr).toMatch(/^Sys.asm: error: .* has more than/)
  })

  test('takes Jack', () => {
    const call = inFolderWith({
      'J/Sys.jack': `class Sys { static int n; function void init() {
        while (n < 40) { let n = n + 7; } return; } }`,
    })
    expect(call('compile J --to asm').status).toBe(0)
    expect(call('lockstep J J/J.asm').status).toBe(0)
    expect(call('why J/J.asm Sys.0').stdout).toMatch('from 35 to 42')
  })
})

describe('the other tools', () => {
  const SUM = '// given R0 = 5\n// given R1 = 3\n// expect R2 = 8\n'

  test('asm and disasm', () => {
    const call = inFolderWith({ 'p.asm': lines('@n M=1') })
    call('asm p.asm -o p.hack')
    expect(call('disasm p.hack').stdout).toMatch(/^@16 .*\nM=1 /)
  })

  test('suspects', () => {
    const call = inFolderWith({ 'p.asm': SUM + lines('@R0 D=M @R1 D=D-M @R2 M=D') })
    const [first] = JSON.parse(call('suspects p.asm --format json').stdout).suspects
    expect(first.fix).toEqual({ from: 7, to: 7, lines: ['D=D+M'] })
  })

  test('suspects changes a jump sooner than what it tests', () => {
    const program = lines('@R0 D=M @END D;JLE @R1 M=1 (END)')
    const cases = '// case a\n// expect R1 = 1\n// case b\n// given R0 = -1\n// expect R1 = 0\n'
    const call = inFolderWith({ 'p.asm': cases + program })
    const { suspects } = JSON.parse(call('suspects p.asm --format json').stdout)
    expect(suspects.find(({ line }) => line === 9).fix.lines).toEqual(['D;JLT'])
  })

  test('grade tells the class from one that writes FML', () => {
    const call = inFolderWith({
      'sum.rubric': `case 1 sum\n${SUM.replaceAll('// ', '')}`,
      'class/ann.asm': lines('@R0 D=M @R1 D=D+M @R2 M=D'),
      'class/bob.asm': lines('@R0 D=M @R2 M=D'),
    })
    const { submissions } = JSON.parse(call('grade sum.rubric class --format json').stdout)
    expect(submissions.map(({ score }) => score)).toEqual([1, 0])
  })
})
