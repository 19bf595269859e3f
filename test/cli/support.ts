import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { BIN, ENV, folderWith, svm } from '../support/cli'
import { COUNTDOWN, ECHO, ENDLESS, STUCK, SUM, TICKS } from '../tools/support'

const PROGRAMS = {
  'ok.svm': 'mov reg1 4\nmov [11] 2.0',
  'bad.svm': 'mvo reg1 4\njmp nowhere',
  'countdown.svm': COUNTDOWN,
  'endless.svm': ENDLESS,
  'stuck.svm': STUCK,
  'echo.stk': ECHO,
  'ticks.asm': TICKS,
  'sum/Main.vm': SUM['Main.vm'],
  'sum/Sys.vm': SUM['Sys.vm'],
}

/** Starts the built command, for a test that acts while it runs. */
const start = (args, cwd) => {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: ENV })
  const seen = { stdout: '', stderr: '' }
  for (const name of Object.keys(seen)) child[name].on('data', (data) => (seen[name] += data))
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...seen }))
  const until = async (pattern) => {
    while (!pattern.test(seen.stdout)) {
      const over = await Promise.race([once(child.stdout, 'data').then(() => false), ended])
      if (over && !pattern.test(over.stdout)) throw new Error(JSON.stringify(over))
    }
  }
  return { child, ended, until }
}

/** A folder of the usual programs and some more files, and ways to run `svm` in it. */
export const workshop = (files = {}) => {
  const cwd = folderWith({ ...PROGRAMS, ...files })
  const words = (call) => (Array.isArray(call) ? call : call.split(' '))
  return {
    cwd,
    run: (call, input) => svm(words(call), { cwd, input }),
    start: (call) => start(words(call), cwd),
  }
}

export const read = ({ cwd }, name) => readFileSync(join(cwd, name), 'utf8')

/** Runs a line in `sh`, in which `svm` is the built command. */
export const shell = ({ cwd }, line) =>
  spawnSync('sh', ['-c', `svm() { "$NODE" "$BIN" "$@"; }; ${line}`], {
    cwd,
    env: { ...ENV, NODE: process.execPath, BIN },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 50_000,
  })

/** For `/dev/full`, names that are not UTF-8, and the `script` of util-linux. */
export const linux = process.platform === 'linux' ? describe : describe.skip

/** For signals, links, modes and `sh`. */
export const posix = process.platform === 'win32' ? describe.skip : describe
