const floored = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n)
const dividing = (compute) => (a, b) => (b === 0n ? 0n : compute(a, b))

/** What each operator of a term means. An array is a function of the address. */
const OPERATORS = {
  not: (a) => !a,
  and: (...all) => all.every(Boolean),
  or: (...all) => all.some(Boolean),
  ite: (condition, yes, no) => (condition ? yes : no),
  '=': (a, b) => a === b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  quotient: dividing((a, b) => a / b),
  remainder: dividing((a, b) => a % b),
  floorQuotient: dividing(floored),
  floorRemainder: dividing((a, b) => a - b * floored(a, b)),
  bitAnd: (a, b) => a & b,
  bitOr: (a, b) => a | b,
  zeros: () => () => 0n,
  select: (cells, address) => cells(address),
  store: (cells, address, value) => (at) => (at === address ? value : cells(at)),
}

/** The value of a term, given those of its variables by name. */
export const evaluator = (variables) => {
  const known = new WeakMap()
  const compute = ({ operator, operands, name, bits }) => {
    if (operator === 'variable') return variables[name]
    if (operator === 'wrap') return BigInt.asIntN(bits, evaluate(operands[0]))
    return OPERATORS[operator](...operands.map(evaluate))
  }
  const evaluate = (term) => {
    if (typeof term !== 'object') return term
    if (!known.has(term)) known.set(term, compute(term))
    return known.get(term)
  }
  return evaluate
}
