/** Finds the files of a document's program. What is open in the editor comes before the disk. */

import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Result } from '../../core/errors/error'
import { MAX_SOURCE_BYTES } from '../../core/errors/limits'
import type { Machine } from '../../core/machine/machine'
import { sourceText } from '../../core/source/checks'
import { makeSource } from '../../core/source/source'
import { disk } from '../../node/files'
import { chooseMachine, machineOfFile, machineOfSource } from '../../tools/loading/detect'
import { readEach, type Files } from '../../tools/loading/files'
import { inFrontOf } from '../../tools/loading/in-memory'
import { filesOf, preferringSource, programsAmong } from '../../tools/loading/programs'
import { machineOfLanguage, machines } from '../languages'
import { makeDocument, nameOf, pathOf, type Document } from './documents'

/** The documents that are open. */
export type Workspace = ReadonlyArray<TextDocument>

/** A file, or why it cannot be a source. */
export interface Member {
  readonly uri: string
  readonly document: Result<Document>
}

/** The extension comes first, since an editor may give all of svm's files one language. */
export const machineOf = (open: TextDocument): Result<Machine> => {
  const name = nameOf(open.uri)
  const found =
    machineOfSource(machines, makeSource(name, open.getText())) ??
    machineOfLanguage(open.languageId)
  return chooseMachine(machines, name, found?.name)
}

const fromEditor = (open: TextDocument): Member => ({
  uri: open.uri,
  document: makeDocument(open.uri, open.getText(), open.version),
})

const fromDisk = (path: string): Member => {
  const uri = pathToFileURL(path).href
  const text = E.flatMap(disk.read(path, MAX_SOURCE_BYTES), (bytes) => sourceText(path, bytes))
  return { uri, document: E.flatMap(text, (decoded) => makeDocument(uri, decoded)) }
}

export const documentsOf = (members: ReadonlyArray<Member>): ReadonlyArray<Document> =>
  members.flatMap(({ document }) => (E.isRight(document) ? [document.right] : []))

/** The folder in which a file may have others to make a program with. */
export const linkedFolderOf = (uri: string): string | undefined => {
  const path = pathOf(uri)
  return path !== undefined && machineOfFile(machines, path)?.linked ? dirname(path) : undefined
}

const filesIn = (workspace: Workspace): Files =>
  inFrontOf(
    disk,
    Map(workspace.map((open) => [nameOf(open.uri), E.right(Buffer.from(open.getText()))])),
  )

/** A document and the files that it may be linked with, and the programs that they make. */
export interface Neighbourhood {
  readonly members: ReadonlyArray<Member>
  /** A document belongs to the first that has it. So a source is checked as it stands, whatever it was once compiled to. */
  readonly programs: ReadonlyArray<ReadonlyArray<Document>>
}

export const neighbourhoodOf = (
  workspace: Workspace,
  machine: Machine,
  own: TextDocument,
): Neighbourhood => {
  const folder = linkedFolderOf(own.uri)
  const open = folder ? workspace.filter(({ uri }) => linkedFolderOf(uri) === folder) : [own]
  const files = filesIn(open)
  const opened = Map(open.map((one) => [nameOf(one.uri), fromEditor(one)]))
  const beside = folder ? filesOf(files, machine, folder) : []
  // The files beyond the limit of one program's size stay unread.
  const closed = beside.slice(0, readEach(files, beside).length).filter((path) => !opened.has(path))
  const members = opened.merge(closed.map((path) => [path, fromDisk(path)] as const))
  const asSource = preferringSource(machine, beside)
  const programs = [
    ...(asSource.length < beside.length ? [asSource] : []),
    ...programsAmong(files, machine, folder ?? '', beside).map((program) => program.files),
    ...Array.from(opened.deleteAll(beside).keys(), (path) => [path]),
  ]
  return {
    members: Array.from(members.values()),
    programs: programs.map((paths) =>
      documentsOf(paths.flatMap((path) => members.get(path) ?? [])),
    ),
  }
}
