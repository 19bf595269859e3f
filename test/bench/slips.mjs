// Plants slips in correct programs.

import fc from 'fast-check'
import { parse, suspects } from '../../dist/index.js'
import { casesOf } from './short-exercises.mjs'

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
export const KINDS = {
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

/** Every slip of a kind in a program, in a seeded order. */
export const slipsIn = (lines, kind, seed = 1) => {
  const all = lines.flatMap((line, at) => (/^[#a-z]/.test(line) ? KINDS[kind](lines, at) : []))
  return fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), { seed, numRuns: 1 })[0]
}

/** How many of some starts a program gets wrong. Nothing, if it does not load. */
export const failuresOf = (lines, exercise, starts) => {
  const program = parse([...lines, ...casesOf(exercise, starts)].join('\n'), { maxSteps: 5000 })
  return program.right && suspects(program.right, 0).right?.failed
}

/** A seeded draw of programs with a wrong word and a second slip. Each slip fails a case by itself, and so do both. */
export const withTwoSlips = (exercise, second, count) => {
  const right = exercise.code.split('; ')
  const fails = (lines) => failuresOf(lines, exercise, exercise.cases) > 0
  const found = []
  for (let seed = 1; found.length < count; seed++) {
    const [word, other] = [
      slipsIn(right, 'a wrong word', seed)[0],
      slipsIn(right, second, -seed)[0],
    ]
    const [at, otherAt] = [word, other].map(({ blamed }) => blamed.at(-1) - 1)
    if (at === otherAt) continue
    const both = other.lines.with(
      other.lines.length < right.length && otherAt < at ? at - 1 : at,
      word.lines[at],
    )
    if ([word.lines, other.lines, both].every(fails)) found.push(both)
  }
  return found
}

/** A program with the first fix of a search's JSON, if it has one. */
export const mended = (lines, { suspects: [first] }) =>
  (first?.edits ?? (first?.fix && [first.fix]))?.reduceRight(
    (all, { from, to, lines: added }) => all.toSpliced(from - 1, to - from + 1, ...added),
    lines,
  )
