/** What `svm` says to a wrong call. */

import type { Command, CommanderError } from 'commander'
import * as E from 'fp-ts/Either'
import type { VmError } from '../core/errors/error'
import { invalid } from '../core/errors/invalid'
import { quote } from '../core/errors/quoting'
import { didYouMean } from '../core/errors/spelling'
import { statOf } from '../node/files'
import { rejectAs } from './load'

type Words = ReadonlyArray<string>

/** A program that asked for JSON gets JSON, also for a wrong call. */
export const wrongCall = (words: Words, error: VmError): Promise<number> => {
  const asksFor = (format: string): boolean =>
    words.some(
      (word, index) =>
        word === `--format=${format}` || (word === '--format' && words[index + 1] === format),
    )
  const formats = words[0] === 'grade' ? ['json', 'gradescope'] : ['json']
  return rejectAs(formats.find(asksFor) ?? 'text', invalid(error))
}

/** A word where a command belongs: after `help`, or first if it is no file but nearly a command. */
export const misspeltCommand = (svm: Command, [first = '', topic]: Words): VmError | undefined => {
  const names = svm.commands.map((command) => command.name())
  if (first === 'help') {
    if (topic === undefined || topic.startsWith('-') || names.includes(topic)) return undefined
    const hint = didYouMean(topic, names) ?? "'svm --help' lists them"
    return { code: 'usage', message: `${quote(topic)} is not a command`, hint }
  }
  const isWord = /^[a-z]+$/i.test(first) && !names.includes(first) && E.isLeft(statOf(first))
  const hint = isWord ? didYouMean(first, [...names, 'help']) : undefined
  return hint === undefined
    ? undefined
    : { code: 'usage', message: `${quote(first)} is not a command or a file`, hint }
}

/** One of commander's complaints, with its own suggestion or else the right form of the call. */
export const explain = (svm: Command, [first]: Words, error: CommanderError): VmError => {
  const [message = '', suggestion] = error.message.replace(/^error: /, '').split('\n')
  const command = svm.commands.find((one) => one.name() === first)
  const form = command
    ? `the call is 'svm ${first} ${command.usage()}'; 'svm ${first} --help' lists the options`
    : "'svm --help' shows how to call it"
  return { code: 'usage', message, hint: suggestion?.replace(/^\(D(.*)\)$/, 'd$1') ?? form }
}
