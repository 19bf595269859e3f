/** An editor names one file, but a Hack program may be all of its folder. */

import { dirname } from 'node:path'
import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { namesIn } from '../cli/files'
import { filesOf, readSources } from '../cli/load'
import type { Machine } from '../core/machine/machine'
import { machineOfFile } from '../tools/detect'
import { machines } from './languages'

/** A machine's files in the folder of a file. */
export const filesBeside = (machine: Machine, file: string): ReadonlyArray<string> => {
  const names = namesIn(dirname(file))
  return E.isRight(names) ? filesOf(machine, dirname(file), names.right) : []
}

/** A file's folder if the files there need each other, and otherwise the file. */
export const programOf = async (file: string): Promise<string> => {
  const machine = machineOfFile(machines, file)
  const files = machine?.linked ? filesBeside(machine, file) : []
  if (files.length < 2 || !files.includes(file)) return file
  const read = await readSources(files)
  // If one cannot be read, loading the folder says so.
  const areOne = E.isLeft(read) || (isNonEmpty(read.right) && machine?.linked?.(read.right))
  return areOne ? dirname(file) : file
}
