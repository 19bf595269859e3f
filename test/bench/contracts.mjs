import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { BIN, check, median, node, printTable } from './measure.mjs'

/** First-year exercises, all of them right. CONTRACTS names another folder of right programs. */
const FOLDER = process.env.CONTRACTS ?? fileURLToPath(new URL('contracts', import.meta.url))

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`

export const contracts = () => {
  const results = readdirSync(FOLDER).map((name) => {
    const { stdout, ms } = node([BIN, 'prove', join(FOLDER, name), '--format', 'json'])
    const { verdict, method = '' } = JSON.parse(stdout)
    check(verdict === 'proved' || verdict === 'unknown', `${name}: ${stdout}`)
    return { name, verdict, method, ms }
  })
  const times = results.filter(({ verdict }) => verdict === 'proved').map(({ ms }) => ms)
  printTable(
    `Proving contracts: ${times.length} of ${results.length}, in ${seconds(median(times))} at the median and ${seconds(Math.max(...times))} at most`,
    [
      ['', 'verdict', 'method', 'time'],
      ...results.map(({ name, verdict, method, ms }) => [name, verdict, method, seconds(ms)]),
    ],
  )
}
