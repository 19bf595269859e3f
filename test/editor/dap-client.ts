import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { compileFunction } from 'node:vm'
import { DebugClient } from '@vscode/debugadapter-testsupport'
import { BIN, ENV, folderWith, ROOT } from '../support/cli'
import { isFull } from '../support/full'

const children = []

afterEach(async () => {
  await Promise.all(children.splice(0).map((child) => child.kill()))
  process.chdir(ROOT)
})

const filename = join(ROOT, 'dist', 'editor.js')
const editorOn = compileFunction(readFileSync(filename, 'utf8'), ['process', 'module', 'require'], {
  filename,
})

/** The built adapter in this process, as if it were a child. To start a real one takes most of a test's time. */
const inProcess = (cwd) => {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()]
  const child = Object.assign(new EventEmitter(), { stdin, stdout, stderr })
  const { argv, env, pid, platform, getuid, nextTick } = process
  const editor = {}
  process.chdir(cwd)
  editorOn(
    { ...child, argv, env, pid, platform, getuid, nextTick, cwd: () => cwd },
    editor,
    createRequire(filename),
  )
  const ended = editor.exports.serveDebugger().then((code) => child.emit('exit', code, null))
  return Object.assign(child, { kill: () => stdin.end() && ended })
}

/** The built `svm dap`, behind the protocol's own test client, in a folder with some files. */
export const startAdapter = (files = {}, command = undefined) => {
  const folder = folderWith(files)
  const child =
    isFull || command
      ? spawn(process.execPath, command ?? [BIN, 'dap'], { cwd: folder, env: ENV })
      : inProcess(folder)
  children.push(child)
  const client = new DebugClient('node', BIN, 'svm')
  client.connect(child.stdout, child.stdin)

  const events = []
  const names = ['output', 'stopped', 'continued', 'breakpoint', 'invalidated', 'exited']
  for (const name of [...names, 'svm/focusConsole', 'svm/showProblems'])
    client.on(name, (event) => events.push(event))

  const ask = async (command, args = {}) => (await client.send(command, args)).body
  const next = async (name) => (await once(client, name))[0].body
  const pathOf = (name) => join(folder, name)
  const evaluate = async (expression, context, more = {}) =>
    (await ask('evaluate', { expression, context, ...more })).result

  const adapter = {
    child,
    client,
    events,
    pathOf,
    ask,
    next,
    watch: (expression, more = {}) => evaluate(expression, 'watch', more),
    type: (line, more = {}) => evaluate(line, 'repl', more),
    printed: (category) =>
      events.flatMap(({ body }) => (body?.category === category ? [body.output] : [])).join(''),
    frames: async (args = {}) => (await ask('stackTrace', { threadId: 1, ...args })).stackFrames,
    breakAt: async (name, ...breakpoints) =>
      (await ask('setBreakpoints', { source: { path: pathOf(name) }, breakpoints })).breakpoints,
    /** Does something, and gives the stop that follows, with its line and step. */
    stopAfter: async (action) => {
      const [stop] = await Promise.all([next('stopped'), action()])
      const [{ line }] = await adapter.frames()
      return {
        ...stop,
        line,
        step: Number(/step ([\d,]+)/.exec(stop.description)?.[1].replaceAll(',', '')),
      }
    },
    move: (command) => adapter.stopAfter(() => ask(command, { threadId: 1 })),
    initialize: (args = {}) =>
      ask('initialize', { adapterID: 'svm', supportsInvalidatedEvent: true, ...args }),
    /** Loads a program. `move('configurationDone')` starts it. */
    launch: async (name, args = {}) => {
      await adapter.initialize()
      return ask('launch', { program: pathOf(name), ...args })
    },
    scope: async (name, frameId = 1) =>
      (await ask('scopes', { frameId })).scopes.find((scope) => scope.name === name),
    variables: async ({ variablesReference }, args = {}) =>
      (await ask('variables', { variablesReference, ...args })).variables,
  }
  return adapter
}

/** An adapter that has stopped on the entry of a program. */
export const stoppedIn = async (name, text, args = {}) => {
  const adapter = startAdapter({ [name]: text })
  await adapter.launch(name, { stopOnEntry: true, ...args })
  expect(await adapter.move('configurationDone')).toMatchObject({ reason: 'entry', step: 0 })
  return adapter
}
