import { join } from 'node:path'
import {
  beside,
  BIN,
  check,
  medians,
  node,
  printTable,
  save,
  saveJack,
  scratch,
} from './measure.mjs'
import { cpuPrograms, jackPrograms, svmPrograms, translatedPrograms } from './students.mjs'
import { fmlLoop, minilaLoop, stackLoop } from './workloads.mjs'

const ROUNDS = 5

const svmRun = (path, ...options) => [
  BIN,
  'run',
  path,
  ...options,
  '--max-steps',
  '0',
  '--time',
  '--format',
  'json',
]

/** The two clocks. An interpreter's own leaves out start-up and printing. */
const own = ({ stderr }) => Number(/ in ([\d.]+) ms/.exec(stderr)[1])
const whole = ({ ms }) => ms

/** In millions of steps a second. */
const rate =
  ({ name, holds }, clock, args) =>
  () => {
    const ran = node(args)
    const result = JSON.parse(ran.stdout)
    check(result.status === 'halted' && holds(result), name)
    return result.steps / clock(ran) / 1000
  }

const svmRow = (workload) => {
  const [path, cells] = [save(workload.file, workload.source), String(workload.memory)]
  const [pure, mutable] = medians(ROUNDS, [
    rate(workload, own, svmRun(path, '--memory', cells)),
    rate(workload, own, [beside('mutable.mjs'), path, cells]),
  ])
  return [workload.name, pure.toFixed(0), mutable.toFixed(0), (mutable / pure).toFixed(1)]
}

const wholeRow = (workload, path) => {
  const [pure] = medians(ROUNDS, [rate(workload, whole, svmRun(path))])
  return [workload.name, pure.toFixed(0)]
}

const translated = ({ name, classes }) => {
  const path = join(scratch, `${name}.asm`)
  const { status } = node([
    BIN,
    'compile',
    saveJack(`${name} on the CPU`, classes),
    '--to',
    'asm',
    '-o',
    path,
  ])
  check(status === 0, `translating ${name}`)
  return path
}

export const speed = () => {
  printTable(`SVM, in millions of steps a second: by --time (medians of ${ROUNDS})`, [
    ['', 'svm', 'mutable', 'ratio of times'],
    ...svmPrograms().map(svmRow),
  ])
  printTable(
    `Compiled Jack, in millions of steps a second: whole process (medians of ${ROUNDS})`,
    jackPrograms().map((one) => wholeRow(one, saveJack(one.name, one.classes))),
  )
  printTable(`The Hack CPU, in millions of steps a second: whole process (medians of ${ROUNDS})`, [
    ...cpuPrograms().map((one) => wholeRow(one, save(one.file, one.source))),
    ...translatedPrograms().map((one) => wholeRow(one, translated(one))),
  ])
  printTable(
    `The other machines, in millions of steps a second: whole process (medians of ${ROUNDS})`,
    [minilaLoop(2_500_000), stackLoop(3_125_000), fmlLoop(5_000_000)].map((one) =>
      wholeRow(one, save(one.file, one.source)),
    ),
  )
}
