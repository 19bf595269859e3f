// The yardstick: a tight mutable interpreter of all of SVM's instructions and operands, on integers.
// It keeps no history, and has no types, no range checks, no step limit and no loop detection.
// node mutable.mjs FILE MEMORY prints a result like that of `svm run --format json`.

import { readFileSync } from 'node:fs'

// Cells, registers and constants share one array, so an operand is an index into it. Only `[reg1]`
// is indirect, and it has opcodes of its own, so that no instruction tests an operand's kind.
// prettier-ignore
const OPCODES = [
  'nop', 'jmp', 'jc', 'jeq', 'not', 'mov', 'mov x []', 'mov [] x', 'mov [] []',
  'add', 'add x []', 'sub', 'sub x []', 'mul', 'mul x []', 'div', 'div x []', 'mod', 'mod x []',
  'cmp', 'cmp x []', 'and', 'and x []', 'or', 'or x []',
]

const compile = (source, size) => {
  const lines = source
    .split('\n')
    .map((line) => line.replace(/\/\/.*/, '').trim())
    .filter(Boolean)
  const constants = []
  const indexOf = (operand = '0') => {
    const register = /^\[?reg(\d)/.exec(operand)
    if (register) return size + Number(register[1]) - 1
    if (operand.startsWith('[')) return Number(operand.slice(1, -1))
    if (/^-?\d/.test(operand)) return size + 3 + constants.push(Number(operand))
    return 3 * lines.indexOf(`#${operand}`)
  }
  const code = lines.flatMap((line) => {
    const [op, ...operands] = line.startsWith('#') ? ['nop'] : line.split(/\s+/)
    const kinds = operands.map((operand) => (operand.startsWith('[reg') ? '[]' : 'x'))
    const name = kinds.includes('[]') ? [op, ...kinds].join(' ') : op
    return [OPCODES.indexOf(name), indexOf(operands[0]), indexOf(operands[1])]
  })
  const values = new Int32Array(size + 4 + constants.length)
  values.set(constants, size + 4)
  return { code: Int32Array.from(code), values }
}

const execute = (code, v) => {
  let steps = 0
  for (let pc = 0; pc < code.length; steps++) {
    const opcode = code[pc]
    const a = code[pc + 1]
    const b = code[pc + 2]
    pc += 3
    // prettier-ignore
    switch (opcode) {
      case 0: break
      case 1: pc = a; break
      case 2: if (v[b] > 0) pc = a; break
      case 3: if (v[b] === 0) pc = a; break
      case 4: v[a] = v[a] > 0 ? -1 : 0; break
      case 5: v[a] = v[b]; break
      case 6: v[a] = v[v[b]]; break
      case 7: v[v[a]] = v[b]; break
      case 8: v[v[a]] = v[v[b]]; break
      case 9: v[a] += v[b]; break
      case 10: v[a] += v[v[b]]; break
      case 11: v[a] -= v[b]; break
      case 12: v[a] -= v[v[b]]; break
      case 13: v[a] = Math.imul(v[a], v[b]); break
      case 14: v[a] = Math.imul(v[a], v[v[b]]); break
      case 15: v[a] /= v[b]; break
      case 16: v[a] /= v[v[b]]; break
      case 17: v[a] %= v[b]; break
      case 18: v[a] %= v[v[b]]; break
      case 19: v[a] = v[a] < v[b] ? -1 : v[a] > v[b] ? 1 : 0; break
      case 20: v[a] = v[a] < v[v[b]] ? -1 : v[a] > v[v[b]] ? 1 : 0; break
      case 21: v[a] = v[a] >= 0 && v[b] >= 0 ? 1 : 0; break
      case 22: v[a] = v[a] >= 0 && v[v[b]] >= 0 ? 1 : 0; break
      case 23: v[a] = v[a] >= 0 || v[b] >= 0 ? 1 : 0; break
      case 24: v[a] = v[a] >= 0 || v[v[b]] >= 0 ? 1 : 0; break
      default: throw new Error(`no opcode for instruction ${pc / 3 - 1}`)
    }
  }
  return steps
}

const [file, cells] = process.argv.slice(2)
const size = Number(cells)
const { code, values } = compile(readFileSync(file, 'utf8'), size)

const began = performance.now()
const steps = execute(code, values)
console.error(`Executed ${steps} instructions in ${performance.now() - began} ms.`)

const strings = (some, name) =>
  Object.fromEntries([...some].map((value, index) => [name(index), String(value)]))
console.log(
  JSON.stringify({
    status: 'halted',
    steps,
    registers: strings(values.subarray(size, size + 4), (index) => `reg${index + 1}`),
    memory: strings(values.subarray(0, size), String),
  }),
)
