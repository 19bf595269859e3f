/** `svm lsp`: which request gets which answer. */

import { constNull } from 'fp-ts/function'
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  WorkspaceEdit,
  type ClientCapabilities,
  type Connection,
  type Disposable,
  type Location,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { version } from '../../../package.json'
import { quote } from '../../core/errors/quoting'
import type { Mention } from '../../core/machine/language'
import { referencesAt } from '../../tools/language/names'
import { DEBUG_COMMAND } from '../extras'
import { openInbox, type Inbox } from '../inbox'
import { machines } from '../languages'
import { keepChecking, type Recheck } from './checking'
import { asTakenBy, EDIT_COMMAND, prepareRename, quickFixes, rename } from './edits'
import { callToDebug, SUSPECTS_COMMAND, suspectsIn } from './expectations'
import { completion, flatOutline, hover, outline } from './help'
import { locationOf, subjectOf, type Subject } from './subject'
import type { Workspace } from './workspace'

const capabilitiesFor = ({ textDocument }: ClientCapabilities): ServerCapabilities => ({
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.'] },
  documentSymbolProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  executeCommandProvider: { commands: [SUSPECTS_COMMAND, EDIT_COMMAND, DEBUG_COMMAND] },
  codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
    ? { codeActionKinds: [CodeActionKind.QuickFix] }
    : true,
})

const references = (
  subject: Subject,
  position: Position,
  isWanted: (mention: Mention) => boolean,
): Location[] =>
  referencesAt(subject.writing, subject.document.cursorAt(position))
    .filter(isWanted)
    .map(({ token }) => locationOf(subject, token.span))

/** Gives what takes each of the answers away again. */
// prettier-ignore
const answerRequests = (
  connection: Connection,
  workspace: () => Workspace,
  capabilities: ClientCapabilities,
): ReadonlyArray<Disposable> => {
  const client = capabilities.textDocument
  const about =
    <P extends { textDocument: TextDocumentIdentifier }, A>(answer: (subject: Subject, params: P) => A) =>
    (params: P): A | null => {
      const subject = subjectOf(workspace(), params.textDocument.uri)
      return subject ? answer(subject, params) : null
    }
  const takesTree = client?.documentSymbol?.hierarchicalDocumentSymbolSupport
  return [
    connection.onHover(about((subject, { position }) => hover(subject, position, client?.hover?.contentFormat ?? []))),
    connection.onCompletion(about((subject, { position }) => completion(subject, position))),
    connection.onDocumentSymbol(about((subject) => (takesTree ? outline(subject) : flatOutline(subject)))),
    connection.onDefinition(about((subject, { position }) =>
      references(subject, position, ({ defines }) => defines !== undefined))),
    connection.onReferences(about((subject, { position, context }) =>
      references(subject, position, ({ defines }) => context.includeDeclaration || !defines))),
    connection.onPrepareRename(about((subject, { position }) => prepareRename(subject, position))),
    connection.onRenameRequest(about((subject, { position, newName }) => rename(subject, position, newName))),
    connection.onCodeAction(about((subject, params) => asTakenBy(capabilities, quickFixes(subject, params)))),
  ]
}

const tell = (connection: Connection, message: string): Promise<null> =>
  connection
    .sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message })
    .then(constNull)

/** The lines stay marked until the program next changes. */
const markSuspects = async (
  connection: Connection,
  changed: Inbox<Recheck>,
  subject: Subject,
): Promise<null> => {
  const progress = await connection.window.createWorkDoneProgress()
  progress.begin('Finding the line at fault', undefined, undefined, true)
  const [message, suspects] = await suspectsIn(subject, progress.token)
  progress.done()
  changed.post({ uri: subject.document.uri, suspects })
  return tell(connection, message)
}

const obeyCommands = (
  connection: Connection,
  workspace: () => Workspace,
  changed: Inbox<Recheck>,
): Disposable =>
  connection.onExecuteCommand(({ command, arguments: given }) => {
    const [first, second] = given ?? []
    if (command === EDIT_COMMAND && WorkspaceEdit.is(first))
      return connection.workspace.applyEdit(first).then(constNull)
    const subject = subjectOf(workspace(), String(first))
    if (subject && command === SUSPECTS_COMMAND) return markSuspects(connection, changed, subject)
    const call = subject && command === DEBUG_COMMAND && callToDebug(subject, second)
    return call
      ? tell(connection, call)
      : new ResponseError(
          ErrorCodes.InvalidParams,
          `expected ${SUSPECTS_COMMAND} or ${DEBUG_COMMAND} with the URI of an open program, or ${EDIT_COMMAND} with an edit`,
        )
  })

/** A file that is not open can change the errors of one that is, if they make a program together. */
const watchFolders = (connection: Connection, changed: Inbox<Recheck>): Promise<unknown> => {
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changes.forEach(({ uri }) => changed.post({ uri })),
  )
  const watchers = machines
    .flatMap(({ linked, extensions }) => (linked ? extensions : []))
    .map((extension) => ({ globPattern: `**/*${extension}` }))
  return connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers })
    .catch(() => connection.console.warn('svm: the editor will not watch files'))
}

const refusal = (method: string, code: number, reason: string): ResponseError =>
  new ResponseError(code, `${quote(method)} ${reason}`)

const TOO_EARLY = "came before 'initialize'"

/** It never returns: the library ends the process, with the exit code that the protocol asks for. */
export const serveLanguage = (): Promise<number> => {
  const connection = createConnection(process.stdin, process.stdout)
  const documents = new TextDocuments(TextDocument)
  const workspace = (): Workspace => documents.all()
  const changed = openInbox<Recheck>()
  const refuseOthers = (code: number, reason: string): unknown =>
    connection.onRequest((method: string) => refusal(method, code, reason))
  // The library has handlers of its own for `initialize` and `shutdown`.
  const refuseAgain = (method: string): unknown =>
    connection.onRequest(method, () =>
      refusal(method, ErrorCodes.InvalidRequest, 'has come already'),
    )

  refuseOthers(ErrorCodes.ServerNotInitialized, TOO_EARLY)
  connection.onShutdown(() => refusal('shutdown', ErrorCodes.ServerNotInitialized, TOO_EARLY))
  connection.onInitialize(({ capabilities }) => {
    refuseAgain('initialize')
    const answers = [
      ...answerRequests(connection, workspace, capabilities),
      obeyCommands(connection, workspace, changed),
    ]
    refuseOthers(ErrorCodes.MethodNotFound, 'is not a request that svm answers')
    documents.onDidChangeContent(({ document }) => changed.post({ uri: document.uri }))
    documents.onDidClose(({ document }) => changed.post({ uri: document.uri }))
    documents.listen(connection)
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.onInitialized(() => void watchFolders(connection, changed))
    connection.onShutdown(() => {
      answers.forEach((answer) => answer.dispose())
      refuseAgain('shutdown')
      refuseOthers(ErrorCodes.InvalidRequest, "came after 'shutdown'")
    })
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: 'svm', version } }
  })
  connection.listen()
  return keepChecking(connection, workspace, changed)
}
