import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { version } from '../../package.json'
import { svm } from '../support/cli'
import { workshop } from './support'

const { run } = workshop({
  'add.stk': 'IREAD\nIREAD\nIADD\nILOAD 0\nIWRITE\nIHALT',
  'minus.stk': 'IPUSH 1\nIPUSH 5\nISUB\nIHALT',
  'env.minila': '[push(24), store(x), quit]',
  'twice.svm': 'mul reg1 2\ndiv reg1 2',
  'nop.svm': 'nop',
  'nop.txt': 'nop',
  'picture.svm': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]),
})

describe('run', () => {
  test("the assignment's call prints the dump, and nothing else", () => {
    expect(run('ok.svm 12')).toEqual({
      status: 0,
      stdout:
        'MEMORY:\n0\t0\t0\t0\t0\t0\t0\t0\t0\t0\n0\t2.0\n\n============\nREGISTERS:\n4\t0\t0\t0\n\n============\n\nPROGRAM COUNTER:\n2\n',
      stderr: '',
    })
  })

  test.each([
    ['ok.svm', 'halted', 0, 2],
    ['countdown.svm --at 3', 'paused', 0, 3],
    ['countdown.svm', 'fault', 1, 14],
    ['bad.svm', 'invalid', 2, 0],
    ['missing.svm', 'invalid', 2, 0],
    ['ok.svm --wrong', 'invalid', 2, 0],
    ['endless.svm --max-steps 9', 'limit', 3, 9],
    ['stuck.svm', 'loops', 3, 4],
    ['ticks.asm --irq 3:1', 'halted', 0, 7],
    ['sum', 'halted', 0, 46],
  ])('%s is %s in JSON, with exit code %d', (call, status, exit, steps) => {
    const result = run(`run ${call} --format json`)
    expect(JSON.parse(result.stdout)).toMatchObject({ version: 1, status, steps })
    expect([result.status, result.stderr === '']).toEqual([exit, exit === 0])
  })

  test('a fault prints the state before it, and the error on stderr', () => {
    const { stdout, stderr } = run('countdown.svm --format table')
    expect(stdout).toMatch(/^fault at step 14, pc = 6\n[^]*reg2 = 6/)
    expect(stderr).toMatch(/^countdown.svm:7:10: error: .*\[division-by-zero\]\n/)
    expect(stderr).not.toContain('\x1b')
  })

  test('- is stdin, and --machine overrides the extension', () => {
    expect(run('- --machine minila', '[push(1), store(a), quit]').stdout).toBe("{'a': 1}\n")
    expect(run('- 1', 'mov reg1 9').stdout).toContain('9\t0\t0\t0')
    expect(run('nop.txt --machine svm').status).toBe(0)
  })

  test('input comes from --input, or else from stdin', () => {
    expect(run('add.stk --input 3,-4', '100\n100\n').stdout).toBe('-1\n-1\n')
    expect(run('add.stk', '3\r\n4')).toEqual({ status: 0, stdout: '7\n7\n', stderr: '' })
  })

  test('a stack machine that fails prints no result, and its state on stderr', () => {
    const { status, stdout, stderr } = run('add.stk', '3\n')
    expect([status, stdout]).toEqual([1, ''])
    expect(stderr).toMatch(/\[0\] {2}3 {2}\(top\)[^]*\[input\]/)
  })

  test('notes go to stderr', () => {
    const { stdout, stderr } = run('minus.stk --time --at 9')
    expect(stdout).toBe('4\n')
    expect(stderr.split('\n')).toEqual([
      expect.stringMatching(/^minus.stk: note: .*--dialect dll$/),
      'note: the program halts at step 4, before step 9',
      expect.stringMatching(/^Executed 4 instructions in \d+ ms\.$/),
      '',
    ])
  })
})

test('check reports every error of every file', () => {
  const { status, stdout, stderr } = run('check bad.svm endless.svm sum env.minila missing.svm')
  expect([status, stdout]).toEqual([2, 'endless.svm: ok\nsum: ok\nenv.minila: ok\n'])
  expect(stderr.match(/^\S+(?= error)/gm)).toEqual(['bad.svm:1:1:', 'bad.svm:2:5:', 'missing.svm:'])
})

describe('trace', () => {
  test('prints the steps from --from to --to', () => {
    const { status, stdout } = run('trace endless.svm --from 2999 --to 3001 --format jsonl')
    const steps = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect([status, ...steps.map(({ step }) => step)]).toEqual([0, 2999, 3000, 3001])
    expect(steps[1].changes).toEqual([{ location: 'reg1', from: '999', to: '1000' }])
  })

  test.each([
    ['countdown.svm', 1, 14],
    ['stuck.svm', 3, 4],
    ['add.stk', 0, 6],
  ])('of %s ends as its run does', (file, exit, steps) => {
    const { status, stdout } = run(`trace ${file}`, '1\n2\n')
    expect([status, stdout.match(/^step /gm).length]).toEqual([exit, steps])
  })
})

describe('why', () => {
  test('succeeds on a run that faults', () => {
    expect(run('why countdown.svm [4]')).toEqual({
      status: 0,
      stdout: '[4] last changed at step 14, from 0 to 6\n  countdown.svm:6: mov [4] reg2\n',
      stderr: 'note: the run ends in a fault at step 14 [division-by-zero]\n',
    })
  })

  test('gives JSON, also for a wrong location', () => {
    const json = (call) => JSON.parse(run(`why countdown.svm ${call} --format json`).stdout)
    expect(json('reg1 --at 9')).toMatchObject({ step: 8, line: 4, from: '2', to: '1' })
    expect(json('reg9')).toMatchObject({ status: 'invalid', errors: [{ code: 'usage' }] })
  })
})

test('debug takes commands and input from a pipe, and outlives a wrong command', () => {
  const { status, stdout, stderr } = run('debug add.stk', 'oops\nc\n3\n4\nrs 2\nc\nwhen\nq\nwhen\n')
  expect([status, stderr]).toEqual([0, "error: 'oops' is not a command; 'help' lists them\n"])
  expect(stdout.match(/^(7|step \d+)$/gm)).toEqual(['7', 'step 6'])
})

test.each([
  ['twice.svm nop.svm', 1, /^The programs differ/],
  ['twice.svm nop.svm --vary reg2,[0] --runs 30 --seed 2', 0, /^No difference found in 30 trials/],
  ['endless.svm nop.svm --runs 3', 3, /is still running[^]*^Inconclusive/m],
  ['bad.svm nop.svm', 2, /^$/],
])('equiv %s exits with %d', (call, status, said) => {
  expect(run(`equiv ${call}`)).toMatchObject({ status, stdout: expect.stringMatching(said) })
})

test('asm and disasm turn source into machine code and back', () => {
  const code = run('asm ticks.asm --base 40').stdout
  expect(code).toMatch(/^40\n/)
  expect(run('asm minus.stk').stdout).toBe('[|273; 1; 273; 5; 290; 257|]\n')
  expect(run('disasm - --machine stack', '[|273; 1; 257|]').stdout).toMatch(/IPUSH 1[^]*IHALT/)
})

describe('test', () => {
  const script = 'load Two.vm, output-file Two.out, compare-to Two.cmp,\n'
  const body = 'output-list RAM[256]%D1.3.1; set sp 256, vmstep; output;'
  const course = (folder, value) => ({
    [`${folder}/Two.vm`]: 'push constant 2',
    [`${folder}/TwoVME.tst`]: script + body,
    [`${folder}/Two.tst`]: 'load Two.asm, ticktock;',
    [`${folder}/Two.cmp`]: `|RAM[2|\n|   ${value} |\n`,
  })
  const shop = workshop({
    'good/a.svm': '// expect reg1 = 1\nmov reg1 1',
    'good/notes.txt': 'no program',
    'good/.hidden.svm': 'oops',
    'good/node_modules/b.svm': 'oops',
    'good/linked/Sys.vm':
      '// expect static[0] = 1\nfunction Sys.init 0\ncall A.one 0\npop static 0\nlabel e\ngoto e',
    'good/linked/A.vm': 'function A.one 0\npush constant 1\nreturn',
    ...course('good/two', 2),
    ...course('wrong', 3),
    'empty/notes.txt': '',
  })

  test('searches folders, writes .out files, and passes over scripts for other tools', () => {
    const { status, stdout } = shop.run('test good')
    expect(status).toBe(0)
    expect(stdout.replaceAll('\\', '/').match(/^\S.*/gm)).toEqual([
      'ok   good/a.svm',
      'ok   good/linked',
      'skip good/two/Two.tst',
      'ok   good/two/TwoVME.tst',
      '4 tests: 3 passed, 0 failed, 1 skipped',
    ])
    expect(readFileSync(join(shop.cwd, 'good/two/Two.out'), 'utf8')).toBe('|RAM[2|\n|   2 |\n')
  })

  test('prints TAP, and goes on after a failure', () => {
    const { status, stdout } = shop.run('test bad.svm wrong/TwoVME.tst good/a.svm --format tap')
    expect(status).toBe(1)
    expect(stdout.match(/^[^#\n].*/gm)).toEqual([
      'TAP version 13',
      '1..3',
      'not ok 1 - bad.svm',
      'not ok 2 - wrong/TwoVME.tst',
      'ok 3 - good/a.svm',
    ])
  })

  test.each(['empty', 'wrong/Two.tst', 'good missing', 'good --machine z80'])(
    '%s is a wrong call, and no pass',
    (paths) => expect(shop.run(`test ${paths}`).status).toBe(2),
  )

  test('debug starts from the state that a script sets up, and writes nothing', () => {
    const other = workshop({ ...course('.', 2), 'TwoVME.tst': `${script}set RAM[300] 7;` })
    expect(other.run('debug TwoVME.tst', 'print RAM[300]').stdout).toContain('RAM[300] = 7')
    expect(existsSync(join(other.cwd, 'Two.out'))).toBe(false)
  })
})

test('--help has examples, and --version works', () => {
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/Examples:/) })
  expect(run('help equiv').stdout).toMatch(/--observe[^]*Examples:\n {2}svm equiv /)
  expect(run('--version').stdout).toBe(`${version}\n`)
  expect(svm([])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^Usage/) })
})

test.each([
  ['countdown', /no such file.*\n.*did you mean 'countdown.svm'/],
  ['cuontdown.svm', /did you mean 'countdown.svm'/],
  ['.', /this is a folder/],
  ['picture.svm', /binary file/],
  ['nop.txt', /extension names no machine/],
  ['tarce ok.svm', /did you mean 'trace'/],
  ['help tarce', /did you mean 'trace'/],
  ['ok.svm nop.svm', /expected a number of cells/],
  ['ok.svm 1,000', /digits alone/],
  ['ok.svm 5 --memory 6', /given twice/],
  ['ok.svm --fromat json', /did you mean --format/],
  ['ok.svm --format xml', /--format: expected dump, table or json, found 'xml'/],
  ['ok.svm --at soon', /--at: expected a whole number/],
  ['ok.svm --input 1', /--input does not apply/],
  ['why ok.svm', /the call is 'svm why \[options\] <file> <location>'/],
  ['trace ok.svm --from 5 --to 2', /--to 2 comes before --from 5/],
  ['debug -', /needs a file/],
  ['asm ok.svm', /has no machine code/],
  ['asm minus.stk --base 3', /--base does not apply/],
])('svm %s gets one clear message', (call, reason) => {
  const { status, stdout, stderr } = run(call)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(reason)
  expect(stderr).toMatch(/^\S+ error: .*\n( {2}hint: .*\n)?$/)
})
