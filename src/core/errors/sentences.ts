/**
 * Sentences that name an option. The command has a flag for it, a launch a key, and the page a field.
 * So such a sentence is kept in parts, and the shell that shows it makes the words.
 */

import type { VmError } from './error'
import type { Invalid } from './invalid'

/** An option by its key, such as `maxSteps`, and perhaps a value to give it. */
export interface Mention {
  readonly option: string
  readonly value?: string | number
}

/** Words that hold only on the command line, and any that stand for them in the other shells. */
interface Variants {
  readonly onCommandLine: string
  readonly elsewhere?: string
}

export type Sentence = string | ReadonlyArray<string | Mention | Variants>

/** How a shell makes words of a sentence. */
export type Formatter = (sentence: Sentence) => string

/** The options that a sentence names, in order. */
export const optionsIn = (sentence: Sentence): ReadonlyArray<string> =>
  typeof sentence === 'string'
    ? []
    : sentence.flatMap((part) => (typeof part !== 'string' && 'option' in part ? part.option : []))

/** Joins the parts of a sentence, given a shell's name for each option. */
export const formatSentence = (
  sentence: Sentence,
  nameOf: (option: string) => string,
  variant: keyof Variants = 'elsewhere',
): string =>
  [sentence]
    .flat()
    .map((part) => {
      if (typeof part === 'string') return part
      if (!('option' in part)) return part[variant] ?? ''
      return part.value === undefined ? nameOf(part.option) : `${nameOf(part.option)} ${part.value}`
    })
    .join('')

/** `maxSteps` as `--max-steps`. */
export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

/** The words of the command line, which are also those of JSON and the library. */
export const asFlags: Formatter = (sentence) => formatSentence(sentence, flagOf, 'onCommandLine')

/** An error that keeps the parts of its message or its hint, beside their words as flags. */
export interface WithParts extends VmError {
  readonly messageParts?: Sentence
  readonly hintParts?: Sentence
}

/** The details of an error whose hint names an option. */
export const hinting = (hintParts: Sentence): Pick<WithParts, 'hint' | 'hintParts'> => ({
  hint: asFlags(hintParts),
  hintParts,
})

/** The error of an option that cannot be used. The rest of the message follows its name. */
export const badOption = (option: string, rest: string): WithParts => {
  const messageParts = [{ option }, rest]
  return { code: 'usage', message: asFlags(messageParts), messageParts }
}

/** The option that an error refuses, if it refuses one. */
export const refusedOption = ({ messageParts = '' }: WithParts): string | undefined =>
  optionsIn(messageParts)[0]

/** An error in a shell's own words. */
export const reformat = <A extends Omit<WithParts, 'code'>>(formatter: Formatter, error: A): A => ({
  ...error,
  ...(error.messageParts && { message: formatter(error.messageParts) }),
  ...(error.hintParts && { hint: formatter(error.hintParts) }),
})

/** The same, for each error of a program that did not load. */
export const reformatAll = (formatter: Formatter, { errors, count }: Invalid): Invalid => ({
  errors: errors.map((error) => reformat(formatter, error)),
  count,
})

/** An error as the library gives it: in words alone. */
export const withoutParts = ({ code, message, ...details }: WithParts): VmError => ({
  code,
  message,
  ...Object.fromEntries(
    Object.entries(details).filter(([key]) => key !== 'messageParts' && key !== 'hintParts'),
  ),
})

/** The same, for each error of a program that did not load. */
export const allWithoutParts = ({ errors, count }: Invalid): Invalid => ({
  errors: errors.map(withoutParts),
  count,
})
