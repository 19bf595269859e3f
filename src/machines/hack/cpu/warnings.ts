/** What assembles, but is seldom what its author meant. */

import { quote } from '../../../core/errors/quoting'
import type { Warning } from '../../../core/errors/warnings'
import type { Token } from '../../../core/source/lexicon'
import type { Image } from './assemble'
import { Bit, has, isPredefined } from './isa'
import { wordAt } from './state'

const onVariable = (
  { labels }: Image,
  { text, span }: Token,
  next: number,
): ReadonlyArray<Warning> => {
  if (has(next, Bit.Jump) && !has(next, Bit.WriteA)) {
    const message = `no label is named ${quote(text)}, so this jumps to the address of a variable`
    return [
      { level: 'slip', code: 'undefined-label', message, span, misspelt: [text, labels.keySeq()] },
    ]
  }
  const message = `${quote(text)} is a new variable`
  if (/[-+]\d+$|[+*[]/.test(text))
    return [{ level: 'slip', code: 'syntax', message, span, hint: "'@' computes nothing" }]
  return isPredefined(text.toUpperCase())
    ? [
        {
          level: 'doubt',
          code: 'syntax',
          message,
          span,
          hint: `did you mean ${quote(text.toUpperCase())}?`,
        },
      ]
    : []
}

const WRITES_AND_JUMPS = {
  level: 'slip',
  code: 'syntax',
  message: 'this writes A and jumps: the emulator goes to the new A, and the hardware to the old',
  hint: 'put the jump on a line of its own',
} as const

export const warningsOf = (image: Image): ReadonlyArray<Warning> =>
  image.instructions.flatMap(({ word, span }, address) => {
    if (typeof word === 'number')
      return has(word, Bit.WriteA) && has(word, Bit.Jump) ? [{ ...WRITES_AND_JUMPS, span }] : []
    const isVariable = image.cells.has(word.text) && !isPredefined(word.text)
    return isVariable ? onVariable(image, word, wordAt(image.rom, address + 1)) : []
  })
