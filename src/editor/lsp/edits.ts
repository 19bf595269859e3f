/** Renames and quick fixes, as the protocol has them. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type ClientCapabilities,
  type Command,
  type Position,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { quote } from '../../core/errors/quoting'
import { fixesFor } from '../../tools/language/fixes'
import { isBeyondHelp } from '../../tools/language/mentions'
import { renamableAt, renameAt, type Replacement } from '../../tools/language/names'
import { problemsIn, toDiagnostic } from './diagnostics'
import { actionsOn } from './expectations'
import { locationOf, type Subject } from './subject'

const toEdit = (subject: Subject, replacements: ReadonlyArray<Replacement>): WorkspaceEdit => ({
  changes: List(replacements)
    .map(({ span, text }) => ({ ...locationOf(subject, span), newText: text }))
    .groupBy(({ uri }) => uri)
    .map((edits) => edits.map(({ range, newText }) => ({ range, newText })).toArray())
    .toObject(),
})

const refusal = (message: string): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, message)

export const prepareRename = (
  { writing, document }: Subject,
  position: Position,
): Range | ResponseError => {
  const name = renamableAt(writing, document.cursorAt(position))
  return E.isLeft(name) ? refusal(name.left) : document.rangeOf(name.right.token.span)
}

export const rename = (
  subject: Subject,
  position: Position,
  newName: string,
): WorkspaceEdit | ResponseError => {
  const renamed = renameAt(subject.writing, subject.document.cursorAt(position), newName)
  return E.isLeft(renamed) ? refusal(renamed.left) : toEdit(subject, renamed.right)
}

/** What can be done about the diagnostics on the lines of a range. */
export const quickFixes = (
  subject: Subject,
  { range, context: { only, diagnostics } }: CodeActionParams,
): CodeAction[] => {
  const { writing, document, program } = subject
  const isWanted = only?.some((kind) => kind === CodeActionKind.QuickFix || kind === '') ?? true
  if (!isWanted || isBeyondHelp(writing)) return []
  const { errors, kind } = problemsIn(writing.machine, program)
  const ofErrors = errors
    .filter(({ span }) => span?.file === document.source.name)
    .flatMap((error) => {
      const diagnostic = toDiagnostic(error, document, kind)
      const { line } = diagnostic.range.start
      const fixes =
        line >= range.start.line && line <= range.end.line ? fixesFor(writing, error) : []
      return fixes.map((fix) => ({
        title: `Change to ${quote(fix.text)}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: fixes.length === 1,
        edit: toEdit(subject, [fix]),
      }))
    })
  return [...ofErrors, ...diagnostics.flatMap((one) => actionsOn(document, one))]
}

/** Asks the client to make the edit that is its argument. */
export const EDIT_COMMAND = 'svm.edit'

/** A client that knows no code actions gets commands. */
export const asTakenBy = (
  { textDocument, workspace }: ClientCapabilities,
  actions: CodeAction[],
): Array<CodeAction | Command> =>
  textDocument?.codeAction?.codeActionLiteralSupport
    ? actions
    : actions.flatMap(
        ({ title, command, edit }) =>
          command ??
          (workspace?.applyEdit ? { title, command: EDIT_COMMAND, arguments: [edit] } : []),
      )
