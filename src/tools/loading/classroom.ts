/** Where a class's files are, and which of them are no student's work. */

import { baseName, stemOf } from '../../core/source/paths'
import type { Machines } from '../../core/machine/machine'
import { machineOfFile } from './detect'
import { isFolder, isHidden, isSpecial, SPECIAL, type Files } from './files'
import { labelOf } from './platforms'
import type { Inflate } from './zip'

/** Where to look, and what there is the teacher's own: the rubric, the model answers and feedback. */
export interface Classroom {
  readonly files: Files
  readonly machines: Machines
  readonly inflate: Inflate
  readonly isOwn: (path: string) => boolean
  /** The rubric's file. A program that is named like it is the answer. */
  readonly rubric: string
}

/** A file, a folder or an archive, with the files that it is among: the disk, or an archive. */
export interface Place {
  readonly files: Files
  readonly path: string
}

/** Why something in a folder is no part of any submission, if it is not. */
export const reasonAgainst = ({ isOwn }: Classroom, { files, path }: Place): string | undefined => {
  // A student with one name may have a full stop for the other.
  const isStudents = isHidden(path) && labelOf(path) && isFolder(files, path)
  if ((isHidden(path) && !isStudents) || baseName(path) === '__MACOSX') return 'it is hidden'
  if (isOwn(path)) return 'it is the rubric, a model answer or feedback'
  return isSpecial(files, path) ? SPECIAL : undefined
}

/** What platforms, systems and teachers leave among the students' files. */
const HOUSEKEEPING = /^(index\.html?|readme(\.\w+)?|thumbs\.db|desktop\.ini|.*\.(json|rubric))$/i

/** Whether a file is named as a list of students or of scores would be. */
export const isSpreadsheet = (path: string): boolean =>
  /\.([ct]sv|xls[xm]?|ods|numbers)$/i.test(path)

/** Whether a file in a class is no student's. */
export const isHousekeeping = ({ machines }: Classroom, { files, path }: Place): boolean =>
  (HOUSEKEEPING.test(baseName(path)) || isSpreadsheet(path)) &&
  !(isFolder(files, path) || machineOfFile(machines, path) || labelOf(path))

/** Notepad saves `sum.svm` as `sum.svm.txt`. */
export const withoutTxt = (path: string): string => path.replace(/(?<=\.\w+)\.txt$/i, '')

const plainStem = (path: string): string => stemOf(path).normalize().toLowerCase()

/** Whether a file or a folder has the rubric's name, apart from extensions and letter case. */
export const isNamedLikeRubric = ({ rubric }: Classroom, path: string): boolean =>
  plainStem(withoutTxt(path)) === plainStem(rubric)
