import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { beside, check, median, node, printTable, save, scratch } from './measure.mjs'
import { sweep, SWEPT_CELLS } from './workloads.mjs'

const STEPS = 100_000_000

export const history = () => {
  const child = join(scratch, 'history.cjs')
  buildSync({
    entryPoints: [beside('history-child.ts')],
    outfile: child,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
  })
  const { file, source } = sweep(2000)
  const ran = node([child, save(file, source), String(SWEPT_CELLS), String(STEPS)])
  check(ran.status === 0, ran.stderr)
  const { first, gotos, reverseSteps, megabytes } = JSON.parse(ran.stdout)
  const share = (name, times) => [
    `${name} (median of ${times.length})`,
    `${median(times).toPrecision(2)} ms`,
    `${((100 * median(times)) / first).toPrecision(2)}% of the first run`,
  ]
  printTable('100 million steps of history over the sweep, in the debugger', [
    ['first run', `${first.toFixed(0)} ms`, ''],
    share('goto a random step', gotos),
    share('reverse-step', reverseSteps),
    ['peak memory of the process', `${megabytes.toFixed(0)} MB`, ''],
  ])
}
