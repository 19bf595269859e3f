/** Loading, with its notes and its errors printed. */

import * as E from 'fp-ts/Either'
import { report, type Invalid, type Loaded } from '../core/errors/invalid'
import { asFlags } from '../core/errors/sentences'
import { printable } from '../core/errors/quoting'
import { renderInvalid } from '../core/errors/render'
import type { Warning } from '../core/errors/warnings'
import { Options } from '../core/machine/options'
import type { Setup } from '../core/run/setup'
import { machines } from '../machines'
import { disk, filesFor } from '../node/files'
import { chooseMachine } from '../tools/loading/detect'
import { isSpecial, STDIN } from '../tools/loading/files'
import { notesOn, warningsOn, type Noted } from '../tools/loading/notes'
import { findProgram, load, type Amend } from '../tools/loading/programs'
import { invalidJson, UNGRADED } from '../tools/report/json'
import { paintFor, print, reject, warn } from './terminal/printing'

/** Prints the notes on what was loaded. */
export const heed = async <A>({ notes, loaded }: Noted<A>): Promise<Loaded<A>> => {
  await warn(notes)
  return loaded
}

export const loadFile = async (
  path: string,
  options: Options,
  amend?: Amend,
): Promise<Loaded<Setup>> => heed(load(await filesFor([path]), machines, path, options, amend))

/** The name of the machine that a path would load on, if that can be told. */
const machineNameOf = (path: string, named: string | undefined): string | undefined => {
  const found =
    named === undefined && path !== STDIN && !isSpecial(disk, path)
      ? findProgram(disk, machines, path, named)
      : undefined
  if (found && E.isRight(found)) return found.right.machine.name
  const chosen = chooseMachine(machines, path, named)
  return E.isRight(chosen) ? chosen.right.name : undefined
}

/** Says why a call was refused, also on stdout if a program will read that. */
export const rejectAs = async (
  format: string,
  refused: Invalid,
  path?: string,
  options?: Options,
): Promise<number> => {
  if (format === 'json')
    await print([invalidJson(path && machineNameOf(path, options?.machine), refused)])
  if (format === 'gradescope') await print([UNGRADED])
  return reject(refused)
}

export const tellWarnings = (warnings: ReadonlyArray<Warning>): Promise<void> =>
  warn(renderInvalid(report(warnings), paintFor(process.stderr), 'warning'))

/** Passes on what a program's user should know before it runs. */
export const announce = async (
  { program, sources, options }: Setup,
  isCheck = false,
): Promise<void> => {
  await tellWarnings(warningsOn(program, isCheck))
  await warn(
    notesOn(program, options).map(
      (note) => `${printable(sources[0].name)}: note: ${asFlags(note)}`,
    ),
  )
}
