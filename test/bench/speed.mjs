import { beside, BIN, check, medians, node, printTable, save } from './measure.mjs'
import { RELEASE, releaseBin } from './release.mjs'
import { OTHER_WORKLOADS, SVM_WORKLOADS } from './workloads.mjs'

const ROUNDS = 7

/** Millions of steps a second, by the interpreter's own clock, which leaves start-up out. */
const rateOf = (workload, args) => {
  const { stdout, stderr } = node(args)
  const result = JSON.parse(stdout)
  check(result.status === 'halted' && workload.holds(result), workload.name)
  const [, steps, ms] = /Executed (\d+) instructions in ([\d.]+) ms/.exec(stderr)
  return steps / ms / 1000
}

const pure = (bin, workload) => () => {
  const { file, source, memory } = workload
  const size = memory ? ['--memory', String(memory)] : []
  return rateOf(workload, [bin, 'run', save(file, source), ...size, '--time', '--format', 'json'])
}

const mutable = (workload) => () => {
  const { file, source, memory = 100 } = workload
  return rateOf(workload, [beside('mutable.mjs'), save(file, source), String(memory)])
}

const rowOf = (workload) => {
  const yardstick = SVM_WORKLOADS.includes(workload) ? [mutable(workload)] : []
  const [now, before, fastest] = medians(ROUNDS, [
    pure(BIN, workload),
    pure(releaseBin(), workload),
    ...yardstick,
  ])
  return [
    workload.name,
    now.toFixed(1),
    before.toFixed(1),
    (now / before).toFixed(2),
    fastest?.toFixed(0) ?? '',
    fastest ? (fastest / now).toFixed(1) : '',
  ]
}

export const speed = () =>
  printTable(`Millions of steps a second, through svm run (medians of ${ROUNDS})`, [
    ['', 'svm', RELEASE, 'times as fast', 'mutable', "times the mutable's time"],
    ...[...SVM_WORKLOADS, ...OTHER_WORKLOADS].map(rowOf),
  ])
