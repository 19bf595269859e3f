/** Checks programs again as their documents change. */

import { setTimeout as sleep } from 'node:timers/promises'
import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Connection, PublishDiagnosticsParams } from 'vscode-languageserver'
import { inTurn, iterate } from '../../cli/iterate'
import type { Inbox } from '../inbox'
import { diagnose, unreadable } from './diagnostics'
import {
  documentsOf,
  folderOf,
  machineOf,
  programAmong,
  readFolder,
  type Workspace,
} from './workspace'

/** In milliseconds. Keys that come within it, or during a slow check, cost one check in all. */
const PAUSE = 50

/** What is checked as one: a folder, or a file that can have no others. */
const unitOf = (uri: string): string => folderOf(uri) ?? uri

/** A unit with no open document has no diagnostics. */
const check = async (
  workspace: Workspace,
  unit: string,
): Promise<ReadonlyArray<PublishDiagnosticsParams>> => {
  const open = workspace.find(({ uri }) => unitOf(uri) === unit)
  if (open === undefined) return []
  const machine = machineOf(open)
  if (E.isLeft(machine)) return unreadable(open.uri, machine)
  const members = await readFolder(workspace, machine.right, open)
  const documents = documentsOf(members)
  const first = documents[0] ? programAmong(machine.right, documents, documents[0]) : []
  const programs =
    first.length > 1
      ? [first]
      : documents.filter(({ version }) => version !== undefined).map((document) => [document])
  return [
    ...members.flatMap(({ uri, document }) => unreadable(uri, document)),
    ...programs.flatMap((program) => diagnose(machine.right, program)),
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
      const found = await check(workspace(), unit).catch((error: Error) => {
        connection.console.error(`svm: internal error: ${error.message}`)
        return []
      })
      const uris = Set(found.map(({ uri }) => uri))
      const cleared = published.get(unit, Set<string>()).subtract(uris).toArray()
      await inTurn([...cleared.map((uri) => ({ uri, diagnostics: [] })), ...found], (params) =>
        connection.sendDiagnostics(params),
      )
      return [unit, uris] as const
    })
    return E.left(published.merge(Map(results)).filter((uris) => !uris.isEmpty()))
  })
