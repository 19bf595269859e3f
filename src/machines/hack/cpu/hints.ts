/** For the usual slips in Hack assembly, the way to write what was meant. */

import { MAX_WORD, MIN_WORD } from '../layout'

/** By the text of a whole line, without its spaces. */
const HABITS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^([\w.$]+):$/, 'a label is written ($1)'],
  [/^\(([^()]+)$/, 'a label ends in a bracket: ($1)'],
  [/^\([^()]+\).+$/, 'a label takes a line of its own'],
  [/^(?:JMP|goto)$/i, 'a jump needs a computation: write 0;JMP'],
  [/^(J(?:GT|EQ|GE|LT|NE|LE))$/, 'a jump needs a computation to test, as in D;$1'],
  [/^(?:JMP|goto)@?([\w.$]+)$/, 'a jump goes to the address in A: write @$1 and then 0;JMP'],
  [/^(.+;J[A-Z]{2})[,@]?([\w.$]+)$/, 'a jump goes to the address in A: write @$2 and then $1'],
  [/^([^@]+?)[,:=](J(?:GT|EQ|GE|LT|NE|LE|MP))$/, "a jump follows a ';': write $1;$2"],
  [/^([AMD]+=)1\+([AMD])$/, 'write $1$2+1'],
]

export const hintForLine = (text: string): string | undefined => {
  const habit = HABITS.find(([pattern]) => pattern.test(text))
  return habit && text.replace(...habit)
}

export const hintForNumber = (value: number): string | undefined => {
  if (value < 0 && value > MIN_WORD) return `write @${-value} and then D=-A`
  const fits = value === MIN_WORD || (value > MAX_WORD && value <= 0xffff)
  return fits ? `for those bits, write @${~value & MAX_WORD} and then D=!A` : undefined
}

/** An operand that is neither a register nor, beside one, the 1 that the ALU can add. */
const FOREIGN = /(?<![\w.$@])@?(?![ADM](?![\w.$]))([\w.$]+)/g

/** A number or a variable must come by way of `A`, which then no longer points at `M`. */
const hintForOperand = (comp: string, dest: string, operand: string): string => {
  const register = /^\d+$/.test(operand) ? 'A' : 'M'
  if (!(dest + comp.replace(FOREIGN, '')).match(/M|A.*A/))
    return `write @${operand} and then ${dest}=${comp.replace(FOREIGN, register)}`
  const rest = `${dest}=${comp.replace(FOREIGN, 'D')}`
  return `write @${operand} and D=${register}, then set A again, and write ${rest}`
}

export const hintForComputation = (comp: string, dest: string | undefined): string | undefined => {
  const [operand, other] = Array.from(comp.matchAll(FOREIGN), ([, name]) => name)
  if (dest === undefined && comp === operand) return `to put it in A, write @${comp}`
  if (/^\w+[*/%]\w+$/.test(comp)) return 'the ALU cannot multiply or divide: use a loop'
  if (/^(A[-+&|]M|M[-+&|]A|([ADM])[-+&|]\2)$/.test(comp))
    return 'of two registers, one must be D and the other A or M'
  const isSimple = /^[-!]?@?[\w.$]+$|^@?[\w.$]+[-+&|]@?[\w.$]+$/.test(comp)
  return isSimple && operand !== undefined && other === undefined && dest !== undefined
    ? hintForOperand(comp, dest, operand)
    : undefined
}
