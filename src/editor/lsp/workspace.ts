/** Finds the files of a document's program. What is open in the editor comes before the disk. */

import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { List, OrderedSet } from 'immutable'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { readBytes } from '../../cli/files'
import { iterate } from '../../cli/iterate'
import type { Result } from '../../core/errors/error'
import { MAX_SOURCE_BYTES } from '../../core/errors/limits'
import type { Machine } from '../../core/machine/machine'
import { checkTotalSize, sourceText } from '../../core/source/encoding'
import { chooseMachine, machineOfFile } from '../../tools/detect'
import { filesBeside } from '../folder'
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
export const machineOf = ({ uri, languageId }: TextDocument): Result<Machine> => {
  const name = nameOf(uri)
  const found = machineOfFile(machines, name) ?? machineOfLanguage(languageId)
  return chooseMachine(machines, name, found?.name)
}

const fromEditor = (open: TextDocument): Member => ({
  uri: open.uri,
  document: makeDocument(open.uri, open.getText(), open.version),
})

const fromDisk = async (path: string): Promise<Member> => {
  const uri = pathToFileURL(path).href
  const text = E.flatMap(await readBytes(path, MAX_SOURCE_BYTES), (bytes) =>
    sourceText(path, bytes),
  )
  return { uri, document: E.flatMap(text, (decoded) => makeDocument(uri, decoded)) }
}

export const documentsOf = (members: ReadonlyArray<Member>): ReadonlyArray<Document> =>
  members.flatMap(({ document }) => (E.isRight(document) ? [document.right] : []))

/** The folder in which a file may have others to make a program with. */
export const folderOf = (uri: string): string | undefined => {
  const path = pathOf(uri)
  return path !== undefined && machineOfFile(machines, path)?.linked ? dirname(path) : undefined
}

/** A document and the files that it may be linked with. Reading stops once they are too large. */
export const readFolder = async (
  workspace: Workspace,
  machine: Machine,
  own: TextDocument,
): Promise<ReadonlyArray<Member>> => {
  const folder = folderOf(own.uri)
  if (folder === undefined) return [fromEditor(own)]
  const open = workspace.filter(({ uri }) => folderOf(uri) === folder)
  const paths = OrderedSet(open.map(({ uri }) => nameOf(uri)))
    .union(filesBeside(machine, nameOf(own.uri)))
    .toArray()
  return iterate({ read: List<Member>(), size: 0 }, async ({ read, size }) => {
    const path = size > MAX_SOURCE_BYTES ? undefined : paths[read.size]
    if (path === undefined) return E.right(read.toArray())
    const shown = open.find(({ uri }) => nameOf(uri) === path)
    const member = shown ? fromEditor(shown) : await fromDisk(path)
    const added = documentsOf([member])[0]?.source.text.length ?? 0
    return E.left({ read: read.push(member), size: size + added })
  })
}

/** The documents of a folder that make a program with one of them, by the rule of `svm test`. */
export const programAmong = (
  { linked }: Machine,
  documents: ReadonlyArray<Document>,
  own: Document,
): ReadonlyArray<Document> => {
  const sources = documents.map(({ source }) => source)
  const areOne =
    sources.length > 1 &&
    isNonEmpty(sources) &&
    (E.isLeft(checkTotalSize(sources)) || linked?.(sources))
  return areOne ? documents : [own]
}
