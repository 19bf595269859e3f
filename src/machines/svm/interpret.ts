import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/problems'
import { makeSource } from '../../core/source/source'
import { handout } from './dialect'
import { dump } from './dump'
import { link } from './link'
import { parse } from './parse'
import { runProgram } from './run'
import { initialState } from './state'

/** The whole job: from a program's text and a memory size, to the dump or the errors. */
export const interpret = (text: string, cells: number, dialect = handout): Loaded<string> =>
  pipe(
    parse(makeSource('program', text)),
    link,
    E.flatMap(runProgram(initialState(cells), dialect)),
    E.map(dump),
  )
