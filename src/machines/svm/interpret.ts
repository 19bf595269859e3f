import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { mapFst } from 'fp-ts/ReadonlyTuple'
import type { List } from 'immutable'
import type { Source } from '../../core/source/source'
import { handout } from './dialect'
import { dump } from './dump'
import type { SvmError } from './errors'
import { link } from './link'
import { parse } from './parse'
import { runProgram } from './run'
import { initialState } from './state'

/** The dump at the end of a run, and the error that ended it, if any. */
export type Ended = readonly [dump: string, error: SvmError | undefined]

/** The whole job: from a source and a memory size, to the end of its run or its bad lines. */
export const interpret = (
  source: Source,
  cells: number,
  dialect = handout,
): E.Either<List<SvmError>, Ended> =>
  pipe(parse(source), link, E.map(runProgram(initialState(cells), dialect)), E.map(mapFst(dump)))
