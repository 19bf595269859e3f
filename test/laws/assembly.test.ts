import fc from 'fast-check'
import { makeSource } from '../../src/core/source/source'
import { runs } from '../support/full'
import { machineNamed, unwrap } from '../support/load'
import { cpu } from './generators/cpu'
import { fml } from './generators/fml'
import { weighted } from './generators/parts'
import { stack } from './generators/stack'

/** `code` is machine code as `svm asm` prints it, for the address `base`. */
const disassemblyAssemblesToTheSameWords = (machine, code, base = 0) => {
  const { assembler, extensions } = machineNamed(machine)
  const source = unwrap(assembler.disassemble(makeSource(`code${extensions.at(-1)}`, code)))
  return unwrap(assembler.assemble(makeSource(`source${extensions[0]}`, source), base)) === code
}

const assembled = (machine, source, base = 0) => {
  const { assembler, extensions } = machineNamed(machine)
  return unwrap(assembler.assemble(makeSource(`source${extensions[0]}`, source), base))
}

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: runs(200) })

/** Likely instructions, small operands, which may be addresses, and anything at all. */
const wordsAround = (instruction) =>
  fc.array(weighted([4, instruction], [2, fc.integer({ min: -1, max: 20 })], [1, fc.integer()]), {
    minLength: 1,
    maxLength: 20,
    size: 'max',
  })

describe('disassemblyAssemblesToTheSameWords', () => {
  test('stack: assembled programs', () =>
    check(stack.source, (source) =>
      disassemblyAssemblesToTheSameWords('stack', assembled('stack', source)),
    ))

  test('stack: arbitrary words', () => {
    const opcode = fc.tuple(fc.nat(6), fc.nat(4)).map(([group, index]) => 257 + 16 * group + index)
    check(wordsAround(opcode), (words) =>
      disassemblyAssemblesToTheSameWords('stack', `[|${words.join('; ')}|]\n`),
    )
  })

  test('cpu: assembled programs', () =>
    check(cpu.source, (source) =>
      disassemblyAssemblesToTheSameWords('cpu', assembled('cpu', source)),
    ))

  test('fml: assembled programs, at any base', () =>
    check(fml.source, fc.nat(500), (source, base) =>
      disassemblyAssemblesToTheSameWords('fml', assembled('fml', source, base), base),
    ))

  test('fml: arbitrary words, at any base', () => {
    const instruction = fc
      .tuple(fc.nat(9), fc.constantFrom(100, 1000, 10_000, 100_000), fc.nat(99))
      .map(([digit, weight, modes]) => digit * weight + modes)
    check(wordsAround(instruction), fc.nat(500), (words, base) =>
      disassemblyAssemblesToTheSameWords('fml', `${[base, ...words].join('\n')}\n`, base),
    )
  })
})
