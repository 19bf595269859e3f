// The yardstick: a tight mutable interpreter for the integer instructions of the SVM workloads.
// It keeps no history, and has no types, no step limit and no loop detection.
// node mutable.mjs FILE MEMORY prints a result like that of `svm run --format json`.

import { readFileSync } from 'node:fs'

const OPCODES = [
  /^#/,
  /^mov reg. -?\d/,
  /^mov reg. \[reg/,
  /^mov \[reg.\] reg/,
  /^add reg. -?\d/,
  /^add reg. reg/,
  /^sub reg. -?\d/,
  /^jc /,
]

const compile = (source) => {
  const lines = source.trim().split('\n')
  const operand = (text = '0') => {
    const register = /reg(\d)/.exec(text)
    if (register) return register[1] - 1
    return /^-?\d/.test(text) ? Number(text) : lines.indexOf(`#${text}`)
  }
  return Int32Array.from(
    lines.flatMap((line) => {
      const [, a, b] = line.split(' ')
      return [OPCODES.findIndex((pattern) => pattern.test(line)), operand(a), operand(b)]
    }),
  )
}

const execute = (code, registers, memory) => {
  const end = code.length / 3
  let steps = 0
  for (let pc = 0; pc < end; steps++) {
    const a = code[3 * pc + 1]
    const b = code[3 * pc + 2]
    // prettier-ignore
    switch (code[3 * pc++]) {
      case 0: break
      case 1: registers[a] = b; break
      case 2: registers[a] = memory[registers[b]]; break
      case 3: memory[registers[a]] = registers[b]; break
      case 4: registers[a] += b; break
      case 5: registers[a] += registers[b]; break
      case 6: registers[a] -= b; break
      case 7: if (registers[b] > 0) pc = a; break
      default: throw new Error(`no opcode for instruction ${pc - 1}`)
    }
  }
  return steps
}

const [file, size] = process.argv.slice(2)
const code = compile(readFileSync(file, 'utf8'))
const registers = new Int32Array(4)
const memory = new Int32Array(Number(size))

const began = performance.now()
const steps = execute(code, registers, memory)
console.error(`Executed ${steps} instructions in ${performance.now() - began} ms.`)

const strings = (values, name) =>
  Object.fromEntries([...values].map((value, index) => [name(index), String(value)]))
console.log(
  JSON.stringify({
    status: 'halted',
    steps,
    registers: strings(registers, (index) => `reg${index + 1}`),
    memory: strings(memory, String),
  }),
)
