import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url))

export const BIN = beside('../../dist/svm.js')

export const scratch = mkdtempSync(join(tmpdir(), 'svm-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

export const save = (name, text) => {
  writeFileSync(join(scratch, name), text)
  return join(scratch, name)
}

/** Saves Jack classes in a folder. */
export const saveJack = (name, classes) => {
  mkdirSync(join(scratch, name), { recursive: true })
  for (const text of classes) save(join(name, `${/^class (\w+)/m.exec(text)[1]}.jack`), text)
  return join(scratch, name)
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Takes the runs in turn, so that a slow spell of the computer falls on all of them alike. */
export const medians = (rounds, runs) => {
  const all = Array.from({ length: rounds }, () => runs.map((run) => run()))
  return runs.map((_, index) => median(all.map((round) => round[index])))
}

export const check = (holds, what) => {
  if (!holds) throw new Error(`wrong result: ${what}`)
}

/** Runs node to its end, and gives its output and its time on the clock. */
export const node = (args, { discard = false, input = '' } = {}) => {
  const began = performance.now()
  const ran = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    input,
    // With this variable, every start of node also loads certificates.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['pipe', discard ? 'ignore' : 'pipe', 'pipe'],
  })
  return { ...ran, ms: performance.now() - began }
}

const PEAK = save(
  'peak.cjs',
  `process.on('exit', () => require('fs').writeSync(2, 'peak ' + process.resourceUsage().maxRSS))`,
)

/** Runs `svm` under a heap of some megabytes, and also gives its peak resident memory. */
export const svmWithPeak = (args, { heap = 1024, ...options } = {}) => {
  const ran = node([`--max-old-space-size=${heap}`, '--require', PEAK, BIN, ...args], options)
  return { ...ran, megabytes: /peak (\d+)/.exec(ran.stderr)?.[1] / 1024 }
}

export const printTable = (title, rows) => {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const line = (row) =>
    row.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column])).join('   ')
  console.log(`\n${title}\n${rows.map((row) => `  ${line(row)}`).join('\n')}`)
}
