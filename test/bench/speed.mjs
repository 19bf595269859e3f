import { beside, BIN, check, median, node, printTable, save } from './measure.mjs'
import { OTHER_WORKLOADS, SVM_WORKLOADS } from './workloads.mjs'

const ROUNDS = 9

/** Millions of steps a second, by the interpreter's own clock, which leaves start-up out. */
const rateOf = (workload, args) => {
  const { stdout, stderr } = node(args)
  const result = JSON.parse(stdout)
  check(result.status === 'halted' && workload.holds(result), workload.name)
  const [, steps, ms] = /Executed (\d+) instructions in ([\d.]+) ms/.exec(stderr)
  return steps / ms / 1000
}

const pure = (workload) => {
  const { file, source, memory } = workload
  const size = memory ? ['--memory', String(memory)] : []
  return rateOf(workload, [BIN, 'run', save(file, source), ...size, '--time', '--format', 'json'])
}

const mutable = (workload) => {
  const { file, source, memory = 100 } = workload
  return rateOf(workload, [beside('mutable.mjs'), save(file, source), String(memory)])
}

/** Takes the runs in turn, so that a slow spell of the computer falls on all of them alike. */
const medians = (runs) => {
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run()))
  return runs.map((_, index) => median(rounds.map((round) => round[index])))
}

export const speed = () => {
  const all = [...SVM_WORKLOADS, ...OTHER_WORKLOADS]
  const rates = medians([
    ...all.map((workload) => () => pure(workload)),
    ...SVM_WORKLOADS.map((workload) => () => mutable(workload)),
  ])
  printTable(`Millions of steps a second, through svm run (medians of ${ROUNDS})`, [
    ['', 'svm', 'mutable', 'time ratio', "of SVM's register loop"],
    ...all.map(({ name }, index) => {
      const [rate, yardstick] = [rates[index], rates[all.length + index]]
      return yardstick
        ? [name, rate.toFixed(1), yardstick.toFixed(0), (yardstick / rate).toFixed(1), '']
        : [name, rate.toFixed(1), '', '', (rate / rates[0]).toFixed(2)]
    }),
  ])
}
