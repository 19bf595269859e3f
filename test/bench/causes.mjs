import { check, median, printTable, save, svmWithPeak } from './measure.mjs'
import { hackLoop, minilaLoop, registerLoop, sweep } from './workloads.mjs'

const ROUNDS = 3

const why = ({ file, source, memory }, args) => {
  const size = memory ? ['--memory', String(memory + 1)] : []
  const ran = svmWithPeak(['why', save(file, source), ...size, ...args, '--format', 'json'], {
    heap: 512,
  })
  check(ran.status === 0, `${args.join(' ')}\n${ran.stderr}`)
  return { ...ran, answer: JSON.parse(ran.stdout) }
}

/** The sweep adds a cell that was written at step 1, so its chain reaches over the whole run. */
const farBack = {
  ...sweep(900),
  name: 'SVM, sweep with a cause at step 1',
  source: `mov [10000] 1\n${sweep(900).source.replace('add reg2 1', 'add reg2 [10000]')}`,
}

const CHAINS = [
  [sweep(900), '[5000]'],
  [farBack, '[5000]'],
  [minilaLoop(5_100_000), 's'],
  [hackLoop(510), 'local[0]'],
]

const chainRow = ([workload, location]) => {
  const plain = [location, '--at', '50000000']
  const rounds = Array.from({ length: ROUNDS }, () => [
    why(workload, plain),
    why(workload, [...plain, '--chain', '--depth', '5']),
    why(workload, [...plain, '--chain', '--depth', '5', '--decisions']),
  ])
  check(rounds[0][1].answer.chain.length >= 5, workload.name)
  const seconds = (index) => median(rounds.map((round) => round[index].ms)) / 1000
  const megabytes = median(rounds.map((round) => round[2].megabytes))
  return [
    workload.name,
    ...[0, 1, 2].map((index) => `${seconds(index).toFixed(1)} s`),
    `${megabytes.toFixed(0)} MB`,
  ]
}

const sliceRow = (turns) => {
  const { answer, ms, megabytes } = why(registerLoop(turns), ['reg1', '--slice'])
  check(String(answer.slice.map(({ writes }) => writes)) === `1,${turns},${turns - 1}`, 'the slice')
  return [
    (4 * turns).toLocaleString('en'),
    `${(ms / 1000).toFixed(1)} s`,
    `${megabytes.toFixed(0)} MB`,
  ]
}

export const causes = () => {
  printTable(
    `A chain five deep at step 50 million, under a 512 MB heap: whole process (medians of ${ROUNDS})`,
    [['', 'why', '--chain', '--decisions', 'its memory'], ...CHAINS.map(chainRow)],
  )
  printTable('A slice of the register loop, in which every second step takes part (one run each)', [
    ['steps', 'time', 'memory'],
    ...[1_250_000, 12_500_000].map(sliceRow),
  ])
}
