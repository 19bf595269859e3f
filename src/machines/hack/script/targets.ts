/** What a script reads: values, the machine's cells, the time and the text variables. */

import * as E from 'fp-ts/Either'
import type { Span } from '../../../core/errors/span'
import { locate } from '../../../core/machine/locate'
import { failAt, goOn, type Action, type Context, type Playback } from './playback'
import { textVariable, TIME, type Condition } from './syntax'

type Operand = Condition['left']

/** All of a playback that an operand can depend on. */
type Moment = Pick<Playback, 'here' | 'position'>

/** Reads an operand. A cell that its pointer has moved outside the RAM gives `NaN`. */
export const read = ({ setup }: Context, operand: Operand): ((at: Moment) => number | string) => {
  if (typeof operand === 'number') return () => operand
  if (operand === TIME) return ({ here }) => here.steps
  const variable = textVariable(operand)
  if (variable) return ({ position }) => position[variable]
  const found = locate(setup.program, operand)
  return ({ here }) => (E.isRight(found) ? Number(found.right.read(here.state)) : NaN)
}

/** Fails if one of some operands is such a cell. */
export const checkReadable =
  (context: Context, operands: ReadonlyArray<Operand>, span: Span): Action =>
  (playback) => {
    const lost = operands.find((operand) => Number.isNaN(read(context, operand)(playback)))
    return lost === undefined
      ? goOn(playback)
      : failAt(playback, span, `${lost} is outside the RAM`)
  }

const isOnText = ({ left }: Condition): boolean => textVariable(String(left)) !== undefined

/** The operands of a condition. What a text variable is compared with is just a word. */
export const operandsOf = (condition: Condition): ReadonlyArray<Operand> =>
  isOnText(condition) ? [condition.left] : [condition.left, condition.right]

/** Tests a condition. None holds of a cell that is outside the RAM. */
export const holds = (context: Context, condition: Condition): ((at: Moment) => boolean) => {
  const { comparison } = condition
  const left = read(context, condition.left)
  if (isOnText(condition)) return (at) => (left(at) === condition.right) === (comparison === '=')
  const right = read(context, condition.right)
  const [ifLess, ifEqual, ifGreater] = [...'<=>'].map((sign) => comparison.includes(sign))
  return (at) => {
    const [a, b] = [left(at), right(at)]
    return Boolean(a < b ? ifLess : a > b ? ifGreater : a === b && ifEqual)
  }
}
