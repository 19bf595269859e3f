import * as E from 'fp-ts/Either'
import type { Options } from '../../core/options'
import type { Outcome } from '../../core/run'
import type { Setup } from '../../core/setup'
import { setOut } from '../../tools/journey'
import { invalidJson, outcomeJson } from '../../tools/json'
import { outcomeTable } from '../../tools/table'
import { statusOf } from '../../tools/verdict'
import { aloud, drive, quietly } from '../drive'
import { noteEarlyHalt, reportEnding } from '../ending'
import { announce, load, machineNameOf } from '../load'
import { print, reject, warn, write } from '../terminal'

export interface RunFlags {
  readonly at?: number
  readonly time?: boolean
  readonly format: 'dump' | 'table' | 'json'
}

const show = (setup: Setup, outcome: Outcome, format: RunFlags['format']): Promise<void> => {
  if (format === 'json') return write(outcomeJson(setup, outcome))
  const { program } = setup
  const dump = format === 'dump' ? program.dump?.(outcome.state) : undefined
  if (dump) return print(dump)
  // Where the course prints only a result, a failed run has none, and its state is a diagnostic.
  const isDiagnostic =
    format === 'dump' && program.dump !== undefined && statusOf(outcome) !== 'paused'
  return (isDiagnostic ? warn : print)(outcomeTable(program, outcome))
}

/** `svm run` */
export const run = async (
  path: string,
  options: Options,
  { at, time, format }: RunFlags,
): Promise<number> => {
  const loaded = await load(path, options)
  if (E.isLeft(loaded)) {
    if (format === 'json')
      await print([invalidJson(await machineNameOf(path, options.machine), loaded.left)])
    return reject(loaded.left)
  }
  await announce(loaded.right)
  const began = Date.now()
  const journey = setOut(loaded.right, {
    keepHistory: at !== undefined,
    findLoops: at === undefined,
  })
  const ended = await drive({ journey }, at ?? Infinity, format === 'json' ? quietly : aloud)
  const elapsed = Date.now() - began
  const { outcome } = ended.journey.run
  await show(loaded.right, outcome, format)
  await noteEarlyHalt(outcome, at)
  if (time) await warn([`Executed ${outcome.steps} instructions in ${elapsed} ms.`])
  return reportEnding(path, ended)
}
