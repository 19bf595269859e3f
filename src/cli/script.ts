import { dirname, isAbsolute, join } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Result } from '../core/errors/error'
import { invalid, type Loaded } from '../core/errors/problems'
import type { Options } from '../core/machine/options'
import type { Scripted, ScriptResult } from '../core/run/script'
import type { Setup } from '../core/run/setup'
import type { Source } from '../core/source/source'
import { isNamedPipe, readSource } from './files'
import { load } from './load'

/** A test script that has run, with the files that it names. */
export interface Played {
  readonly setup: Setup
  readonly result: ScriptResult
  readonly outputFile: string | undefined
  readonly inputs: ReadonlyArray<string>
}

/** Reads the files that a script names, and runs it. */
export const play = async (
  machine: Scripted,
  source: Source,
  options: Options,
): Promise<Loaded<Played>> => {
  const parsed = machine.scripts.parse(source)
  if (E.isLeft(parsed)) return parsed
  const script = parsed.right
  const beside = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(source.name), path)
  const waiting = [script.program, script.compareTo, script.outputFile]
    .flatMap((path) => (path === undefined ? [] : [beside(path)]))
    .find(isNamedPipe)
  if (waiting !== undefined) {
    const message = 'the script names a pipe, on which it could wait for ever'
    return E.left(invalid({ code: 'unreadable', message, file: waiting }))
  }
  const loaded = await load(beside(script.program), { ...options, machine: machine.name })
  const expected: Result<Source | undefined> =
    script.compareTo === undefined ? E.right(undefined) : await readSource(beside(script.compareTo))
  return pipe(
    loaded,
    E.bindTo('setup'),
    E.apS('compared', pipe(expected, E.mapLeft(invalid))),
    E.map(({ setup, compared }) => ({
      setup,
      result: script.run(setup, compared),
      outputFile: script.outputFile === undefined ? undefined : beside(script.outputFile),
      inputs: [source, ...setup.sources, ...(compared ? [compared] : [])].map(({ name }) => name),
    })),
  )
}
