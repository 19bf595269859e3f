import * as fs from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'
import { full } from '../support/full'
import { COUNTDOWN, TICKS } from '../tools/support'
import { posix, read, shell, workshop } from './support'

describe('pipes', () => {
  const shop = workshop({
    'chatter.stk': 'IPUSH 0\nILAB "a"\nIPUSH 1\nIADD\nILOAD 0\nIWRITE\nIJMP "a"',
  })

  test('the echo loop answers each line as it comes', async () => {
    const { child, until, ended } = shop.start('echo.stk')
    child.stdin.write('4\n')
    await until(/^4\n$/)
    child.stdin.write('5\n')
    await until(/^4\n5\n$/)
    child.stdin.end()
    expect((await ended).stderr).toContain('[input]')
  })

  test('a program that reads nothing does not wait for stdin to close', async () => {
    expect(await shop.start('ok.svm').ended).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^MEMORY:/),
    })
  })

  const leavingEarly = async (call) => {
    const { child, until, ended } = shop.start(call)
    await until(/\n/)
    child.stdout.destroy()
    return ended
  }

  full.test.each(['trace endless.svm --max-steps 0', 'chatter.stk', 'ok.svm 5000000'])(
    'svm %s ends quietly when its reader leaves',
    async (call) => expect(await leavingEarly(call)).toMatchObject({ status: 0, stderr: '' }),
  )

  full.test('a reader that leaves does not hide a fault', async () => {
    expect(await leavingEarly('countdown.svm 5000000')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[division-by-zero]'),
    })
  })

  full.test('a slow reader gets the whole of a long dump', async () => {
    const { child, ended } = shop.start('ok.svm 500000')
    child.stdout.on('data', () => {
      child.stdout.pause()
      setTimeout(() => child.stdout.resume(), 10)
    })
    const { stdout } = await ended
    expect(stdout.split('\n')).toHaveLength(50_000 + 11)
    expect(stdout.endsWith('PROGRAM COUNTER:\n2\n')).toBe(true)
  })
})

posix('Ctrl-C', () => {
  const shop = workshop({
    'busy.stk': 'IPUSH 7\nILOAD 0\nIWRITE\nILAB "a"\nIPUSH 1\nIADD\nIJMP "a"',
  })

  test.each([
    ['a long run', 'busy.stk --max-steps 0'],
    ['a trace', 'trace endless.svm --max-steps 0'],
    ['a wait for input', 'echo.stk'],
  ])('stops %s, and tells the step', async (_, call) => {
    const { child, until, ended } = shop.start(call)
    child.stdin.write('7\n')
    await until(/7\n/)
    child.kill('SIGINT')
    expect(await ended).toMatchObject({
      signal: 'SIGINT',
      stderr: expect.stringMatching(/^interrupted at step \d+\n$/),
    })
  })

  test("stops a long 'continue', and the debugger keeps its place", async () => {
    const { child, until, ended } = shop.start('debug busy.stk --max-steps 0')
    child.stdin.write('continue\n')
    await until(/^7$/m)
    child.kill('SIGINT')
    child.stdin.end('when\n')
    const { status, stdout } = await ended
    expect(status).toBe(0)
    expect(stdout).toMatch(/interrupted at (step [1-9]\d+)\n.*\n\1\n$/)
  })
})

describe('recordings', () => {
  test.each(['saved.json', 'no-extension'])('%s opens without the original files', (name) => {
    const shop = workshop()
    shop.run('debug sum', `break Main.sum\nc\nsave ${name}\nc\nsave "${name}"`)
    fs.rmSync(join(shop.cwd, 'sum'), { recursive: true })
    expect(shop.run(`debug ${name}`, 'when\nprint argument[0]').stdout).toMatch(
      /\nstep 10\nargument\[0\] = 2\n$/,
    )
  })

  test('save replaces no other file, and the debugger goes on', () => {
    const shop = workshop({ 'package.json': '{}', 'notes.txt': 'mine' })
    const names = ['countdown.svm', 'new.svm', 'package.json', 'notes.txt', 'sum', 'no/a.json']
    const before = fs.readdirSync(shop.cwd)
    const commands = [...names.map((name) => `save ${name}`), 'when'].join('\n')
    const { stdout, stderr } = shop.run('debug countdown.svm', commands)
    expect(stderr.match(/^\S+(?=: error)/gm)).toEqual(names)
    expect(stdout).toMatch(/\nstep 0\n$/)
    expect(fs.readdirSync(shop.cwd)).toEqual(before)
    expect(['countdown.svm', 'package.json', 'notes.txt'].map((name) => read(shop, name))).toEqual([
      COUNTDOWN,
      '{}',
      'mine',
    ])
  })

  test.each([
    ['cut.json', /^cut.json: error: this recording is damaged/],
    ['new.json', /^new.json: error: .* from a newer svm/],
    ['new.json --memory 5', /--memory does not apply to a recording/],
  ])('debug %s is refused', (call, reason) => {
    const header = '{"format": "svm-recording", "version": 99'
    const shop = workshop({ 'cut.json': header, 'new.json': `${header}}` })
    expect(shop.run(`debug ${call}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    })
  })
})

describe('asm -o', () => {
  test('writes a file that runs', () => {
    const shop = workshop()
    expect(shop.run('asm ticks.asm --base 40 -o t.fml')).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
    expect(JSON.parse(shop.run('t.fml --format json').stdout).registers.x).toBe('3')
  })

  test('writes nothing if assembly fails, and never over its source', () => {
    const shop = workshop({ 'bad.asm': 'MVO x y', 'old.fml': 'old' })
    expect(shop.run('asm bad.asm -o old.fml').status).toBe(2)
    expect(shop.run('asm ticks.asm -o sum/../ticks.asm').status).toBe(2)
    expect([read(shop, 'old.fml'), read(shop, 'ticks.asm')]).toEqual(['old', TICKS])
  })
})

posix('links, modes and limits', () => {
  test.each([
    'ln -s ticks.asm t.fml; svm asm ticks.asm -o t.fml',
    'ln ticks.asm t.fml; svm asm ticks.asm -o t.fml',
    'svm asm - --machine fml -o ticks.asm < ticks.asm',
  ])('%s spares the source', (line) => {
    const shop = workshop()
    expect(shell(shop, line).stderr).toContain('will not overwrite')
    expect(read(shop, 'ticks.asm')).toBe(TICKS)
  })

  test('a file that is replaced keeps its mode, and the link to it', () => {
    const shop = workshop({ 'real.fml': 'old' })
    shell(shop, 'chmod 664 real.fml; ln -s real.fml t.fml; umask 077; svm asm ticks.asm -o t.fml')
    expect(read(shop, 'real.fml')).toMatch(/^0\n/)
    expect(fs.statSync(join(shop.cwd, 'real.fml')).mode & 0o777).toBe(0o664)
    expect(fs.lstatSync(join(shop.cwd, 't.fml')).isSymbolicLink()).toBe(true)
  })

  test('-o /dev/stdout adds to the file that stdout is appended to', () => {
    const shop = workshop({ log: 'mine\n' })
    shell(shop, 'svm asm ticks.asm -o /dev/stdout >> log')
    expect(read(shop, 'log')).toMatch(/^mine\n0\n/)
  })

  test('a save that fails halfway leaves the old recording, and no draft', () => {
    const shop = workshop({ 'big.svm': 'nop\n'.repeat(5000) })
    shop.run('debug ok.svm', 'save a.json')
    const [old, names] = [read(shop, 'a.json'), fs.readdirSync(shop.cwd)]
    const { stderr } = shell(shop, 'ulimit -f 4; echo save a.json | svm debug big.svm')
    expect(stderr).toMatch(/^a.json: error: cannot write it/)
    expect([read(shop, 'a.json'), fs.readdirSync(shop.cwd)]).toEqual([old, names])
  })
})

posix('a suggested call works when pasted', () => {
  const shop = workshop({
    "-it's $odd.svm": COUNTDOWN,
    'divide.stk': 'IREAD\nIREAD\nIDIV\nIHALT',
    'given.svm': '// given reg1 = "a b"\n// expect reg2 = 1\nmov reg2 reg1',
    'there-and-back.svm': 'add reg1 [3]\nsub reg1 [3]',
    'nop.svm': 'nop',
  })

  test.each([
    [`svm -- "-it's \\$odd.svm" 5`, '', /^reg1 = 0 +step 12/],
    ["printf '0\\n8\\n' | svm divide.stk", '', /^stack\[1\] = 0 +step 1 .* an input\n/],
    ['svm test given.svm', 'print reg1', /reg1 = "a b"/],
    [
      'svm equiv nop.svm there-and-back.svm --types string --vary "[3]"',
      '',
      /^MEMORY:\n0\t0\t0\t"/,
    ],
  ])('%s', (first, input, answer) => {
    const call = shell(shop, `${first} 2>&1`)
      .stdout.match(/(?<= )svm (why|debug|run) .*/g)
      .at(-1)
    expect(shell(shop, `echo '${input}' | ${call}`).stdout).toMatch(answer)
  })
})

test("a script's output never replaces a program", () => {
  const cwd = folderWith({
    'A.vm': 'push constant 1',
    'B.vm': 'push constant 2',
    'A.tst': 'load A.vm, output-file B.vm, output-list RAM[0]%D1.6.1; vmstep; output;',
  })
  expect(svm(['test', 'A.tst'], { cwd }).status).toBe(1)
  expect(read({ cwd }, 'B.vm')).toBe('push constant 2')
})
