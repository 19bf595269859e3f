// Plants one slip at a time in correct exercises, and asks `svm suspects` for it.

import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { beside, BIN, check, median, node, printTable, save } from './measure.mjs'

const SLIPS_OF_A_KIND = 6

const REGISTERS = ['reg1', 'reg2', 'reg3', 'reg4']
const ALIKE = [['mov', 'add', 'sub', 'mul', 'div', 'mod', 'cmp'], ['jc', 'jeq'], REGISTERS]

/** What a student might write for a word. This list owes nothing to the search's own. */
const mistakenFor = (word, labels) => {
  const inner = /^\[(.*)\]$/.exec(word)?.[1]
  if (inner) return [inner, ...mistakenFor(inner, []).map((other) => `[${other}]`)]
  if (/^-?\d+$/.test(word)) return [Number(word) - 1, Number(word) + 1].map(String)
  const alike = [...ALIKE, labels].find((words) => words.includes(word)) ?? []
  return [
    ...alike.filter((other) => other !== word),
    ...(REGISTERS.includes(word) ? [`[${word}]`] : []),
  ]
}

/** Each slip is the changed lines, and the numbers of those that count as finding it. */
const KINDS = {
  'a wrong word': (lines, at) => {
    const labels = lines.filter((line) => line.startsWith('#')).map((line) => line.slice(1))
    const words = lines[at].split(' ')
    return words.flatMap((word, index) =>
      mistakenFor(word, labels).map((other) => ({
        lines: lines.with(at, words.with(index, other).join(' ')),
        blamed: [at + 1],
      })),
    )
  },
  'a missing line': (lines, at) => [{ lines: lines.toSpliced(at, 1), blamed: [at, at + 1] }],
  'two lines swapped': (lines, at) =>
    lines[at + 1]
      ? [{ lines: lines.toSpliced(at, 2, lines[at + 1], lines[at]), blamed: [at + 1, at + 2] }]
      : [],
}

const ask = (lines) => {
  const ran = node([BIN, 'suspects', save('slip.svm', lines.join('\n')), '--format', 'json'])
  return { ...ran, ...JSON.parse(ran.stdout) }
}

/** A seeded draw of the slips that load and fail a case, with what was found for each. */
const trials = (lines, plant) => {
  const all = lines.flatMap((line, at) => (/^[#a-z]/.test(line) ? plant(lines, at) : []))
  const [shuffled] = fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), {
    seed: 1,
    numRuns: 1,
  })
  const found = []
  for (const slip of shuffled) {
    if (found.length === SLIPS_OF_A_KIND) break
    const { status, suspects, ms } = ask(slip.lines)
    if (status !== 1) continue
    const isNamed = suspects.slice(0, 3).some(({ line }) => slip.blamed.includes(line))
    found.push({ isNamed, isFixed: suspects.some(({ fix }) => fix), ms })
  }
  return found
}

const row = (name, found) => {
  const share = (key) =>
    `${((100 * found.filter((one) => one[key]).length) / found.length).toFixed(0)}%`
  const seconds = median(found.map(({ ms }) => ms)) / 1000
  return [name, String(found.length), share('isNamed'), share('isFixed'), `${seconds.toFixed(2)} s`]
}

export const suspects = () => {
  const exercises = readdirSync(beside('exercises')).map((name) => {
    const lines = readFileSync(beside(`exercises/${name}`), 'utf8').split('\n')
    check(ask(lines).status === 0, `${name} passes its cases`)
    return lines
  })
  const byKind = Object.entries(KINDS).map(([name, plant]) => [
    name,
    exercises.flatMap((lines) => trials(lines, plant)),
  ])
  printTable(`One slip in each of ${exercises.length} exercises: whole process`, [
    ['slip', 'programs', 'line in first three', 'fix', 'median'],
    ...[...byKind, ['all', byKind.flatMap(([, found]) => found)]].map((one) => row(...one)),
  ])
}
