/** From the Jack and VM files of a program to its commands. A class that has both runs its VM file. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Map, Set } from 'immutable'
import { invalid, unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { fewOf, grouped } from '../../../core/errors/wording'
import { separate, type Parsed, type Problem } from '../../../core/errors/problems'
import { clip, printable } from '../../../core/errors/quoting'
import type { Warning } from '../../../core/errors/warnings'
import type { Compiler, Sources } from '../../../core/machine/machine'
import type { Traced } from '../../../core/machine/source-level'
import { isOneOf, withoutComments } from '../../../core/source/lexicon'
import { baseName, stemOf } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { link, type Linked } from '../vm/link'
import { parse, parseLine } from '../vm/parse'
import { DIALECTS, type Line, type Unit } from '../vm/syntax'
import { compileAll, isJack, JACK, type Compilation, type Compiled } from './compiler'
import type { Generated } from './compiler/generate'
import { lexicon } from './lexicon'

export interface Built {
  readonly linked: Linked
  /** By address, for the commands that have a Jack source. */
  readonly generated: ReadonlyArray<Generated | undefined>
  readonly signatures: Compilation['signatures']
  /** Whether its Jack classes all run from their source, and `Main` is not VM code. */
  readonly isOpened: boolean
  readonly notes: ReadonlyArray<string>
  readonly staleNotes: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<Warning>
}

/** With each character of a string counted as one, this many fit in a 1 GB heap. */
const MAX_TOKENS = 1_500_000

const tokenCount = ({ text }: Source): number =>
  (withoutComments(lexicon, text).match(lexicon.token) ?? []).reduce(
    (count, token) => count + (token.startsWith('"') ? token.length : 1),
    0,
  )

const compileWithin = (sources: Sources): Loaded<Compilation> => {
  const classes = sources.filter(isJack)
  const isOver = (measure: (source: Source) => number): boolean =>
    classes.reduce((sum, source) => sum + measure(source), 0) > MAX_TOKENS
  const message = `the Jack source is over the limit of ${grouped(MAX_TOKENS)} words, marks and characters of strings`
  return isOver(({ text }) => text.length) && isOver(tokenCount)
    ? E.left(invalid({ code: 'too-large', message, file: classes.at(-1)?.name }))
    : E.right(compileAll(sources))
}

/** A command's words stand at its statement, and the name in a `call` at that call. */
const toLine = ({ text, span, call }: Generated): Parsed<Line> => {
  const [head = '', ...words] = text.split(' ')
  const operands = words.map((word) => ({ text: word, span: call?.span ?? span }))
  return pipe(
    parseLine({ head: { text: head, span }, operands, span }),
    E.mapLeft(({ message }): Problem => ({
      code: 'too-large',
      message: `this compiles to '${clip(text)}', for which the VM has no room`,
      note: message,
      span,
    })),
  )
}

const unitOf = (file: string, { commands }: Compiled): Unit => ({
  file,
  ...separate(commands.map(toLine)),
})

/** A text for each line, in which a label is known by its place and not by its name. */
const shapeOf = (lines: ReadonlyArray<Line>): ReadonlyArray<string> => {
  const starts = lines.flatMap(({ op }, at) => (op === 'function' || at === 0 ? [at] : []))
  return starts.flatMap((start, index) => {
    const own = lines.slice(start, starts[index + 1])
    const places = Map(
      own.flatMap((line, at) => (line.op === 'label' ? [[line.name.text, at]] : [])),
    )
    return own.map((line) => {
      if (line.op === 'call') return `call ${line.to.text} ${line.count}`
      if (line.op === 'function') return `function ${line.name.text} ${line.count}`
      if ('segment' in line) return `${line.op} ${line.segment} ${line.index}`
      return 'to' in line ? `${line.op} ${places.get(line.to.text)}` : line.op
    })
  })
}

/** A file as it is linked, and the Jack class whose commands it has. */
interface Member {
  readonly unit: Unit
  readonly compiled?: Compiled
  readonly note?: string
}

const traced = (unit: Unit, { commands }: Compiled): Unit => ({
  ...unit,
  items: unit.items.map((line, at) => {
    const span: Traced = { ...line.span, origin: commands[at]?.span }
    return { ...line, span }
  }),
})

const withSource = (unit: Unit, file: string, result: E.Either<unknown, Compiled>): Member => {
  if (
    E.isRight(result) &&
    shapeOf(unit.items).join() === shapeOf(unitOf(file, result.right).items).join()
  )
    return { unit: traced(unit, result.right), compiled: result.right }
  const relation = E.isLeft(result) ? 'does not compile' : 'compiles to other commands'
  const [code, source] = [unit.file, file].map((name) => printable(baseName(name)))
  return {
    unit,
    note: `${code} runs as it is, but ${source} ${relation}; to run the source, name ${printable(file)}`,
  }
}

const membersOf = (sources: Sources, { classes }: Compilation): Loaded<ReadonlyArray<Member>> => {
  const code = sources.filter((source) => !isJack(source)).map(parse)
  const stems = Set(code.map(({ file }) => stemOf(file)))
  const [alone, beside] = classes.partition((_, file) => stems.has(stemOf(file)))
  const sourcesByStem = beside.mapEntries(([file, result]) => [stemOf(file), { file, result }])
  const errors = alone.toArray().flatMap(([, result]) => (E.isLeft(result) ? result.left : []))
  return unlessProblems(
    errors.length > 0 ? [...errors, ...code.flatMap((unit) => unit.problems)] : [],
    () => [
      ...code.map((unit) => {
        const source = sourcesByStem.get(stemOf(unit.file))
        return source ? withSource(unit, source.file, source.result) : { unit }
      }),
      ...alone
        .toArray()
        .flatMap(([file, result]) =>
          E.isRight(result) ? [{ unit: unitOf(file, result.right), compiled: result.right }] : [],
        ),
    ],
  )
}

/** Where some classes run their VM files, one without may pass for the work of the same compiler. */
const compiledAmong = (sources: Sources): ReadonlyArray<string> => {
  const [code, classes] = List(sources).partition(isJack)
  const stems = Set(code.map(({ name }) => stemOf(name)))
  const [alone, beside] = classes.partition(({ name }) => stems.has(stemOf(name)))
  const names = alone.map(({ name }) => printable(baseName(name))).toArray()
  return alone.isEmpty() || beside.isEmpty()
    ? []
    : [`svm compiled ${fewOf(names)}, for which there is no .vm file`]
}

const NO_MAIN = 'there is no Main.main, so the run starts at the first subroutine'

const builtFrom = (
  sources: Sources,
  members: ReadonlyArray<Member>,
  { signatures }: Compilation,
  linked: Linked,
): Built => {
  const stems = Set(sources.filter(isJack).map(({ name }) => stemOf(name)))
  const isOpened =
    !stems.isEmpty() &&
    sources.every((one) => isJack(one) || !stems.add('Main').has(stemOf(one.name)))
  const functions = List(members)
    .flatMap(({ compiled }) => compiled?.commands ?? [])
    .filterNot(({ text }) => text.startsWith('label '))
    .groupBy(({ scope }) => scope.name)
  const staleNotes = members.flatMap(({ note }) => note ?? [])
  const startsNowhere =
    isOpened && !linked.labels.has('Main.main') && !linked.labels.has('Sys.init')
  return {
    linked,
    generated: linked.commands
      .toArray()
      .map(({ scope }, pc) => functions.get(scope.name)?.get(pc - scope.start)),
    signatures,
    isOpened,
    staleNotes,
    notes: [...staleNotes, ...compiledAmong(sources), ...(startsNowhere ? [NO_MAIN] : [])],
    // Whoever compiled a class has been warned already.
    warnings: members.flatMap(({ unit, compiled }) =>
      (compiled?.warnings ?? []).map((one): Warning =>
        isJack({ name: unit.file }) ? one : { ...one, level: 'doubt' },
      ),
    ),
  }
}

export const build = (sources: Sources, dialect = ''): Loaded<Built> =>
  pipe(
    compileWithin(sources),
    E.bindTo('compilation'),
    E.bind('members', ({ compilation }) => membersOf(sources, compilation)),
    E.bind('linked', ({ members }) =>
      link(
        members.map(({ unit }) => unit),
        isOneOf(DIALECTS)(dialect) ? dialect : DIALECTS[0],
      ),
    ),
    E.map(({ compilation, members, linked }) => builtFrom(sources, members, compilation, linked)),
  )

/** The commands of a program, if it loads. */
export const linkedOf = (sources: Sources, dialect: string | undefined): Linked | undefined => {
  const built = build(sources, dialect)
  return E.isRight(built) ? built.right.linked : undefined
}

export const compile: Compiler['compile'] = (wanted, program) =>
  E.flatMap(compileWithin(program), ({ classes }) => {
    const results = wanted.map(({ name }) => ({ name, result: classes.get(name, E.left([])) }))
    const done = results.flatMap(({ name, result }) =>
      E.isRight(result) ? [{ name, ...result.right }] : [],
    )
    return unlessProblems(
      results.flatMap(({ result }) => (E.isLeft(result) ? result.left : [])),
      () => ({
        files: done.map(({ name, commands }) => ({
          name: `${name.slice(0, -JACK.length)}.vm`,
          text: commands.map(({ text }) => `${text}\n`).join(''),
        })),
        warnings: done.flatMap(({ warnings }) => warnings),
      }),
    )
  })
