import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../../core/errors/invalid'
import type { Source } from '../../../core/source/source'
import { link, type Linked } from '../link'
import { parse } from '../parse'
import { explainLines } from './errors'

/** A program, or its bad lines with their hints. */
export const load = (source: Source): Loaded<Linked> =>
  pipe(parse(source), link, E.mapLeft(explainLines(source)))
