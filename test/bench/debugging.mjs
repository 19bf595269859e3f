import { BIN, check, medians, node, printTable, save } from './measure.mjs'
import { RELEASE, releaseBin } from './release.mjs'
import { hackLoop, minilaLoop, registerLoop, sweep } from './workloads.mjs'

const ROUNDS = 5

const [loop, cells, hack, minila] = [
  registerLoop(5_000_000),
  sweep(333),
  hackLoop(200),
  minilaLoop(2_000_000),
]

/** Each runs some 20 million steps: a workload, the debugger's commands, and what they must print. */
const CASES = [
  [loop, 'watch reg3; continue', /halted/],
  [cells, 'watch [10000]; continue', /halted/],
  [loop, 'break 4 if reg2 == 1; continue', /breakpoint 1 at step 19999999/],
  [cells, 'break 7 if reg2 > 999; continue', /halted/],
  [loop, 'continue; why reg3', /never changed/],
  [cells, 'continue; why [10000]', /never changed/],
  [hack, 'watch RAM[300]; continue', /halted/],
  [hack, 'break 10 if temp[1] == 1; continue', /halted/],
  [hack, 'continue; why RAM[300]', /never changed/],
  [minila, 'break *6 if n == 0; continue', /halted/],
]

const session =
  (bin, [{ file, source, memory }, commands, printed]) =>
  () => {
    const size = memory ? ['--memory', String(memory + 1)] : []
    const ran = node([bin, 'debug', save(file, source), ...size], {
      input: commands.replaceAll('; ', '\n'),
    })
    check(printed.test(ran.stdout) && ran.stderr === '', `${commands}\n${ran.stdout}${ran.stderr}`)
    return ran.ms
  }

export const debugging = () =>
  printTable(`The debugger over 20 million steps: whole process (medians of ${ROUNDS})`, [
    ['', 'svm', RELEASE, 'times as fast'],
    ...CASES.map((one) => {
      const [now, before] = medians(ROUNDS, [session(BIN, one), session(releaseBin(), one)])
      return [
        `${one[0].name}: ${one[1]}`,
        `${now.toFixed(0)} ms`,
        `${before.toFixed(0)} ms`,
        (before / now).toFixed(2),
      ]
    }),
  ])
