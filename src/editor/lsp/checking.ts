/** Checks programs again as their documents change. */

import { setTimeout as sleep } from 'node:timers/promises'
import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Connection } from 'vscode-languageserver'
import type { Machine } from '../../core/machine/machine'
import { inTurn, iterate } from '../../node/iterate'
import type { Inbox } from '../inbox'
import { diagnose, problemsIn, unreadable, withMore, type Published } from './diagnostics'
import type { Document } from './documents'
import { failures } from './expectations'
import { linkedFolderOf, machineOf, neighbourhoodOf, type Workspace } from './workspace'

/** In milliseconds. Keys that come within it, or during a slow check, cost one check in all. */
const PAUSE = 50

/** What is checked as one: a folder, or a file that can have no others. */
const unitOf = (uri: string): string => linkedFolderOf(uri) ?? uri

/** A file has changed, or the user has asked for the suspects of its program. */
export interface Recheck {
  readonly uri: string
  readonly suspects?: Published
}

const checkProgram = async (
  machine: Machine,
  program: ReadonlyArray<Document>,
): Promise<Published> => {
  const problems = problemsIn(machine, program)
  const found = diagnose(problems, program)
  return problems.kind === 'error' ? found : withMore(found, await failures(machine, program))
}

/** A unit with no open document has no diagnostics. */
const check = async (workspace: Workspace, unit: string): Promise<Published> => {
  const open = workspace.find(({ uri }) => unitOf(uri) === unit)
  if (open === undefined) return []
  const machine = machineOf(open)
  if (E.isLeft(machine)) return unreadable(open.uri, machine)
  const { members, programs } = neighbourhoodOf(workspace, machine.right, open)
  const isOpen = ({ version }: Document): boolean => version !== undefined
  const isFirstFor = (program: ReadonlyArray<Document>, uri: string): boolean =>
    programs.find((one) => one.some((document) => document.uri === uri)) === program
  const inUse = programs.filter((program) =>
    program.some((one) => isOpen(one) && isFirstFor(program, one.uri)),
  )
  const checked = await inTurn(inUse, async (program) =>
    (await checkProgram(machine.right, program)).filter(({ uri }) => isFirstFor(program, uri)),
  )
  return [...members.flatMap(({ uri, document }) => unreadable(uri, document)), ...checked.flat()]
}

/** Takes changes for ever. It remembers where it has published, to clear there. */
export const keepChecking = (
  connection: Connection,
  workspace: () => Workspace,
  changed: Inbox<Recheck>,
): Promise<never> =>
  iterate<Map<string, Set<string>>, never>(Map(), async (published) => {
    await changed.wait()
    await sleep(PAUSE)
    const changes = changed.takeAll()
    const suspects = changes.flatMap((change) => change.suspects ?? [])
    const units = Set(changes.map(({ uri }) => unitOf(uri))).toArray()
    const results = await inTurn(units, async (unit) => {
      const checked = await check(workspace(), unit).catch((thrown: unknown) => {
        connection.console.error(`svm: internal error: ${E.toError(thrown).message}`)
        return []
      })
      const found = withMore(checked, suspects)
      const uris = Set(found.map(({ uri }) => uri))
      const cleared = published.get(unit, Set<string>()).subtract(uris).toArray()
      await inTurn([...cleared.map((uri) => ({ uri, diagnostics: [] })), ...found], (params) =>
        connection.sendDiagnostics(params),
      )
      return [unit, uris] as const
    })
    return E.left(published.merge(Map(results)).filter((uris) => !uris.isEmpty()))
  })
