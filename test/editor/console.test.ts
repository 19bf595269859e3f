// The debug console, and the frame that it reads.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith } from '../support/cli'
import { full } from '../support/full'
import { startAdapter, stoppedIn } from './dap-client'

test('a typed move says that it began, and VS Code gets the focus back to the console', async () => {
  const dap = startAdapter({ 'p.stk': 'IREAD\nIPOP\nIPOP' })
  await dap.initialize({ clientID: 'vscode' })
  await dap.ask('launch', { program: 'p.stk' })
  const eventsOf = async (action) => {
    dap.events.length = 0
    await action()
    await dap.ask('threads')
    return dap.events.map(({ event }) => event).filter((name) => name !== 'output')
  }
  expect(await eventsOf(() => dap.ask('configurationDone'))).toEqual([
    'svm/focusConsole',
    'stopped',
  ])
  expect(await eventsOf(() => dap.type('5'))).toEqual(['continued', 'stopped'])
  expect(await eventsOf(() => dap.ask('exceptionInfo'))).toEqual(['svm/focusConsole'])
  expect(await eventsOf(() => dap.ask('exceptionInfo'))).toEqual([])
  expect(await eventsOf(() => dap.type('when'))).toEqual([])
  expect(await eventsOf(() => dap.ask('exceptionInfo'))).toEqual([])
})

full.test("it takes conditions, advises keys, and leaves the user's text alone", async () => {
  const dap = await stoppedIn('p.svm', '#a // --memory\nadd reg1 1\njmp a', { maxSteps: 5 })
  expect(await dap.type('continue')).toContain('raise it with "maxSteps" N')
  expect(await dap.type('list 1')).toContain('#a // --memory')
  expect([await dap.type('reg1 > 1'), await dap.type('reg1 == 1')]).toEqual(['true', 'false'])
  await expect(dap.type('reg1 = 1')).rejects.toThrow("'set reg1 = 1'")
})

full.test("save writes to the launch's cwd, or else beside the program", async () => {
  const [cwd, own] = [folderWith(), folderWith({ 'p.svm': 'nop' })]
  for (const args of [{ cwd }, {}]) {
    const dap = startAdapter()
    await dap.initialize()
    await dap.ask('launch', { program: join(own, 'p.svm'), ...args })
    await dap.type('save bug.json')
    expect([cwd, own].map((folder) => existsSync(join(folder, 'bug.json')))).toEqual([
      true,
      !args.cwd,
    ])
  }
})

describe('an outer frame', () => {
  // Main.main calls the built-in String.new, which calls this Memory.alloc.
  const inAlloc = async () => {
    const dap = startAdapter({
      'Main.vm':
        'function Main.main 2\npush constant 11\npop local 1\npush constant 7\npop static 0\n' +
        'push constant 4\ncall String.new 1\nreturn',
      'Memory.vm':
        'function Memory.init 0\npush constant 0\nreturn\nfunction Memory.alloc 2\n' +
        'push constant 22\npop local 1\npush static 0\nreturn',
    })
    await dap.launch('.')
    await dap.breakAt('Memory.vm', { line: 7 })
    await dap.move('configurationDone')
    const names = (await dap.frames()).map(({ name }) => name)
    expect(names.slice(0, 3)).toEqual(['Memory.alloc', 'String.new (built-in)', 'Main.main'])
    return dap
  }
  const OUTER = { frameId: 3 }

  test('has its own segments, to read and to set', async () => {
    const dap = await inAlloc()
    const locals = await dap.scope('local', 3)
    const values = async (scope) => (await dap.variables(scope)).map(({ value }) => value)
    expect([await values(locals), await values(await dap.scope('local'))]).toEqual([
      ['0', '11'],
      ['0', '22'],
    ])
    expect([await dap.watch('static[0]', OUTER), await dap.watch('static[0]')]).toEqual(['7', '0'])
    expect(await dap.type('local[1]', OUTER)).toMatch(/^RAM\[\d+\] = 11$/)
    expect(await dap.type('local[1] < 12', OUTER)).toBe('true')
    await dap.type('set local[0]=1', OUTER)
    await dap.ask('setExpression', { expression: 'local[1]', value: '2', ...OUTER })
    expect(await dap.watch('local[0..1]', OUTER)).toBe('1, 2')
    const { variablesReference } = locals
    await dap.ask('setVariable', { variablesReference, name: 'local[1]', value: '3' })
    expect([await values(locals), await dap.watch('local[0..1]')]).toEqual([['1', '3'], '0, 22'])
    const { dataId } = await dap.ask('dataBreakpointInfo', { variablesReference, name: 'local[1]' })
    expect(await dap.watch(dataId)).toBe('3')
    expect(await dap.type('display local[1]', OUTER)).toContain('local[1] = 22')
  })

  full.test('of a built-in has none, and nor has one below a ruined frame', async () => {
    const dap = await inAlloc()
    expect(await dap.scope('local', 2)).toBeUndefined()
    expect(await dap.scope('memory', 2)).toBeDefined()
    await expect(dap.type('set local[0]=1', { frameId: 2 })).rejects.toThrow('not known')
    await dap.type('set LCL=0')
    await expect(dap.watch('local[0]', OUTER)).rejects.toThrow('not known')
  })
})
