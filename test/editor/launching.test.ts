// What F5 runs, and what it says of that.

import { full } from '../support/full'
import { startAdapter, stoppedIn } from './dap-client'

describe("a program's comments", () => {
  const STATED = '// options --dialect revised --memory 3\n// given reg2 = 5\nnot reg1'
  const seen = async (dap) => {
    await dap.move('next')
    const cells = (await dap.scope('memory')).indexedVariables
    return [await dap.watch('reg1'), await dap.watch('reg2'), cells]
  }

  test("give the options that the launch's own leave open, and it says so", async () => {
    const dap = await stoppedIn('p.svm', STATED, { memory: 7 })
    expect(await seen(dap)).toEqual(['-1', '5', 7])
    expect(dap.printed('important')).toMatch(
      /^this run takes --dialect revised --set reg2 = 5 from/,
    )
  })

  full.test('give input only to a launch that asks for them', async () => {
    const text = '// options --input 4\nIREAD\nIHALT'
    const stopOf = async (launch) => (await stoppedIn('p.stk', text, launch)).move('continue')
    expect((await stopOf({})).description).toContain('Waiting for input')
    expect(await stopOf({ directives: true })).toMatchObject({ reason: 'halt' })
  })

  full.test('are left out on request', async () => {
    const dap = await stoppedIn('p.svm', STATED, { directives: false })
    expect(await seen(dap)).toEqual(['0', '0', 100])
    expect(dap.printed('console')).toMatch(/ignores the comments at \S+:1/)
  })

  full.test('are those of the first case, whose name makes no link', async () => {
    const cases = '// case [a](command:b)\n// given reg1 = 1\n// case two\n// given reg1 = 2\nnop'
    const dap = await stoppedIn('p.svm', cases)
    expect(await dap.watch('reg1')).toBe('1')
    expect(dap.printed('important')).toContain("'case [a] (command:b)'")
  })

  full.test('may be prose, unless the launch asks for them', async () => {
    const text = '// given two numbers, add them\n// given reg1 = 5\nnop'
    const dap = await stoppedIn('p.svm', text)
    expect(await dap.watch('reg1')).toBe('5')
    expect(dap.printed('console')).toMatch(/ignores the comment at \S+:1: expected LOCATION=VALUE/)
    await expect(stoppedIn('p.svm', text, { directives: true })).rejects.toThrow(':1:4: error')
  })

  full.test('may be needed to load it at all', async () => {
    const dap = await stoppedIn('p.asm', `% options --memory 2000\n${'INC x\n'.repeat(1100)}`)
    expect((await dap.scope('memory')).indexedVariables).toBe(2000)
  })
})

describe('a test script', () => {
  const scripted = async (expected, args = {}) => {
    const dap = startAdapter({
      'T.vm': 'push constant 1\npop temp 0\nlabel A\npush temp 1\nnot\npop temp 1\ngoto A',
      'T.tst': 'load T.vm, compare-to T.cmp, output-list RAM[5]%D1.1.1; vmstep; vmstep; output;',
      'T.cmp': `|RAM|\n| ${expected} |`,
    })
    await dap.launch('T.tst', args)
    return dap
  }
  const exitAfter = async (dap, request) =>
    (await Promise.all([dap.next('exited'), dap.ask(request)]))[0].exitCode

  test('stops where the script ends, with its verdict', async () => {
    const dap = await scripted(2)
    const description = 'Script failed at step 2'
    expect(await dap.move('configurationDone')).toMatchObject({ description, line: 4 })
    expect(dap.printed('important')).toBe('T.tst fails\n')
    expect(dap.printed('console')).toMatch(/T.cmp:2: .*expected '2', found '1'(?![^]*svm debug)/)
    expect(await dap.move('stepIn')).toMatchObject({ description: 'Paused at step 3' })
    await dap.move('reverseContinue')
    expect(await dap.move('continue')).toMatchObject({ description })
    expect(await exitAfter(dap, 'continue')).toBe(1)
  })

  full.test('that passes ends a run without debugging well', async () => {
    const dap = await scripted(1, { noDebug: true })
    expect(await exitAfter(dap, 'configurationDone')).toBe(0)
    expect(dap.printed('important')).toBe('T.tst passes\n')
  })
})

full.test('errors open no dialog, and VS Code is asked to list them', async () => {
  const dap = startAdapter({ 'p.svm': 'mvo reg1 1' })
  await dap.initialize({ clientID: 'vscode' })
  const sent = []
  dap.child.stdout.on('data', (data) => sent.push(data))
  await expect(dap.ask('launch', { program: 'p.svm' })).rejects.toThrow(/'mvo' \[syntax\]$/)
  await dap.ask('threads')
  expect(sent.join('')).toContain('"showUser":false')
  expect(dap.printed('stderr')).toContain('^^^')
  expect(dap.events.at(-1)).toMatchObject({
    event: 'svm/showProblems',
    body: { path: expect.stringMatching(/p\.svm$/) },
  })
})
