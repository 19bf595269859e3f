// Runs the built command once for each message, on a stand-in for `process`. It is a thread so that
// a test can wait for it without `await`, and so that it is outside jest's slow sandbox.

import { Buffer } from 'node:buffer'
import { EventEmitter } from 'node:events'
import { openSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { devNull } from 'node:os'
import { dirname, join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { compileFunction } from 'node:vm'
import { workerData } from 'node:worker_threads'

const { bin, port, answered } = workerData
const filename = join(dirname(bin), 'command.js')
const bundle = `return (${readFileSync(filename, 'utf8')})`
const commandOn = compileFunction(bundle, ['process'], { filename })
const require = createRequire(bin)
const fd = openSync(devNull, 'r+')

const collector = () => {
  const chunks = []
  const write = (chunk, _, done) => {
    chunks.push(chunk)
    done()
  }
  return Object.assign(new Writable({ write }), { fd, text: () => String(Buffer.concat(chunks)) })
}

const run = ({ args, cwd, input, platform }) =>
  new Promise((resolve) => {
    const [stdout, stderr] = [collector(), collector()]
    const own = Object.assign(new EventEmitter(), {
      argv: [process.execPath, bin, ...args],
      env: process.env,
      pid: process.pid,
      platform,
      getuid: process.getuid,
      stdin: Readable.from([Buffer.from(input)], { objectMode: false }),
      stdout,
      stderr,
      exit: (status) => resolve({ status, stdout: stdout.text(), stderr: stderr.text() }),
    })
    // A thread keeps its first answer, and on Windows Node resolves every path with that.
    process.cwd = () => cwd
    process.removeAllListeners('uncaughtException')
    process.on('uncaughtException', (error) => own.emit('uncaughtException', error))
    commandOn(own)((name) => (name === 'node:process' ? own : require(name)), dirname(bin))
  })

port.on('message', async (call) => {
  port.postMessage(await run(call).catch((error) => ({ crash: error.stack })))
  Atomics.store(answered, 0, 1)
  Atomics.notify(answered, 0)
})
