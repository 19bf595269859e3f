import { check, median, printTable, save, saveJack, svmWithPeak } from './measure.mjs'
import { registerLoop, sweep } from './workloads.mjs'

const ROUNDS = 3

const repeated = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n')

/** Sources of about `count` lines, full of names, since resolving them is what can go quadratic. */
export const LONG_SOURCES = {
  'long.svm': (count) => repeated(count / 2, (n) => `jmp l${n}\n#l${n}`),
  'long.minila': (count) => `${repeated(count / 2 - 1, (n) => `push(${n})\nstore(v${n})`)}\nquit`,
  'long.stk': (count) =>
    `IPUSH 1\n${repeated(count / 2 - 1, (n) => `IJMP "l${n}"\nILAB "l${n}"`)}\nIHALT`,
  'long.asm': (count) => `${repeated(count / 2 - 1, (n) => `JMP l${n}\n#l${n}`)}\nHLT`,
  'Long.vm': (count) => repeated(count / 2, (n) => `goto l${n}\nlabel l${n}`),
}

const longSource = (file) => (size) => [
  'run',
  save(file, LONG_SOURCES[file](size)),
  ...(file.endsWith('.asm') ? ['--memory', String(2 * size)] : []),
]

/** Ten lines, with each kind of statement. */
const jackFunction = (n) => `  function int f${n}(Array a, int n) {
    var int i, sum;
    while (i < n) {
      if (a[i] > ${n % 1000}) { let sum = sum + (a[i] * 2); } else { let a[i] = -sum; }
      let i = i + 1;
    }
    do Output.printInt(Math.max(sum, Main.f${n >> 1}(a, n - 1)));
    return sum;
  }
`

const longJack = (lines) => [
  'compile',
  saveJack(`jack-${lines}`, [`class Main {\n${repeated(lines / 10, jackFunction)}}`]),
]

const loop = (command) => (steps) => [
  command,
  save('loop.svm', registerLoop(steps / 4).source),
  '--max-steps',
  '0',
]

const CASES = [
  ...Object.keys(LONG_SOURCES).map((file) => [`lines of ${file}`, 20_000, longSource(file)]),
  ['lines of Jack, compiled', 10_000, longJack],
  [
    'characters in a line',
    100_000,
    (size) => ['run', save('line.svm', `mov reg1 "${'x'.repeat(size)}"`)],
  ],
  ['steps of run', 20_000_000, loop('run')],
  ['steps of trace', 200_000, loop('trace')],
  [
    'cells, all written',
    200_000,
    (size) => ['run', save('fill.svm', sweep(1, size).source), String(size)],
  ],
]

const measure = (args) => {
  const runs = Array.from({ length: ROUNDS }, () => svmWithPeak(args, { discard: true }))
  check(
    runs.every(({ status }) => status === 0),
    args.join(' '),
  )
  return {
    ms: median(runs.map(({ ms }) => ms)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }
}

export const scaling = () =>
  printTable(`Ten times the size: whole process (medians of ${ROUNDS})`, [
    ['', 'size', 'time', 'at 10x', 'ratio', 'memory', 'at 10x'],
    ...CASES.map(([name, size, args]) => {
      const [small, large] = [size, 10 * size].map((n) => measure(args(n)))
      return [
        name,
        size.toLocaleString('en'),
        ...[small, large].map(({ ms }) => `${ms.toFixed(0)} ms`),
        (large.ms / small.ms).toFixed(1),
        ...[small, large].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
      ]
    }),
  ])
