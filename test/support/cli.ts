import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'

export const ROOT = join(__dirname, '..', '..')
export const BIN = join(ROOT, 'dist', 'svm.js')

/** For a process that a test starts. Node would read the certificates at each start. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

/** Runs Node, for a test whose subject is the process. */
export const node = (args, { cwd = ROOT, env = {} } = {}) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return { status, stdout, stderr }
}

/** In milliseconds. jest's own timeout cannot end a test that blocks. */
const PATIENCE = 60_000

/** Under `npm test` the thread outlives a test file, so V8 compiles the command only once. */
const kept = globalThis.keptByWorker ?? {}

const startThread = () => {
  const { port1, port2 } = new MessageChannel()
  const answered = new Int32Array(new SharedArrayBuffer(4))
  const worker = new Worker(join(__dirname, 'command-thread.mjs'), {
    workerData: { bin: BIN, port: port2, answered },
    transferList: [port2],
  })
  worker.unref()
  return { worker, port: port1, answered }
}

const endThread = () => {
  const ended = kept.thread?.worker.terminate()
  kept.thread = undefined
  return ended
}

if (!globalThis.keptByWorker) afterAll(endThread)

/** Runs the built command in this process, as if its three streams were pipes, and on that platform. */
export const svm = (args, { cwd = ROOT, input = '', platform = 'linux' } = {}) => {
  const { port, answered } = (kept.thread ??= startThread())
  const before = process.cwd()
  process.chdir(cwd)
  Atomics.store(answered, 0, 0)
  port.postMessage({ args, cwd: process.cwd(), input, platform })
  // The wake-up may be a late one, meant for the call before.
  while (Atomics.wait(answered, 0, 0, PATIENCE) === 'ok') continue
  process.chdir(before)
  const { crash, ...result } = receiveMessageOnPort(port)?.message ?? { crash: 'it did not end' }
  if (crash === undefined) return result
  endThread()
  throw new Error(`svm ${args.join(' ')}: ${crash}`)
}

const folders = []

// On Windows, a process that is being ended still holds its folder for a moment.
const remove = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

afterAll(() => folders.forEach(remove))

/** A temporary folder that holds some files. */
export const folderWith = (files = {}) => {
  const folder = mkdtempSync(join(tmpdir(), 'svm-'))
  folders.push(folder)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
