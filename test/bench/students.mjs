// Programs as a student would write them, each with its result worked out again in JavaScript.

import { readFileSync } from 'node:fs'
import { beside } from './measure.mjs'

const read = (file) => readFileSync(beside(`programs/${file}`), 'utf8')

const range = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index)
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)
const ascending = (numbers) => numbers.toSorted((a, b) => a - b)

/** The values that follow a seed. */
const sequence = (count, seed, next) => range(count).map(() => (seed = next(seed)))

const primesBelow = (limit) =>
  range(limit - 2, 2).filter((n) => range(Math.sqrt(n) - 1, 2).every((d) => n % d > 0)).length

const product = (size) => {
  const at = (first, row, column) => (first + row * size + column) % 17
  const cell = (i, j) => sum(range(size).map((k) => at(10, i, k) * at(10 + size * size, k, j)))
  return range(size).flatMap((i) => range(size).map((j) => cell(i, j)))
}

const collatzSteps = (n) => (n === 1 ? 0 : 1 + collatzSteps(n % 2 ? 3 * n + 1 : n / 2))

const longestCollatz = (limit) =>
  range(limit, 1)
    .map((start) => [start, collatzSteps(start)])
    .reduce((best, one) => (one[1] > best[1] ? one : best))

const nextGeneration = (board) =>
  board.map((alive, at) => {
    if ([at >> 5, at & 31].some((line) => line === 0 || line === 31)) return 0
    const count = sum([-33, -32, -31, -1, 1, 31, 32, 33].map((offset) => board[at + offset]))
    return Number(count === 3 || (count === 2 && alive === 1))
  })

const population = (generations) => {
  const first = range(1024).map((at) => Number([496, 497, 527, 528, 560].includes(at)))
  return sum(range(generations).reduce(nextGeneration, first))
}

const keys = (count) => sequence(count, 0, (seed) => (seed * 77 + 13) & 32767)
const checksum = (numbers) => numbers.reduce((total, n) => ((3 * total + n) << 16) >> 16, 0)

/** Whether a result has some values in its memory, from an address on. */
const hasCells =
  (first, values) =>
  ({ memory }) =>
    values.every((value, offset) => Number(memory[first + offset] ?? 0) === value)

const classesIn = (file) => read(file).match(/^class [^]*?^}/gm)

const svm = (name, file, memory, holds) => ({ name, file, source: read(file), memory, holds })

// prettier-ignore
export const svmPrograms = () => [
  svm('Collatz', 'collatz.svm', 100, hasCells(1, longestCollatz(40_000))),
  svm('trial division', 'trial-division.svm', 100, hasCells(1, [primesBelow(150_001)])),
  svm('bubble sort', 'bubble-sort.svm', 3010, hasCells(10, ascending(sequence(3000, 1, (seed) => (seed * 75 + 74) % 65537)))),
  svm('matrix product', 'matrix-product.svm', 58_810, hasCells(39_210, product(140))),
  svm('sieve', 'sieve.svm', 30_000, hasCells(1, [primesBelow(30_000)])),
]

const jack = (name, file, result) => ({
  name,
  classes: classesIn(file),
  holds: hasCells(8000, [result]),
})

// prettier-ignore
export const jackPrograms = () => [
  jack('insertion sort', 'sort.jack', checksum(ascending(keys(2000)))),
  jack('sieve', 'sieve.jack', primesBelow(5000)),
  jack('Life', 'life.jack', population(60)),
  jack('search tree', 'tree.jack', 3 * new Set([16384, ...keys(1000)].filter((key) => key < 32767)).size),
]

const cpu = (name, file, holds) => ({ name, file, source: read(file), holds })

// prettier-ignore
export const cpuPrograms = () => [
  cpu('screen fill', 'fill.asm', hasCells(16_384, range(8192).map(() => 1))),
  cpu('products', 'products.asm', hasCells(2, [(sum(range(150, 1)) ** 2 << 16) >> 16])),
]

/** Jack, with an OS of its own, to be translated for the CPU. */
export const translatedPrograms = () =>
  jackPrograms()
    .filter(({ name }) => name === 'Life' || name === 'insertion sort')
    .map((one) => ({ ...one, classes: [...one.classes, ...classesIn('os.jack')] }))
