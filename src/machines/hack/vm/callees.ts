/** Which function a name means: the user's, or a built-in. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map, Set } from 'immutable'
import { hinting, type Sentence } from '../../../core/errors/sentences'
import { listed, plural } from '../../../core/errors/wording'
import type { Parsed } from '../../../core/errors/problems'
import { didYouMean } from '../../../core/errors/spelling'
import type { Sources } from '../../../core/machine/machine'
import type { Labels } from '../../../core/source/labels'
import { stemOf } from '../../../core/source/paths'
import { builtInsOf, classOf, OS_CLASSES } from '../os/classes'
import { mustDefine } from '../os/errors'
import { peekAboveTheStack } from '../os/memory'
import type { Functions } from '../os/perform'
import { parse } from './parse'
import type { Command, Dialect } from './syntax'

export interface Callees {
  readonly defined: Labels
  /** The classes of the OS that are built in for this program. */
  readonly builtIn: ReadonlyArray<string>
  readonly isBare: boolean
  readonly all: Functions
}

/** A file that is named after a class replaces all of it. */
const builtInClasses = (files: ReadonlyArray<string>): ReadonlyArray<string> =>
  OS_CLASSES.filter((name) => files.every((file) => stemOf(file) !== name))

export const calleesOf = (
  defined: Labels,
  files: ReadonlyArray<string>,
  dialect: Dialect,
): Callees => {
  const builtIn = dialect === 'bare' ? [] : builtInClasses(files)
  const builtIns = Map(builtIn.flatMap(builtInsOf)).map((one, name) =>
    dialect === 'legacy' && name === 'Memory.peek' ? peekAboveTheStack : one,
  )
  return { defined, builtIn, isBare: dialect === 'bare', all: builtIns.merge(defined.addresses) }
}

const hintWhenBare = (name: string): Sentence => [
  "the dialect 'bare' has no built-in OS: ",
  { onCommandLine: 'leave --dialect out', elsewhere: 'choose another' },
  `, or put ${classOf(name)}.vm in the folder`,
]

const isOfTheOs = (name: string): boolean =>
  builtInsOf(classOf(name)).some(([known]) => known === name)

const hintFor = ({ all, builtIn }: Callees, name: string): string => {
  const className = classOf(name)
  const own = builtInsOf(className).map(([known]) => known)
  if (own.includes(name)) return mustDefine(name)
  return (
    didYouMean(name, all.keys()) ??
    (builtIn.includes(className)
      ? `the built-in ${className} has ${listed(
          own.map((known) => known.slice(className.length + 1)),
          'and',
        )}`
      : 'if another file defines it, run the whole folder')
  )
}

export const resolveCall = (
  callees: Callees,
  command: Command & { readonly op: 'call' },
): Parsed<Command<number>> => {
  const { to, count, span } = command
  const builtIn = callees.all.get(to.text)
  if (typeof builtIn !== 'function') {
    return pipe(
      callees.defined.resolve(to),
      E.bimap(
        (problem) =>
          callees.isBare && isOfTheOs(to.text)
            ? { ...problem, ...hinting(hintWhenBare(to.text)) }
            : { ...problem, findHint: () => hintFor(callees, to.text) },
        (address) => ({ ...command, to: address }),
      ),
    )
  }
  return count === builtIn.length
    ? E.right({ op: 'built-in', name: to.text, builtIn, span })
    : E.left({
        code: 'undefined-label',
        message: `the built-in ${to.text} takes ${plural(builtIn.length, 'argument')}, not ${count}`,
        span,
        hint:
          count === builtIn.length - 1 && /^(String|Array)\.(?!new)/.test(to.text)
            ? "a method's object is its first argument"
            : undefined,
      })
}

/** Whether some files are one program: one of them calls a function that it lacks, or replaces a class under `Main.main`. */
export const belongTogether = (sources: Sources): boolean => {
  const files = sources.map((source) => {
    const lines = parse(source).items
    return {
      own: Set(lines.flatMap((line) => (line.op === 'function' ? [line.name.text] : []))),
      called: lines.flatMap((line) => (line.op === 'call' ? [line.to.text] : [])),
    }
  })
  const defined = Set.union<string>(files.map(({ own }) => own))
  const classes = builtInClasses(sources.map(({ name }) => name))
  const builtIns = Map(classes.flatMap(builtInsOf)).deleteAll(defined)
  const boots = defined.has('Main.main') && !defined.has('Sys.init')
  return (
    (boots && classes.length < OS_CLASSES.length) ||
    files.some(({ own, called }) => called.some((name) => !own.has(name) && !builtIns.has(name)))
  )
}
