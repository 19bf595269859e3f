/** Takes a lifted instruction apart, and puts it together again with a register replaced. */

import type { Cell, Condition, Constant, Expression, Jump, Lifted, Place, Register } from './form'

export const sidesOf = (condition: Condition | undefined): ReadonlyArray<Expression> =>
  condition ? [condition.left, condition.right] : []

/** What an expression is made of, from left to right. */
// prettier-ignore
export const operandsOf = (expression: Expression): ReadonlyArray<Expression> => {
  switch (expression.kind) {
    case 'cell':      return [expression.address]
    case 'operation': return [expression.left, expression.right]
    case 'choice':    return [...sidesOf(expression.when), expression.yes, expression.no]
    default:          return []
  }
}

/** An expression and all of its parts, each before its own. */
export const partsOf = (expression: Expression): ReadonlyArray<Expression> => [
  expression,
  ...operandsOf(expression).flatMap(partsOf),
]

const isPlace = (part: Expression): part is Place =>
  part.kind === 'register' || part.kind === 'cell' || part.kind === 'entry'

/** The places that some expressions read. A cell comes before the register that gives its address. */
export const placesIn = (expressions: ReadonlyArray<Expression>): ReadonlyArray<Place> =>
  expressions.flatMap(partsOf).filter(isPlace)

/** The expressions that an instruction works out, other than for its writes. */
export const controlsOf = ({ jump, halts, unused }: Lifted): ReadonlyArray<Expression> => [
  ...(unused ? [unused] : []),
  ...sidesOf(jump?.when),
  ...(typeof jump?.to === 'object' ? [jump.to] : []),
  ...sidesOf(halts),
]

/** Every expression that an instruction works out. */
export const expressionsOf = (lifted: Lifted): ReadonlyArray<Expression> => [
  ...(lifted.writes ?? []).flatMap(({ place, value }) => [value, ...operandsOf(place)]),
  ...controlsOf(lifted),
]

export const isRegister = (index: number, part: Expression): part is Register =>
  part.kind === 'register' && part.index === index

/** What an instruction puts in a register, if it writes it. */
export const valueFor = (index: number, { writes }: Lifted): Expression | undefined =>
  writes?.find(({ place }) => isRegister(index, place))?.value

/** The number in an expression that is a constant word. */
export const wordIn = (expression: Expression | undefined): number | undefined =>
  expression?.kind === 'constant' && typeof expression.value === 'number'
    ? expression.value
    : undefined

/** Whether an instruction halts in every state. */
export const alwaysHalts = ({ halts }: Lifted): boolean =>
  halts?.relation === '=' &&
  wordIn(halts.left) !== undefined &&
  wordIn(halts.left) === wordIn(halts.right)

/** The instruction as it runs when a register holds a constant. */
export const knowing = (index: number, known: Constant, lifted: Lifted): Lifted => {
  const inCell = (place: Cell): Cell =>
    isRegister(index, place.address) ? { kind: 'cell', address: known } : place
  const inCondition = ({ left, relation, right }: Condition): Condition => ({
    left: inside(left),
    relation,
    right: inside(right),
  })
  // prettier-ignore
  const inside = (part: Expression): Expression => {
    switch (part.kind) {
      case 'register':  return part.index === index ? known : part
      case 'cell':      return inCell(part)
      case 'operation': return { ...part, left: inside(part.left), right: inside(part.right) }
      case 'choice':    return { ...part, when: inCondition(part.when), yes: inside(part.yes), no: inside(part.no) }
      default:          return part
    }
  }
  const inJump = ({ to, when }: Jump): Jump => {
    const target = typeof to === 'number' ? to : inside(to)
    const address = typeof target === 'number' ? target : (wordIn(target) ?? -1)
    return { to: address < 0 ? target : address, when: when && inCondition(when) }
  }
  const { writes, growth, jump, halts, unused, fault } = lifted
  return {
    writes: writes?.map(({ place, value }) => ({
      place: place.kind === 'cell' ? inCell(place) : place,
      value: inside(value),
    })),
    growth,
    jump: jump && inJump(jump),
    halts: halts && inCondition(halts),
    unused: unused && inside(unused),
    fault,
  }
}
