/** Reads a rubric, and the model answers that it names. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map } from 'immutable'
import { invalid, unlessProblems, type Loaded } from '../../core/errors/invalid'
import { separate, type Parsed } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Machines, Sources } from '../../core/machine/machine'
import { folderOf, readSource, type Files } from '../loading/files'
import type { Assignment } from './assignment'
import type { Like } from './like'
import { parseRubric, type Rubric } from './rubric'

const likesOf = ({ cases }: Rubric): ReadonlyArray<Like> => cases.flatMap(({ likes }) => likes)

const readModels = (files: Files, rubric: Rubric): Loaded<Map<string, Sources>> => {
  const { items, problems } = separate(
    likesOf(rubric).map((like): Parsed<readonly [string, Sources]> =>
      pipe(
        readSource(files, files.pathIn(folderOf(files, rubric.file), like.file)),
        E.bimap(
          (error) => ({
            ...error,
            span: like.span,
            message: `${quote(like.file)}: ${error.message}`,
          }),
          (source) => [like.file, [source]] as const,
        ),
      ),
    ),
  )
  return unlessProblems(problems, () => Map(items))
}

export const readRubric = (
  files: Files,
  machines: Machines,
  path: string,
): Loaded<Pick<Assignment, 'rubric' | 'models'>> =>
  pipe(
    readSource(files, path),
    E.mapLeft(invalid),
    E.flatMap((source) => parseRubric(machines, source)),
    E.bindTo('rubric'),
    E.bind('models', ({ rubric }) => readModels(files, rubric)),
  )
