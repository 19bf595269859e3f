import fc from 'fast-check'
import { runs } from '../../support/full'
import { observe } from '../observe'

/** The machine keeps its RAM in several parts. Here it is held to a model with one plain array. */

const { after } = observe('hack')

const OPERATORS = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  eq: (x, y) => -(x === y),
  gt: (x, y) => -(x > y),
  lt: (x, y) => -(x < y),
}

/** Runs code without jumps, up to the return of its first function. */
const model = (lines) => {
  const ram = new Int16Array(24577).fill(256, 0, 3)
  const push = (value) => (ram[ram[0]++] = value)
  const pop = () => ram[--ram[0]]
  for (let pc = 0; ;) {
    const [op, name, digits] = lines[pc++].split(' ')
    const n = Number(digits)
    const bases = { local: ram[1], argument: ram[2], this: ram[3], that: ram[4] }
    const address = { ...bases, pointer: 3, temp: 5, static: 16 }[name] + n
    if (op === 'push') push(name === 'constant' ? n : ram[address])
    else if (op === 'pop') ram[address] = pop()
    else if (op === 'neg') push(-pop())
    else if (op === 'not') push(~pop())
    else if (op === 'function') for (let i = 0; i < n; i++) push(0)
    else if (op === 'call') {
      for (const saved of [pc, ...ram.slice(1, 5)]) push(saved)
      ram.set([ram[0], ram[0] - 5 - n], 1)
      pc = lines.findIndex((line) => line.startsWith(`function ${name} `))
    } else if (op === 'return') {
      if (ram[1] === 256) return ram
      const [address, ...saved] = ram.slice(ram[1] - 5, ram[1])
      ram[ram[2]] = pop()
      ram.set([ram[2] + 1, ...saved])
      pc = address
    } else {
      const y = pop()
      push(OPERATORS[op](pop(), y))
    }
  }
}

const FUNCTIONS = 4

/** Function `n` takes `n` arguments, has three locals, and calls only later functions. */
const functionNumbered = (n) => {
  const segments = ['local', 'static', 'temp', 'this', 'that']
  const cell = fc.constantFrom(
    ...segments.flatMap((segment) => [0, 1, 2].map((index) => `${segment} ${index}`)),
    ...Array.from({ length: n }, (_, index) => `argument ${index}`),
  )
  const leaf = fc.oneof(
    cell,
    fc.nat(32767).map((value) => `constant ${value}`),
  )
  const expression = (depth) => {
    const pushed = leaf.map((operand) => [`push ${operand}`])
    if (depth === 0) return pushed
    const inner = expression(depth - 1)
    const applying = (count, commands) =>
      fc.tuple(...Array(count).fill(inner), fc.constantFrom(...commands)).map((all) => all.flat())
    const calls = Array.from({ length: FUNCTIONS - 1 - n }, (_, i) => n + 1 + i).map((callee) =>
      applying(callee, [`call f${callee} ${callee}`]),
    )
    return fc.oneof(
      pushed,
      applying(1, ['neg', 'not']),
      applying(2, Object.keys(OPERATORS)),
      ...calls,
    )
  }
  const point = (index, ...addresses) =>
    fc.constantFrom(...addresses).map((at) => [`push constant ${at}`, `pop pointer ${index}`])
  // `that` also aliases temp, the statics, the first function's locals and `this`.
  const pointers = fc.tuple(point(0, 2048, 2049), point(1, 6, 17, 256, 2050))
  const assignment = fc.tuple(
    expression(2),
    cell.map((target) => `pop ${target}`),
  )
  return fc
    .tuple(pointers, fc.array(assignment, { maxLength: 4 }), expression(2))
    .map((body) => [`function f${n} 3`, ...body.flat(3), 'return'])
}

test('random calls leave the RAM as a plain array would be left', () => {
  const program = fc.tuple(...Array.from({ length: FUNCTIONS }, (_, n) => functionNumbered(n)))
  const range = (first, count) => Array.from({ length: count }, (_, index) => first + index)
  const addresses = [...range(0, 24), ...range(256, 4), ...range(2048, 6)]
  fc.assert(
    fc.property(program, (functions) => {
      const lines = functions.flat()
      const [ram, end] = [model(lines), after(lines.join('\n'))]
      expect(addresses.map((at) => end.value(`RAM[${at}]`))).toEqual(addresses.map((at) => ram[at]))
    }),
    { seed: 1, numRuns: runs(150) },
  )
})
