import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Invalid } from '../core/errors/invalid'
import { allWithoutParts } from '../core/errors/sentences'
import * as W from '../core/run/work'
import { withLanguage } from '../machines/languages'
import { fixesOf } from '../tools/suspects/report'
import { ownSuite } from '../tools/suspects/suite'
import { searchSuspects } from '../tools/suspects/suspects'
import { HIDDEN, type Program } from './program'

interface Fix {
  readonly from: number
  readonly to: number
  readonly lines: ReadonlyArray<string>
}

/** A line that may be why a program fails. Its fix, if it has one, has been run and passes every case. */
export interface Suspect {
  readonly file: string
  readonly line: number
  readonly reason: string
  readonly fix: Fix | undefined
  /** In the place of `fix`, if it takes several. They are in order, and numbered as the program is. */
  readonly edits?: ReadonlyArray<Fix>
}

/** The lines most likely at fault, best first, and the number of cases that this rests on. */
export interface Suspects {
  readonly cases: number
  readonly failed: number
  readonly suspects: ReadonlyArray<Suspect>
}

/** A pure function has no clock. A student's program takes some seconds for this many edits. */
const MAX_EDITS = 20_000

/** With the default, pairs of edits get about the effort that the command gives them. */
const EFFORT_OF_AN_EDIT = 10_000

/** Holds a program to the cases in its comments, and names the lines most likely at fault. */
export const suspects = (program: Program, maxEdits = MAX_EDITS): E.Either<Invalid, Suspects> => {
  const { machine, sources, options } = program[HIDDEN]
  const suite = ownSuite(withLanguage(machine), sources, options)
  return pipe(
    W.finish(searchSuspects(suite, sources, { effort: EFFORT_OF_AN_EDIT * maxEdits, maxEdits })),
    E.mapLeft(allWithoutParts),
    E.map(({ cases, failed, suspects: all }) => ({
      cases,
      failed,
      suspects: all.map((suspect) => {
        const {
          span: { file, line },
          reason,
        } = suspect
        return { file, line, reason, fix: undefined, ...fixesOf(suspect) }
      }),
    })),
  )
}
