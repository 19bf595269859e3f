import fc from 'fast-check'

/**
 * Random SVM programs as plain data, which owes nothing to the parser's own tree. An integer is a
 * bigint, a float a number, and an operand is { value }, { register }, { address } or { via }.
 */

export const MEMORY = 20

const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))

export const integer = weighted(
  [6, fc.integer({ min: -2, max: MEMORY })],
  [1, fc.constantFrom(0, -1, 2 ** 31 - 1, -(2 ** 31))],
  [1, fc.integer()],
).map(BigInt)

const float = fc.oneof(
  fc.constantFrom(0, -0, 1, 3, 0.5, -2.5, 1e21, 1e308),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
)

const string = fc.string({ unit: fc.constantFrom(...'ab1 ,;:#/*[]\\\t“−é'), maxLength: 5 })

const value = weighted([14, integer], [4, float], [1, string])

const register = fc.record({ register: fc.integer({ min: 1, max: 4 }) })

const writable = weighted(
  [6, register],
  [4, fc.record({ address: fc.integer({ min: -1, max: MEMORY }) })],
  [1, fc.record({ via: fc.integer({ min: 1, max: 4 }) })],
)

const operand = fc.oneof(fc.record({ value }), writable)

const LABELS = ['a', 'A', 'mov', 'reg1']
const label = fc.constantFrom(...LABELS)

const withOperands = (ops, ...operands) =>
  fc.tuple(fc.constantFrom(...ops), ...operands).map(([op, ...rest]) => ({ op, operands: rest }))

/** Any instruction but a label or a jump. */
const straight = weighted(
  [8, withOperands(['mov'], writable, operand)],
  [8, withOperands(['add', 'sub', 'mul', 'div', 'mod', 'cmp'], register, operand)],
  [1, withOperands(['and', 'or'], register, operand)],
  [1, withOperands(['not'], register)],
  [1, withOperands(['nop'])],
)

const instruction = weighted(
  [14, straight],
  [1, withOperands(['jmp'], label)],
  [3, withOperands(['jc', 'jeq'], label, register)],
)

/** Instructions, with each label defined once somewhere among them. */
export const program = fc
  .tuple(fc.array(instruction, { maxLength: 25, size: 'max' }), ...LABELS.map(() => fc.nat(25)))
  .map(([instructions, ...places]) =>
    LABELS.reduce(
      (all, name, index) => all.toSpliced(places[index], 0, { op: '#', operands: [name] }),
      instructions,
    ),
  )

const literal = (constant) => {
  if (typeof constant === 'bigint') return String(constant)
  if (typeof constant === 'string') return `"${constant}"`
  return Object.is(constant, -0) ? '-0.0' : constant.toExponential()
}

const operandText = (one) => {
  if (typeof one === 'string') return one
  if ('value' in one) return literal(one.value)
  if ('register' in one) return `reg${one.register}`
  return 'via' in one ? `[reg${one.via}]` : `[${one.address}]`
}

export const textOf = (instructions) =>
  instructions.map(({ op, operands }) => [op, ...operands.map(operandText)].join(' ')).join('\n')
