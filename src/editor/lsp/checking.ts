/** Checks programs again as their documents change. */

import { setTimeout as sleep } from 'node:timers/promises'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map, Set } from 'immutable'
import type { Connection, PublishDiagnosticsParams } from 'vscode-languageserver'
import { inTurn, iterate } from '../../node/iterate'
import type { Inbox } from '../inbox'
import { diagnose, unreadable } from './diagnostics'
import type { Document } from './documents'
import { linkedFolderOf, machineOf, neighbourhoodOf, type Workspace } from './workspace'

/** In milliseconds. Keys that come within it, or during a slow check, cost one check in all. */
const PAUSE = 50

/** What is checked as one: a folder, or a file that can have no others. */
const unitOf = (uri: string): string => linkedFolderOf(uri) ?? uri

/** A unit with no open document has no diagnostics. */
const check = (workspace: Workspace, unit: string): ReadonlyArray<PublishDiagnosticsParams> => {
  const open = workspace.find(({ uri }) => unitOf(uri) === unit)
  if (open === undefined) return []
  const machine = machineOf(open)
  if (E.isLeft(machine)) return unreadable(open.uri, machine)
  const { members, programs } = neighbourhoodOf(workspace, machine.right, open)
  const isOpen = ({ version }: Document): boolean => version !== undefined
  return [
    ...members.flatMap(({ uri, document }) => unreadable(uri, document)),
    ...programs
      .filter((program) => program.some(isOpen))
      .flatMap((program) => diagnose(machine.right, program)),
  ]
}

/** Takes the URIs of changed files for ever. It remembers where it has published, to clear there. */
export const keepChecking = (
  connection: Connection,
  workspace: () => Workspace,
  changed: Inbox<string>,
): Promise<never> =>
  iterate<Map<string, Set<string>>, never>(Map(), async (published) => {
    await changed.wait()
    await sleep(PAUSE)
    const units = Set(changed.takeAll().map(unitOf)).toArray()
    const results = await inTurn(units, async (unit) => {
      const found = pipe(
        E.tryCatch(() => check(workspace(), unit), E.toError),
        E.getOrElseW(({ message }) => {
          connection.console.error(`svm: internal error: ${message}`)
          return []
        }),
      )
      const uris = Set(found.map(({ uri }) => uri))
      const cleared = published.get(unit, Set<string>()).subtract(uris).toArray()
      await inTurn([...cleared.map((uri) => ({ uri, diagnostics: [] })), ...found], (params) =>
        connection.sendDiagnostics(params),
      )
      return [unit, uris] as const
    })
    return E.left(published.merge(Map(results)).filter((uris) => !uris.isEmpty()))
  })
