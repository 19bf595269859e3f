import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Map, Set } from 'immutable'
import { plural } from '../../core/errors/phrases'
import {
  separate,
  unlessProblems,
  type Loaded,
  type Parsed,
  type Problem,
} from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Sources } from '../../core/machine/machine'
import { layOut } from '../../core/source/assembly'
import { defineLabels, type Labels } from '../../core/source/labels'
import { syntaxError } from '../../core/source/parsing'
import { baseName, stemOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { sizeOf, STATICS } from './layout'
import { parse } from './parse'
import type { Command, Line } from './syntax'

/** A function, or the commands of a file that come before its first function. */
export interface Scope {
  readonly name: string
  /** Absent outside a function. */
  readonly locals: number | undefined
  /** The address and the size of its file's block of statics. */
  readonly statics: { readonly first: number; readonly count: number }
  readonly lines: ReadonlyArray<Line>
}

export interface Linked {
  readonly commands: List<{ readonly command: Command<number>; readonly scope: Scope }>
  readonly functions: Map<string, number>
  /** Each function, and each label both bare and as `Function$label`. */
  readonly labels: Map<string, number>
}

const inNameOrder = (sources: Sources): ReadonlyArray<Source> =>
  sources.toSorted(
    (a, b) =>
      Number(baseName(a.name) > baseName(b.name)) - Number(baseName(a.name) < baseName(b.name)),
  )

const staticsUsedBy = (lines: ReadonlyArray<Line>): number =>
  lines.reduce(
    (count, line) =>
      'segment' in line && line.segment === 'static' ? Math.max(count, line.index + 1) : count,
    0,
  )

const scopesOf = (
  file: string,
  lines: ReadonlyArray<Line>,
  first: number,
): ReadonlyArray<Scope> => {
  const statics = { first, count: staticsUsedBy(lines) }
  const starts = lines.flatMap(({ op }, index) => (op === 'function' || index === 0 ? [index] : []))
  return starts.map((start, index) => {
    const head = lines[start]
    const own = lines.slice(start, starts[index + 1])
    return head?.op === 'function'
      ? { name: head.name.text, locals: head.count, statics, lines: own }
      : { name: stemOf(file), locals: undefined, statics, lines: own }
  })
}

const OS_CLASSES = /^(Array|Keyboard|Math|Memory|Output|Screen|String|Sys)\./

/** A slip in the name of an OS function is only a slip if the program has that class. */
const explainMissing =
  (name: string, { addresses }: Labels) =>
  (problem: Problem): Problem => ({
    ...problem,
    findHint: () => {
      const [prefix, className] = OS_CLASSES.exec(name) ?? []
      if (prefix === undefined)
        return problem.findHint?.() ?? 'if another file defines it, run the whole folder'
      const hasClass = addresses.some((_, known) => known.startsWith(prefix))
      return (
        (hasClass ? problem.findHint?.() : undefined) ??
        `${className} is part of the Jack OS, which is not built in: put the OS's .vm files in the folder, and run the folder`
      )
    },
  })

const checkIndex = (
  command: Command<number>,
  { name, locals, statics }: Scope,
): Parsed<Command<number>> => {
  if (!('segment' in command)) return E.right(command)
  const { segment, index, span } = command
  if (segment === 'local' && locals !== undefined && index >= locals) {
    return syntaxError(
      span,
      `there is no local ${index}: ${quote(name)} declares ${plural(locals, 'local')}`,
    )
  }
  return segment === 'static' && statics.first + index > STATICS.last
    ? syntaxError(
        span,
        `the program's files need more than the ${sizeOf(STATICS)} static cells that there are`,
      )
    : E.right(command)
}

const resolve =
  (scope: Scope, labels: Labels, functions: Labels) =>
  (command: Command): Parsed<Command<number>> => {
    if (!('to' in command)) return checkIndex(command, scope)
    const found =
      command.op === 'call'
        ? pipe(functions.resolve(command.to), E.mapLeft(explainMissing(command.to.text, functions)))
        : pipe(
            labels.resolve(command.to),
            E.mapLeft((problem) => ({ ...problem, note: `not a label of ${quote(scope.name)}` })),
          )
    return pipe(
      found,
      E.map((to) => ({ ...command, to })),
    )
  }

const isCommand = (line: Line): line is Command => line.op !== 'label'

const labelsOf = ({ lines }: Scope, start: number): Labels => {
  const addresses = layOut(
    lines.map((line) => (isCommand(line) ? 1 : 0)),
    start,
  )
  return defineLabels(
    lines.flatMap((line, index) =>
      isCommand(line) ? [] : [{ name: line.name, address: addresses[index] ?? 0 }],
    ),
  )
}

/** Parses every file, lays the commands end to end, and replaces each name by its address. */
export const link = (sources: Sources): Loaded<Linked> => {
  const files = inNameOrder(sources).map((source) => ({ file: source.name, ...parse(source) }))
  const blocks = layOut(
    files.map(({ items }) => staticsUsedBy(items)),
    STATICS.first,
  )
  const scopes = files.flatMap(({ file, items }, index) =>
    scopesOf(file, items, blocks[index] ?? 0),
  )
  const starts = layOut(scopes.map(({ lines }) => lines.filter(isCommand).length))
  const functions = defineLabels(
    scopes.flatMap(({ lines: [head] }, index) =>
      head?.op === 'function' ? [{ name: head.name, address: starts[index] ?? 0 }] : [],
    ),
    'function',
  )
  const parts = scopes.map((scope, index) => {
    const labels = labelsOf(scope, starts[index] ?? 0)
    return {
      scope,
      labels,
      ...separate(scope.lines.filter(isCommand).map(resolve(scope, labels, functions))),
    }
  })
  const problems = [
    ...files.flatMap((file) => file.problems),
    ...functions.duplicates,
    ...parts.flatMap((part) => [...part.labels.duplicates, ...part.problems]),
  ]
  return unlessProblems(problems, () => ({
    commands: List(
      parts.flatMap(({ scope, items }) => items.map((command) => ({ command, scope }))),
    ),
    functions: functions.addresses,
    labels: Map(
      parts
        .toReversed()
        .flatMap(({ scope, labels }) =>
          labels.addresses
            .toArray()
            .flatMap(([name, address]) => [
              [name, address] as const,
              [`${scope.name}$${name}`, address] as const,
            ]),
        ),
    ).merge(functions.addresses),
  }))
}

/** Whether some files are one program: one of them calls a function that it lacks. */
export const belongTogether = (sources: Sources): boolean =>
  sources.some((source) => {
    const lines = parse(source).items
    const own = Set(lines.flatMap((line) => (line.op === 'function' ? [line.name.text] : [])))
    return lines.some((line) => line.op === 'call' && !own.has(line.to.text))
  })
