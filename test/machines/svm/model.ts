/** SVM as a plain imperative interpreter of the programs of ./generate.ts. It shares no code with src. */

class Fault extends Error {}

const isInteger = (value) => typeof value === 'bigint'

const requireThat = (holds, code) => {
  if (!holds) throw new Fault(code)
}

const show = (value) => {
  if (isInteger(value)) return String(value)
  if (typeof value === 'string') return JSON.stringify(value)
  if (Object.is(value, -0)) return '-0.0'
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value)
}

const ARITHMETIC = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
}

const operate = (op, a, b, revised) => {
  requireThat(typeof a !== 'string' && typeof b !== 'string', 'type-mismatch')
  if (op === 'cmp') {
    requireThat(!Number.isNaN(a) && !Number.isNaN(b), 'type-mismatch')
    return a < b ? -1n : a > b ? 1n : 0n
  }
  const areIntegers = isInteger(a) && isInteger(b)
  if (op in ARITHMETIC) {
    if (!areIntegers) return ARITHMETIC[op](Number(a), Number(b))
    requireThat(b !== 0n || (op !== 'div' && op !== 'mod'), 'division-by-zero')
    return BigInt.asIntN(32, ARITHMETIC[op](a, b))
  }
  requireThat(areIntegers, 'type-mismatch')
  if (op === 'not') return a > 0n || (revised && a === 0n) ? -1n : 0n
  const fails = op === 'and' ? a < 0n || b < 0n : a < 0n && b < 0n
  if (!fails) return 1n
  return revised ? -1n : 0n
}

/** Runs for at most `limit` steps. The result has the shape of the JSON format. */
export const runModel = (program, size, dialect, limit) => {
  const revised = dialect === 'revised'
  const registers = { 1: 0n, 2: 0n, 3: 0n, 4: 0n }
  const memory = new Array(size).fill(0n)
  let [pc, steps, fault] = [0, 0, undefined]

  const addressOf = (operand) => {
    const address = 'via' in operand ? registers[operand.via] : BigInt(operand.address)
    requireThat(isInteger(address), 'type-mismatch')
    requireThat(address >= 0 && address < size, 'address-range')
    return Number(address)
  }
  const read = (operand) => {
    if ('value' in operand) return operand.value
    return 'register' in operand ? registers[operand.register] : memory[addressOf(operand)]
  }
  const isTaken = (op, tested) => {
    if (op === 'jmp') return true
    requireThat(typeof read(tested) !== 'string', 'type-mismatch')
    const number = Number(read(tested))
    if (op === 'jeq') return number === 0
    return revised ? number >= 0 : number > 0
  }

  try {
    for (; pc < program.length && steps < limit; steps++) {
      const { op, operands } = program[pc]
      const [first, second = first] = operands
      if (op.startsWith('j') && isTaken(op, second)) {
        pc = program.findIndex((other) => other.op === '#' && other.operands[0] === first)
        continue
      }
      if (op === 'mov') {
        const moved = read(second)
        if ('register' in first) registers[first.register] = moved
        else memory[addressOf(first)] = moved
      } else if (op !== 'nop' && op !== '#' && !op.startsWith('j')) {
        registers[first.register] = operate(op, read(first), read(second), revised)
      }
      pc++
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    fault = error.message
  }

  return {
    status: fault ? 'fault' : pc === program.length ? 'halted' : 'running',
    fault,
    steps,
    pc,
    registers: Object.fromEntries(
      Object.entries(registers).map(([number, held]) => [`reg${number}`, show(held)]),
    ),
    memory: Object.fromEntries(
      memory.flatMap((held, address) => (held === 0n ? [] : [[address, show(held)]])),
    ),
  }
}
