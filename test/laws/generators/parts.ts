import fc from 'fast-check'

/** Building blocks for generators of source text. */

/** `choices` are pairs of a weight and an arbitrary. */
export const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))

export const oneOf = (words) => fc.constantFrom(...words.split(' '))

/** A template whose holes are arbitraries. */
export const text = (fixed, ...holes) =>
  fc.tuple(...holes).map((filled) => String.raw({ raw: fixed }, ...filled))

export const small = fc.integer({ min: -2, max: 6 })

/** Pieces of code on lines of their own, with each of `labels` once somewhere between them. */
export const body = (piece, labels = [], maxLength = 10) =>
  fc
    .tuple(fc.array(piece, { maxLength, size: 'max' }), ...labels.map(() => fc.nat(maxLength)))
    .map(([pieces, ...places]) =>
      labels.reduce((all, label, index) => all.toSpliced(places[index], 0, label), pieces),
    )
    .map((pieces) => pieces.join('\n'))
