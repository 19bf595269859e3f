import * as E from 'fp-ts/Either'
import { listed } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import { locationNames } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { findVerb, usageOf, VERBS, type Verb } from './verbs'
import { given, say, type Action } from './state'

const helpLine = (verb: Verb): string =>
  `  ${usageOf(verb).padEnd(30)}${(verb.aliases[0] ?? '').padEnd(5)}${verb.summary}`

export const help =
  (text: string): Action =>
  (debug) => {
    if (text !== '')
      return given(debug, findVerb(text), (verb) =>
        say(debug, [
          helpLine(verb),
          ...verb.examples.map(
            (example, index) => `  ${index === 0 ? 'for example:' : ''.padEnd(12)} ${example}`,
          ),
        ]),
      )
    const examples = locationNames(debug.timeline.setup.program).slice(0, 8).map(printable)
    return say(debug, [
      ...VERBS.map(helpLine),
      `A LOC is a location such as ${listed(examples)}.`,
      'A COND is A OP B, where each side is a location or a value, and OP is == != < <= > or >=.',
      "An empty line repeats a command. 'help COMMAND' gives examples.",
    ])
  }

const candidates = (program: Program, words: ReadonlyArray<string>): Iterable<string> => {
  const names = VERBS.map(({ name }) => name)
  const verb = findVerb(words[0] ?? '')
  if (words.length === 1) return names
  if (E.isLeft(verb)) return []
  const { name, takes } = verb.right
  if (name === 'help') return names
  if (takes.includes('PLACE') && words.length === 2) return program.labels.keys()
  if (/LOC|COND/.test(takes)) return locationNames(program)
  return name === 'goto' || name === 'diff' ? ['start', 'end'] : []
}

/** The ways to finish the last word of a line, and that word. */
export const complete = (
  program: Program,
  line: string,
): readonly [ReadonlyArray<string>, string] => {
  const words = line.trimStart().split(/\s+/)
  const last = words.at(-1) ?? ''
  const matches = Array.from(candidates(program, words)).filter(
    (name) => name.startsWith(last) && printable(name) === name,
  )
  return [matches.toSorted(), last]
}
