import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { BIN } from '../support/cli'
import { full } from '../support/full'
import { linux, posix, read, shell, workshop } from './support'

const PASSES = '// expect reg1 = 0\nnop\n'
const FAILS = '// expect reg1 = 1\nnop\n'
const ASM = 'svm asm ticks.asm -o'

posix('-o', () => {
  const code = workshop().run('asm ticks.asm').stdout

  beforeAll(() => expect(code).toMatch(/^0\n\d+\n/))

  full.test.each([
    [`${ASM} /dev/fd/3 3>> log`, `mine\n${code}`],
    [`${ASM} /dev/stderr 2>> log`, `mine\n${code}`],
    [`ln -s /dev/fd/3 to; ${ASM} to 3>> log`, `mine\n${code}`],
    [`{ echo a >&3; ${ASM} /dev/fd/3; echo b >&3; } 3> log`, `a\n${code}b\n`],
    [`${ASM} /dev/fd/3 3< log || echo refused >> log`, 'mine\nrefused\n'],
    [`rm log; ln -s ../log sum/a; ln -s sum/a to; ${ASM} to`, code],
    [`ln log to; ${ASM} to`, code],
    [`seq 1000 > log; ln log to; ${ASM} to`, code],
    ['ln log to; ulimit -f 4; svm web -o to || echo refused >> log', 'mine\nrefused\n'],
  ])('%s', (line, expected) => {
    const shop = workshop({ log: 'mine\n' })
    shell(shop, line)
    expect(read(shop, 'log')).toBe(expected)
  })

  test.each([
    ['ln -s to to', 'its links form a cycle'],
    ['ln -s no/where to', 'its folder does not exist'],
  ])('after %s is refused, and the link stays', (line, reason) => {
    const shop = workshop()
    expect(shell(shop, `${line}; ${ASM} to`)).toMatchObject({
      status: 2,
      stderr: `to: error: cannot write it: ${reason}\n`,
    })
    expect(fs.lstatSync(join(shop.cwd, 'to')).isSymbolicLink()).toBe(true)
  })

  test('the name of a dangling link is not free for a page', () => {
    expect(shell(workshop(), 'ln -s gone ok.html; svm web ok.svm').stdout).toBe('ok-2.html\n')
  })
})

posix('a test folder', () => {
  full.test.each([
    ['cp t/a.svm t/c.svm.txt', "t/c.svm.txt: note: passed over, since its name ends in '.txt'"],
    ['touch t/C.TST.txt', 't/C.TST.txt: note: passed over'],
    ['mkfifo t/b.svm', 't/b.svm: note: passed over, since it is a pipe'],
    ['mkfifo t/b.tst', 't/b.tst: note: passed over, since it is a pipe'],
    ['mkfifo t/pipe; ln -s pipe t/b.vm', 't/b.vm: note: passed over, since it is a pipe'],
    ['ln -s .. t/up', 't/up: note: passed over, since links to folders are not followed'],
  ])('after %s has a note', (line, note) => {
    expect(shell(workshop({ 't/a.svm': PASSES }), `${line}; svm test t`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 test: 1 passed'),
      stderr: expect.stringContaining(note),
    })
  })

  test('has no note for what is plainly no program', () => {
    const shop = workshop({ 't/a.svm': PASSES, 't/notes.txt': '', 't/.a.svm.swp': '' })
    expect(shop.run('test t')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 test: 1 passed'),
      stderr: '',
    })
  })

  test.each(['A.cmp', 'A.out'])('fails a script whose %s is a pipe', (name) => {
    const script = 'load A.vm, compare-to A.cmp, output-file A.out; vmstep;'
    const shop = workshop({ 't/A.vm': 'push constant 1', 't/A.tst': script, 't/A.cmp': '' })
    expect(shell(shop, `rm -f t/${name}; mkfifo t/${name}; svm test t`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`t/${name}: error: the script names a pipe`),
    })
  })

  test("a pipe among a program's files is passed over too", () => {
    expect(shell(workshop(), 'mkfifo sum/Pipe.vm; svm sum')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('sum/Pipe.vm: note: passed over'),
    })
  })
})

linux('on Linux', () => {
  test.each([
    ['folder', 'mkdir "t/$name"; cp fails "t/$name/b.svm"'],
    ['file', 'cp fails "t/$name.svm"'],
  ])('a %s whose name is not UTF-8 fails the tests', (_, line) => {
    const shop = workshop({ 't/a.svm': PASSES, fails: FAILS })
    expect(shell(shop, `name=$(printf 'caf\\351'); ${line}; svm test t`)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/FAIL t\/caf\ufffd.*\n.*not valid UTF-8/),
    })
  })

  full.test.each([
    ['countdown.svm', 1],
    ['bad.svm', 2],
    ['stuck.svm', 3],
    ['ok.svm --time', 0],
    ['--no-such-flag', 2],
    ['', 2],
  ])('a full stderr leaves the code of svm %s at %d', (call, status) => {
    expect(shell(workshop(), `svm ${call} 2> /dev/full`).status).toBe(status)
  })
})

posix('a pipe is read once', () => {
  const shop = workshop()
  beforeAll(() => shop.run('debug countdown.svm', 'step 3\nsave r.json'))

  test.each([
    ['cat r.json | { echo when | svm debug /dev/fd/3; } 3<&0', /\nstep 3\n$/],
    ['cat ok.svm | { echo c | svm debug /dev/fd/3 --machine svm; } 3<&0', /halted at step 2/],
    ['cat r.json | svm web - -o -', /id="recording">{[^<]*"cursor": 3/],
    [
      'mkfifo f.json; cat r.json > f.json & svm web f.json -o -',
      /id="recording">{[^<]*"cursor": 3/,
    ],
    ['cat countdown.svm | svm /dev/stdin --machine svm 2>&1', /\nat step \d+\n$/],
  ])('%s', (line, printed) => expect(shell(shop, line).stdout).toMatch(printed))
})

const withBash = spawnSync('bash', ['-c', ':']).status === 0 ? posix : describe.skip

withBash('Ctrl-C', () => {
  test("ends a shell's loop, after the state is printed", async () => {
    const { cwd } = workshop({ 'asks.stk': 'IPUSH 7\nIWRITE\nIREAD\nIHALT' })
    const loop = 'for i in 1 2; do "$0" "$1" asks.stk; echo next; exit; done'
    const child = spawn('bash', ['-c', loop, process.execPath, BIN], { cwd, detached: true })
    let printed = ''
    child.stdout.on('data', (data) => (printed += data))
    await once(child.stdout, 'data')
    process.kill(-child.pid, 'SIGINT')
    expect(await once(child, 'close')).toEqual([null, 'SIGINT'])
    expect(printed).toMatch(/^7\npaused at step 2/)
    expect(printed).not.toContain('next')
  })
})

describe('help', () => {
  const shop = workshop()
  const help = (command) => shop.run(`${command} --help`).stdout.replace(/\s+/g, ' ')

  test.each(['test', 'check', 'web'])('for %s does not offer stdin', (command) => {
    expect(help(command)).toContain('--input')
    expect(help(command)).not.toContain('stdin')
  })

  test.each(['asm', 'disasm'])('for %s offers only machines that have machine code', (command) => {
    expect(help(command)).toContain('--machine <name> stack, fml or cpu (')
  })
})
