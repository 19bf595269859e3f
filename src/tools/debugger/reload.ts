/** Carries what the user has asked for over to a later version of the program. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { plural } from '../../core/errors/phrases'
import { spanText } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import type { Listed } from '../../core/machine/machine'
import type { Setup } from '../../core/run/setup'
import { arrive } from './arrival'
import { makeBreakpoint, nameOf, showBreakpoint, type Breakpoint } from './breakpoints'
import { editsOf } from './edits'
import { said } from './events'
import type { Place, Where } from './places'
import { framed, makeDebugger, type Debugger, type Reply } from './state'

const alike = ({ program }: Setup, old: Span): List<Listed> =>
  List(
    program.listing.filter(
      ({ span }) => span.file === old.file && spanText(span) === spanText(old),
    ),
  )

/** A breakpoint moves with its instruction. If that is gone, it stays on its line. */
const movedPlace = (before: Setup, after: Setup, { pc, span }: Place): Where => {
  if (span === undefined) return { pc }
  const [olds, news] = [alike(before, span), alike(after, span)]
  const same =
    olds.size === news.size ? news.get(olds.findIndex((old) => old.pc === pc)) : undefined
  const nearest =
    news.size > olds.size ? news.minBy((one) => Math.abs(one.span.line - span.line)) : undefined
  return same ?? nearest ?? { file: span.file, line: span.line }
}

const carriedOver = (before: Setup, after: Setup, old: Breakpoint): E.Either<string, Breakpoint> =>
  makeBreakpoint(
    after,
    old.id,
    'at' in old ? { ...old, at: movedPlace(before, after, old.at) } : old,
  )

/** The debugger at the start of another setup. An edit belongs to a step of the old run, so it goes. */
export const reloaded = (
  { timeline, breakpoints, nextBreakpoint, displays, showsDecisions }: Debugger,
  fresh: Setup,
): Reply => {
  const before = timeline.setup
  const setup = fresh.options.input ? fresh : { ...fresh, tape: before.tape }
  const tried = breakpoints.map((old) => [old, carriedOver(before, setup, old)] as const)
  const kept = tried.flatMap(([, made]) => (E.isRight(made) ? [made.right] : []))
  const dropped = editsOf(fresh).isEmpty() ? editsOf(before).size : 0
  return framed(
    [
      said([
        `reloaded${dropped > 0 ? `, without ${plural(dropped, 'edit')}` : ''}`,
        ...tried.map(([old, made]) =>
          E.isRight(made) ? showBreakpoint(made.right) : `deleted ${nameOf(old)}: ${made.left}`,
        ),
      ]),
    ],
    arrive(
      { ...makeDebugger(setup), breakpoints: kept, nextBreakpoint, displays, showsDecisions },
      false,
    ),
  )
}
