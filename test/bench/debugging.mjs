import { BIN, check, medians, node, printTable, save } from './measure.mjs'
import { hackLoop, minilaLoop, sweep } from './workloads.mjs'

const ROUNDS = 3

const [cells, hack, minila] = [sweep(333), hackLoop(200), minilaLoop(2_000_000)]

/** Each runs some 20 million steps: a workload, the debugger's commands, and what they must print. */
const CASES = [
  [cells, 'watch [10000]; continue', /halted/],
  [cells, 'break 7 if reg2 > 999; continue', /halted/],
  [cells, 'continue; why [10000]', /never changed/],
  [hack, 'watch RAM[300]; continue', /halted/],
  [hack, 'break 10 if temp[1] == 1; continue', /halted/],
  [hack, 'continue; why RAM[300]', /never changed/],
  [minila, 'break *6 if n == 0; continue', /halted/],
]

const session =
  ([{ file, source, memory }, commands, printed]) =>
  () => {
    const size = memory ? ['--memory', String(memory + 1)] : []
    const ran = node([BIN, 'debug', save(file, source), ...size], {
      input: commands.replaceAll('; ', '\n'),
    })
    check(printed.test(ran.stdout) && ran.stderr === '', `${commands}\n${ran.stdout}${ran.stderr}`)
    return ran.ms
  }

export const debugging = () =>
  printTable(
    `The debugger over 20 million steps: whole process (medians of ${ROUNDS})`,
    CASES.map((one) => {
      const [ms] = medians(ROUNDS, [session(one)])
      return [`${one[0].name}: ${one[1]}`, `${(ms / 1000).toFixed(1)} s`]
    }),
  )
