import { BIN, check, medians, node, printTable, save, saveJack } from './measure.mjs'
import { cpuPrograms, jackPrograms, svmPrograms } from './students.mjs'
import { fmlLoop, minilaLoop, stackLoop } from './workloads.mjs'

const ROUNDS = 3

const timeOf = (name, args) => () => {
  const { stdout, ms } = node([BIN, 'run', ...args, '--max-steps', '0', '--format', 'json'])
  const { steps, profile } = JSON.parse(stdout)
  const counted = profile?.lines.reduce((sum, line) => sum + line.steps, 0)
  check(profile === undefined || steps === counted, name)
  return ms
}

const row = (name, ...args) => {
  const [plain, profiled] = medians(ROUNDS, [
    timeOf(name, args),
    timeOf(name, [...args, '--profile']),
  ])
  return [name, ...[plain / 1000, profiled / 1000, profiled / plain].map((n) => n.toFixed(1))]
}

export const profile = () =>
  printTable(`svm run --profile, in seconds: whole process (medians of ${ROUNDS})`, [
    ['', 'run', 'with --profile', 'ratio'],
    ...svmPrograms().map((one) =>
      row(one.name, save(one.file, one.source), '--memory', `${one.memory}`),
    ),
    ...jackPrograms().map((one) => row(one.name, saveJack(one.name, one.classes))),
    ...[minilaLoop(1_000_000), stackLoop(1_250_000), fmlLoop(2_000_000), ...cpuPrograms()].map(
      (one) => row(one.name, save(one.file, one.source)),
    ),
  ])
