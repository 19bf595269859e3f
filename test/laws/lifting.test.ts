import fc from 'fast-check'
import { codeOf, needs } from '../../src/core/lifted/code'
import { changes } from '../../src/core/machine/inspect'
import { machines } from '../../src/machines/index'
import { isFull, runs } from '../support/full'
import { load } from '../support/load'
import { cpu, cpuWords } from './generators/cpu'
import { minila } from './generators/minila'
import { svm } from './generators/svm'
import { liftedStep, viewOf } from './lifting'

const LIFTED = [
  ['svm', 'any programs', svm],
  ['minila', 'any programs', minila],
  ['cpu', 'any programs', cpu],
  ['cpu', 'any words', cpuWords],
]

const theLiftingIsTheDefinition = (program, state) => {
  const { lifting } = program
  const { left: fault, right: next } = program.step(state)
  const cells = next
    ? [...changes(program, state, next)].flatMap(({ address }) => address ?? [])
    : []
  const found = liftedStep(lifting, state, cells)
  if (found === undefined) return undefined
  // A cell may be written with the value that it has.
  const written = [...new Set([...cells, ...(found.cells?.keys() ?? [])])]
  expect(found).toEqual(
    fault
      ? { fault: fault.code }
      : { ...viewOf(lifting, next, written), halted: program.halted(next) },
  )
  return fault?.code ?? (found.halted ? 'halted' : 'a step')
}

describe.each(LIFTED)('%s, on %s', (machine, _, { source, options, reaches }) => {
  test('theLiftingIsTheDefinition', () => {
    const reached = new Set()
    const law = (text, own) => {
      const { program, initial } = load(machine, text, own)
      let state = initial
      const visited = new Set()
      while (state && !program.halted(state) && !visited.has(state.pc)) {
        visited.add(state.pc)
        reached.add(theLiftingIsTheDefinition(program, state))
        state = program.step(state).right
      }
    }
    fc.assert(fc.property(source, options, law), { seed: 1, numRuns: runs(1000) })
    const uncovered = ['loops', 'limit', 'type-mismatch']
    if (isFull)
      expect(reaches.filter((fact) => !reached.has(fact) && !uncovered.includes(fact))).toEqual([])
  })
})

test('the law runs on every machine that is lifted', () => {
  const lifted = machines.filter(({ name }) => {
    const source = {
      svm: 'nop',
      minila: 'quit',
      stack: 'IHALT',
      fml: 'HLT',
      hack: 'add',
      cpu: '@0',
    }
    return load(name, source[name]).program.lifting
  })
  expect(lifted.map(({ name }) => name)).toEqual([...new Set(LIFTED.map(([name]) => name))])
})

test.each([
  ['svm', 'mov reg1 1\nadd reg1 reg2', { register: 0 }, false],
  ['svm', 'mov reg1 1\nadd reg1 reg2', { register: 1 }, true],
  ['svm', 'jc a reg2\nmov reg1 1\n#a\nmov [0] reg1', { register: 0 }, true],
  ['svm', 'mov [3] 1\nmov reg1 [reg2]', { cell: 3 }, false],
  ['svm', 'mov [3] 1\nmov reg1 [reg2]', { cell: 4 }, true],
  ['minila', 'push(1)\nstore(x)\nload(x)\nload(y)\nquit', { register: 0 }, false],
  ['minila', 'push(1)\nstore(x)\nload(x)\nload(y)\nquit', { register: 1 }, true],
  ['cpu', '@1\nD=M\n@2\nM=D\n(e)\n@e\n0;JMP', { cell: 1 }, true],
  ['cpu', '@1\nD=M\n@2\nM=D\n(e)\n@e\n0;JMP', { cell: 2 }, false],
  ['cpu', '@1\nD=M\n@2\nM=D\n(e)\n@e\n0;JMP', { cell: 3 }, false],
  // A jump with no label leads into the middle, where A is 3 and not 1.
  ['cpu', '@3\n0;JMP\n@1\nD=M', { cell: 3 }, true],
  ['cpu', '@1\nA=M\n0;JMP', { cell: 9 }, true],
])('%s: whether %j needs %j is %s', (machine, source, location, expected) => {
  expect(needs(codeOf(load(machine, source).program.lifting), 0, location)).toBe(expected)
})
