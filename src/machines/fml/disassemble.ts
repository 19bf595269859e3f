import * as O from 'fp-ts/Option'
import { makeBy, unfold } from 'fp-ts/ReadonlyArray'
import type { Image } from './assemble'
import { decode, encode, hasArgument, sizeOf } from './isa'

export const LONGEST_INSTRUCTION = 3

export interface Disassembly {
  readonly text: string
  readonly size: number
  /** Whether the assembler would give these words for this text. */
  readonly isExact: boolean
}

/** The instruction that some words start with. A word that starts none is raw data. */
export const disassembleOne = ([word = 0, ...rest]: ReadonlyArray<number>): Disassembly => {
  const form = decode(word)
  if (form === undefined || sizeOf(form) > rest.length + 1) {
    return { text: `:${word}`, size: 1, isExact: true }
  }
  const operands = form.modes.map((mode, index) =>
    mode.replace('A', String(rest[form.modes.slice(0, index).filter(hasArgument).length])),
  )
  const isExact = encode(form) === word && form.modes.filter((mode) => mode === 'A').length < 2
  return { text: [form.op, ...operands].join(' '), size: sizeOf(form), isExact }
}

/** Each instruction of an image and its address, read from the first word on. */
export const sweep = ({
  base,
  words,
}: Image): ReadonlyArray<Disassembly & { readonly address: number }> => {
  const all = words.toArray()
  return unfold(0, (offset) => {
    if (offset >= all.length) return O.none
    const { text, size, isExact } = disassembleOne(all.slice(offset, offset + LONGEST_INSTRUCTION))
    return O.some([{ text, size, isExact, address: base + offset }, offset + size] as const)
  })
}

const line = (code: string, comment: string): string => `${code.padEnd(20)} % ${comment}\n`

/** Source that assembles to the image's words. Each line's comment is its address. */
export const disassemble = (image: Image): string =>
  [
    ...(image.base === 0 ? [] : [`% assemble with --base ${image.base}\n`]),
    ...sweep(image).flatMap(({ text, size, isExact, address }) =>
      isExact
        ? [line(text, String(address))]
        : makeBy(size, (offset) =>
            line(
              `:${image.words.get(address - image.base + offset)}`,
              `${address + offset}${offset === 0 ? `: ${text}` : ''}`,
            ),
          ),
    ),
  ].join('')
