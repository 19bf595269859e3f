import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { Location } from 'vscode-languageserver'
import type { Span } from '../../core/errors/span'
import { statedSettings } from '../../tools/language/check'
import { isBeyondHelp, type Writing } from '../../tools/language/mentions'
import type { Document } from './documents'
import { documentsOf, machineOf, neighbourhoodOf, type Workspace } from './workspace'

/** The document that a request is about, with its program. */
export interface Subject {
  readonly document: Document
  readonly program: ReadonlyArray<Document>
  readonly writing: Writing
  /** Also the files that the program does not call yet. */
  readonly folder: ReadonlyArray<Document>
}

/** Absent if the document is not open, or is no source. */
export const subjectOf = (workspace: Workspace, uri: string): Subject | undefined => {
  const open = workspace.find((one) => one.uri === uri)
  const found = open && machineOf(open)
  if (open === undefined || found === undefined || E.isLeft(found)) return undefined
  const machine = found.right
  const { members, programs } = neighbourhoodOf(workspace, machine, open)
  const folder = documentsOf(members)
  const document = folder.find((one) => one.uri === uri)
  if (document === undefined) return undefined
  const program = programs.find((one) => one.includes(document)) ?? [document]
  const sources = program.map(({ source }) => source)
  const isHelped = isNonEmpty(sources) && !isBeyondHelp({ machine, sources })
  const writing = {
    machine,
    sources,
    dialect: isHelped ? statedSettings(machine, sources).dialect : undefined,
  }
  return { document, program, writing, folder }
}

export const locationOf = ({ document, program }: Subject, span: Span): Location => {
  const { uri, rangeOf } = program.find(({ source }) => source.name === span.file) ?? document
  return { uri, range: rangeOf(span) }
}
