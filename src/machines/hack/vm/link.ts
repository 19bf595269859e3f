import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Map, Set } from 'immutable'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { plural } from '../../../core/errors/wording'
import { separate, type Parsed, type Problem } from '../../../core/errors/problems'
import { quote } from '../../../core/errors/quoting'
import type { Span } from '../../../core/errors/span'
import { layOut } from '../../../core/source/assembly'
import { defineLabels, type Definition, type Labels } from '../../../core/source/labels'
import { syntaxError } from '../../../core/source/parsing'
import { baseName, stemOf } from '../../../core/source/paths'
import { sizeOf, STATICS } from '../layout'
import { OS_CLASSES } from '../os/classes'
import { mustDefine } from '../os/errors'
import type { Functions } from '../os/perform'
import { calleesOf, resolveCall, type Callees } from './callees'
import type { Mode } from './state'
import type { Command, Dialect, Line, Unit } from './syntax'

/** A function, or the commands of a file that come before its first function. */
export interface Scope {
  readonly name: string
  /** Absent outside a function. */
  readonly locals: number | undefined
  /** The address and the size of its file's block of statics. */
  readonly statics: { readonly first: number; readonly count: number }
  readonly lines: ReadonlyArray<Line>
  /** The address of its first command. */
  readonly start: number
  /** Whether the program is in the dialect that has no OS. */
  readonly isBare: boolean
  /** Whether `pop that` may not write below the heap. */
  readonly guardsLowRam: boolean
  /** Whether `that` may not be used while THAT holds what a null array and an index add up to. */
  readonly guardsNull: boolean
}

export interface Linked {
  readonly commands: List<{ readonly command: Command<number>; readonly scope: Scope }>
  readonly callees: Functions
  /** Each function, and each label both bare and as `Function$label`. */
  readonly labels: Map<string, number>
  /** The last label before an address. */
  readonly lastLabels: Map<number, Span>
  readonly start: { readonly pc: number; readonly mode: Mode }
  /** Whether it calls a built-in, or starts with one. */
  readonly usesBuiltIns: boolean
  /** The classes of the OS that are built in. */
  readonly builtIn: ReadonlyArray<string>
  /** Whether typed keys are pressed, for a Keyboard of the user's to see. */
  readonly pressesKeys: boolean
  readonly differsFromBare: boolean
  readonly differsFromLegacy: boolean
}

/** The scopes that have commands, in order. */
export const scopesIn = ({ commands }: Linked): ReadonlyArray<Scope> =>
  commands.toArray().flatMap(({ scope }, pc) => (scope.start === pc ? [scope] : []))

/** A scope, before the whole program is known. */
type Part = Omit<Scope, 'start' | 'isBare' | 'guardsLowRam' | 'guardsNull'> & {
  readonly file: string
}

const inNameOrder = (units: ReadonlyArray<Unit>): ReadonlyArray<Unit> =>
  units.toSorted(
    (a, b) =>
      Number(baseName(a.file) > baseName(b.file)) - Number(baseName(a.file) < baseName(b.file)),
  )

const staticsUsedBy = (lines: ReadonlyArray<Line>): number =>
  lines.reduce(
    (count, line) =>
      'segment' in line && line.segment === 'static' ? Math.max(count, line.index + 1) : count,
    0,
  )

const scopesOf = (file: string, lines: ReadonlyArray<Line>, first: number): ReadonlyArray<Part> => {
  const statics = { first, count: staticsUsedBy(lines) }
  const starts = lines.flatMap(({ op }, index) => (op === 'function' || index === 0 ? [index] : []))
  return starts.map((start, index) => {
    const head = lines[start]
    const own = lines.slice(start, starts[index + 1])
    return head?.op === 'function'
      ? { name: head.name.text, locals: head.count, statics, lines: own, file }
      : { name: stemOf(file), locals: undefined, statics, lines: own, file }
  })
}

const checkIndex = (
  command: Command<number>,
  { name, locals, statics }: Part,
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

const isCommand = (line: Line): line is Command => line.op !== 'label'

/** The labels of a scope that have another just after them. `next` is the line that follows the scope. */
const doubledIn = ({ lines }: Part, next: Line | undefined): Set<string> =>
  Set(
    lines.flatMap((line, index) =>
      line.op === 'label' && (lines[index + 1] ?? next)?.op === 'label' ? [line.name.text] : [],
    ),
  )

const resolve =
  (scope: Part, labels: Labels, doubled: Set<string>, callees: Callees, defersCalls: boolean) =>
  (command: Command): Parsed<Command<number>> => {
    if (!('to' in command)) return checkIndex(command, scope)
    if (command.op === 'call') {
      const call = resolveCall(callees, command)
      return defersCalls && E.isLeft(call)
        ? E.right({ op: 'bad-call', problem: call.left, span: command.span })
        : call
    }
    const lands = doubled.has(command.to.text) ? 'on-label' : undefined
    return pipe(
      labels.resolve(command.to),
      E.bimap(
        (problem) => ({ ...problem, note: `not a label of ${quote(scope.name)}` }),
        (to) => ({ ...command, to, lands }),
      ),
    )
  }

const definitionsIn = ({ lines }: Part, start: number): ReadonlyArray<Definition> => {
  const addresses = layOut(
    lines.map((line) => (isCommand(line) ? 1 : 0)),
    start,
  )
  return lines.flatMap((line, index) =>
    isCommand(line) ? [] : [{ name: line.name, address: addresses[index] ?? 0 }],
  )
}

const withOwnLabelsHint = (problem: Problem): Problem => ({
  ...problem,
  hint: "in a function, each 'if' and each 'while' needs labels of its own",
})

/** `Sys.init` comes first, then `Main.main` by way of the built-in OS, and then the first line. */
const startOf = (
  { defined, all }: Callees,
  first: Line | undefined,
  isBare: boolean,
): Parsed<Linked['start']> => {
  const [init, main] = [defined.addresses.get('Sys.init'), defined.addresses.get('Main.main')]
  if (init !== undefined || isBare) return E.right({ pc: init ?? 0, mode: 'entering' })
  if (main === undefined)
    return E.right({ pc: 0, mode: first?.op === 'label' ? 'on-label' : 'entering' })
  return all.has('Sys.init')
    ? E.right({ pc: main, mode: 'booting' })
    : E.left({
        code: 'undefined-label',
        message: "no function is named 'Sys.init', which must start the program",
        hint: mustDefine('Sys.init'),
      })
}

/** Lays the commands of all files end to end, and replaces each name by its address. */
export const link = (units: ReadonlyArray<Unit>, dialect: Dialect): Loaded<Linked> => {
  const [files, isBare] = [inNameOrder(units), dialect === 'bare']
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
  const callees = calleesOf(
    functions,
    files.map(({ file }) => file),
    dialect,
  )
  const isApplication = dialect === 'emulator' && functions.addresses.has('Main.main')
  const parts = scopes.map((scope, index) => {
    const definitions = definitionsIn(scope, starts[index] ?? 0)
    const labels = defineLabels(definitions)
    const doubled = isBare ? Set<string>() : doubledIn(scope, scopes[index + 1]?.lines[0])
    const resolved = scope.lines
      .filter(isCommand)
      .map(resolve(scope, labels, doubled, callees, isApplication))
    return { scope, definitions, labels, ...separate(resolved) }
  })
  const started = startOf(callees, scopes[0]?.lines[0], isBare)
  const mainSpan = scopes.find(({ name }) => name === 'Main.main')?.lines[0]?.span
  const problems = [
    ...files.flatMap((file) => file.problems),
    ...functions.duplicates,
    ...parts.flatMap((part) => [
      ...part.labels.duplicates.map(withOwnLabelsHint),
      ...part.problems,
    ]),
    ...(E.isLeft(started) ? [{ ...started.left, span: mainSpan }] : []),
  ]
  return unlessProblems(problems, () => {
    const start = E.getOrElse((): Linked['start'] => ({ pc: 0, mode: 'entering' }))(started)
    const has = (holds: (command: Command<number>) => boolean): boolean =>
      parts.some(({ items }) => items.some(holds))
    const usesBuiltIns = start.mode === 'booting' || has(({ op }) => op === 'built-in')
    const isGuarded = usesBuiltIns || isApplication
    const isGuardedAnew = isGuarded && has((one) => 'segment' in one && one.segment === 'that')
    const pressesKeys = dialect === 'emulator' && !callees.builtIn.includes('Keyboard')
    return {
      commands: List(
        parts.flatMap(({ scope: { file, ...part }, items }, index) => {
          const guardsLowRam = isGuarded && !OS_CLASSES.includes(stemOf(file))
          const guardsNull = isGuarded && dialect === 'emulator' && stemOf(file) !== 'Memory'
          const scope = { ...part, start: starts[index] ?? 0, isBare, guardsLowRam, guardsNull }
          return items.map((command) => ({ command, scope }))
        }),
      ),
      callees: callees.all,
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
      lastLabels: Map(
        parts.flatMap(({ definitions }) =>
          definitions.map(({ address, name }) => [address, name.span] as const),
        ),
      ),
      start,
      usesBuiltIns,
      builtIn: callees.builtIn,
      pressesKeys,
      differsFromLegacy:
        isGuardedAnew ||
        pressesKeys ||
        has(
          (one) => one.op === 'bad-call' || (one.op === 'built-in' && one.name === 'Memory.peek'),
        ),
      differsFromBare:
        usesBuiltIns ||
        start.mode === 'on-label' ||
        functions.addresses.has('Sys.halt') ||
        has((command) => 'lands' in command && command.lands !== undefined),
    }
  })
}
