/** Carries what the user has asked for over to a later version of the program. */

import * as E from 'fp-ts/Either'
import { Map, type List } from 'immutable'
import { plural, type Lines } from '../../core/errors/wording'
import { showPlace, spanText } from '../../core/errors/places'
import { quote } from '../../core/errors/quoting'
import type { Listed } from '../../core/machine/machine'
import type { Setup } from '../../core/run/setup'
import { follow, followLines } from '../../core/source/versions'
import { arrive } from './arrival'
import { makeBreakpoint, nameOf, showBreakpoint, type Breakpoint } from './breakpoints'
import { editsOf } from './edits'
import { said } from './events'
import type { Place } from './places'
import { framed, makeDebugger, type Debugger, type Reply } from './state'

/** For each file that a breakpoint is in, the new number of each old line. */
type NewLines = Map<string, Map<number, number>>

const newLines = (before: Setup, after: Setup, breakpoints: List<Breakpoint>): NewLines =>
  Map(
    before.sources
      .filter(({ name }) => breakpoints.some((one) => 'at' in one && one.at.span?.file === name))
      .flatMap(({ name, text }) => {
        const later = after.sources.find((source) => source.name === name)
        return later ? [[name, followLines(after.machine.lexicon, text, later.text)] as const] : []
      }),
  )

const onLine = ({ program }: Setup, file: string, line?: number): ReadonlyArray<Listed> =>
  program.listing.filter(({ span }) => span.file === file && span.line === line)

/** A breakpoint follows its line, and then its instruction among those of the line. */
const movedPlace = (
  before: Setup,
  after: Setup,
  lines: NewLines,
  { pc, span }: Place,
): E.Either<string, Place> => {
  if (span === undefined) return E.right({ pc })
  const olds = onLine(before, span.file, span.line)
  const news = onLine(after, span.file, lines.get(span.file)?.get(span.line))
  const texts = (all: ReadonlyArray<Listed>): Lines => all.map((one) => spanText(one.span))
  const place = follow(texts(olds), texts(news)).get(olds.findIndex((old) => old.pc === pc) + 1)
  return E.fromNullable(
    `${quote(spanText(span))} of ${showPlace(span)} is not found in the new text`,
  )(news[(place ?? 0) - 1])
}

/** The debugger at the start of another setup. An edit belongs to a step of the old run, so it goes. */
export const reloaded = (
  { timeline, breakpoints, nextBreakpoint, displays, showsDecisions, formatter }: Debugger,
  fresh: Setup,
): Reply => {
  const before = timeline.setup
  const setup =
    (fresh.options.input ?? before.options.input) ? fresh : { ...fresh, tape: before.tape }
  const lines = newLines(before, setup, breakpoints)
  const carriedOver = (old: Breakpoint): E.Either<string, Breakpoint> =>
    'at' in old
      ? E.flatMap(movedPlace(before, setup, lines, old.at), (at) =>
          makeBreakpoint(setup, old.id, { ...old, at }),
        )
      : makeBreakpoint(setup, old.id, old)
  const tried = breakpoints.map((old) => [old, carriedOver(old)] as const)
  const kept = tried.flatMap(([, made]) => (E.isRight(made) ? [made.right] : []))
  const dropped = editsOf(fresh).isEmpty() ? editsOf(before).size : 0
  return framed(
    [
      said([
        `reloaded${dropped > 0 ? `, without ${plural(dropped, 'edit')}` : ''}`,
        ...tried.map(([old, made]) =>
          E.isRight(made) ? showBreakpoint(made.right) : `dropped ${nameOf(old)}: ${made.left}`,
        ),
      ]),
    ],
    arrive(
      {
        ...makeDebugger(setup),
        breakpoints: kept,
        nextBreakpoint,
        displays,
        showsDecisions,
        formatter,
      },
      false,
    ),
  )
}
