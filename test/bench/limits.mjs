import { check, printTable, save, svmWithPeak } from './measure.mjs'
import { LONG_SOURCES } from './scaling.mjs'
import { sweep } from './workloads.mjs'

const CELLS = String(2 ** 24)
const LINES = 500_000
const BYTES = 2 ** 24

/** Programs at the stated limits: a name, the exit code, a file, its text, and the options. */
const CASES = [
  ...Object.entries(LONG_SOURCES).map(([file, source]) => [
    `500,000 lines of ${file}`,
    0,
    file,
    () => source(LINES),
    file.endsWith('.asm') ? ['--memory', CELLS] : [],
  ]),
  [
    '500,000 lines with two operands',
    0,
    'p.svm',
    () => 'mov [reg1] [reg2] // 32 bytes..\n'.repeat(LINES),
    [],
  ],
  ['500,000 bad lines', 2, 'p.svm', () => 'mvo reg1, nowhere\n'.repeat(LINES), []],
  ['1,000,000 statements on a line', 1, 'p.stk', () => `[${'IPUSH 1;'.repeat(1_000_000)}]`, []],
  ['a 16 MB line of tokens', 2, 'p.svm', () => '# '.repeat(BYTES / 2), []],
  ['16,777,216 cells, unused', 0, 'p.svm', () => 'nop', ['--memory', CELLS]],
  [
    '16,777,216 cells, all written',
    0,
    'p.svm',
    () => sweep(1, 2 ** 24).source,
    ['--memory', CELLS, '--max-steps', '0'],
  ],
  ['a full stack', 1, 'p.minila', () => '[push(1), jmp(-1)]', ['--format', 'json']],
  ['a full output', 1, 'p.stk', () => '[ILAB "a"; IPUSH 1; IWRITE; IJMP "a"]', []],
]

export const limits = () =>
  printTable('At the limits, under a 1 GB heap (one run each)', [
    ['', 'time', 'memory'],
    ...CASES.map(([name, exit, file, source, options]) => {
      const ran = svmWithPeak(['run', save(file, source()), ...options], { discard: true })
      check(ran.status === exit, `${name}: exit ${ran.status}\n${ran.stderr.slice(0, 500)}`)
      return [name, `${(ran.ms / 1000).toFixed(1)} s`, `${ran.megabytes.toFixed(0)} MB`]
    }),
  ])
