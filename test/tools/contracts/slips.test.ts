import { readdirSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import fc from 'fast-check'
import * as W from '../../../src/core/run/work'
import { solve } from '../../../src/tools/contracts/proof/prove'
import { tryContract } from '../../../src/tools/contracts/trials/search'
import { prepareContract } from '../../../src/tools/testing/contract'
import { ROOT } from '../../support/cli'
import { full } from '../../support/full'
import { machineNamed } from '../../support/load'
import { solved } from '../../support/solver'
import { harnessOf, sourcesOf } from './support'

/** SLIP_RUNS and SLIP_SEED make a longer or another search. */
const RUNS = Number(process.env.SLIP_RUNS ?? 40)
const SEED = Number(process.env.SLIP_SEED ?? 1)

const FOLDER = join(ROOT, 'test', 'bench', 'contracts')
const MACHINES = { '.svm': 'svm', '.minila': 'minila', '.asm': 'cpu' }

// prettier-ignore
const SWAPS = {
  add: 'sub', sub: 'add', mul: 'add', cmp: 'sub', jc: 'jeq', jeq: 'jc', lt: 'gt', gt: 'lt', neq: 'lt',
  JEQ: 'JLT', JGE: 'JGT', JGT: 'JGE', JLT: 'JLE', JLE: 'JLT', '+': '-', '-': '+',
  reg1: 'reg2', reg2: 'reg3', reg3: 'reg4', reg4: 'reg1', R0: 'R1', R1: 'R0', '<=': '<', '<': '<=',
}

/** Each way to get one word of a line wrong, or to leave the line out. A clause can have a slip too. */
const slipsIn = (line) => {
  const changed = [...line.matchAll(/\w+|<=|[-+<]/g)].flatMap(({ 0: word, index }) =>
    (/^\d+$/.test(word) ? [Number(word) + 1, Math.max(0, word - 1)] : [SWAPS[word] ?? word]).map(
      (other) => line.slice(0, index) + other + line.slice(index + word.length),
    ),
  )
  return [...changed, ''].filter((other) => other !== line)
}

const mutants = fc.tuple(fc.constantFrom(...readdirSync(FOLDER)), fc.nat()).map(([name, pick]) => {
  const lines = readFileSync(join(FOLDER, name), 'utf8').trimEnd().split('\n')
  const all = lines.flatMap((line, at) =>
    /^(#\w|\(|\S+@ let)/.test(line) ? [] : slipsIn(line).map((slip) => lines.with(at, slip)),
  )
  return [MACHINES[extname(name)], lines.join('\n'), all[pick % all.length].join('\n')]
})

const loads = (text, name) =>
  prepareContract(machineNamed(name), sourcesOf(machineNamed(name), text), {})._tag === 'Right'

const trialsOf = (harness) => W.finish(tryContract(harness))

full.test(
  'a slip that a run shows wrong is never proved, even with no trials to catch it',
  async () => {
    const verdicts = []
    const isNotProved = fc.asyncProperty(mutants, async ([machine, right, wrong]) => {
      fc.pre(/@ (ensures|requires)/.test(wrong) && loads(wrong, machine))
      const harness = harnessOf(wrong, machine)
      fc.pre(trialsOf(harness).witness !== undefined)
      // The starts of the right program give the guesses that are hardest to tell from true ones.
      const { held } = trialsOf(harnessOf(right, machine))
      const { kind } = await solved(solve(harness, held, { timeout: 10 }))
      expect(kind).not.toBe('proved')
      verdicts.push(kind)
    })
    await fc.assert(isNotProved, { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true })
    expect(verdicts.filter((kind) => kind === 'refuted').length).toBeGreaterThan(RUNS / 2)
  },
  RUNS * 60_000,
)
