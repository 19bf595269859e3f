/** The VS Code extension. It starts the `svm` that is packed beside it. */

import { join } from 'node:path'
import { constVoid } from 'fp-ts/function'
import * as vscode from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import { extensionOf } from '../../core/source/paths'
import { makeSource } from '../../core/source/source'
import { operandAt } from '../../tools/language/operands'
import { isProgramName, machineOfScript, machineOfSource } from '../../tools/loading/detect'
import { DEBUG_COMMAND, FOCUS_CONSOLE, SHOW_PROBLEMS, UNSAVED, type TrialLaunch } from '../extras'
import {
  compilers,
  languageId,
  machineOfLanguage,
  machines,
  scriptLanguageId,
  sourceLanguageId,
  syntaxOfLanguage,
} from '../languages'
import { SHARED_SETTING } from './shared'

const documentSelector = [
  ...machines.flatMap((machine) =>
    ['file', 'untitled'].map((scheme) => ({ scheme, language: languageId(machine) })),
  ),
  // A source is known by its file's name.
  ...compilers.map((compiler) => ({ scheme: 'file', language: sourceLanguageId(compiler) })),
]

/** Gives a language to a plain-text file that has one of the shared extensions. */
const adopt = (document: vscode.TextDocument): void => {
  const { fileName, uri } = document
  const [machine, scripted] = [
    machineOfSource(machines, makeSource(fileName, document.getText())),
    machineOfScript(machines, fileName),
  ]
  const id = machine ? languageId(machine) : scripted && scriptLanguageId(scripted)
  const wanted = vscode.workspace.getConfiguration(undefined, uri).get<string[]>(SHARED_SETTING, [])
  if (id && document.languageId === 'plaintext' && wanted.includes(extensionOf(fileName)))
    vscode.languages.setTextDocumentLanguage(document, id).then(constVoid, constVoid)
}

/** F5 with no `launch.json` gives an empty configuration. */
const forOpenFile = (
  configuration: vscode.DebugConfiguration,
): vscode.DebugConfiguration | undefined => {
  if (configuration.request) return configuration
  const document = vscode.window.activeTextEditor?.document
  if (document === undefined || document.isUntitled) {
    void vscode.window.showErrorMessage(
      'svm debugs a file: open a program, or save this one first.',
    )
    return undefined
  }
  const isNamed = isProgramName(machines, document.fileName)
  return {
    ...configuration,
    type: 'svm',
    request: 'launch',
    name: 'Debug the open file',
    program: document.fileName,
    machine: isNamed ? undefined : machineOfLanguage(document.languageId)?.name,
  }
}

const debugging: vscode.DebugConfigurationProvider = {
  resolveDebugConfiguration: (folder, configuration) => {
    const chosen = forOpenFile(configuration)
    // The console has the program's output and its prompt.
    return (
      chosen && { cwd: folder?.uri.fsPath, internalConsoleOptions: 'openOnSessionStart', ...chosen }
    )
  },
}

/** The language server checks only what is open. */
const showProblems = async (path: string): Promise<void> => {
  await vscode.window.showTextDocument(vscode.Uri.file(path))
  await vscode.commands.executeCommand('workbench.panel.markers.view.focus')
}

const heed = ({ session, event, body }: vscode.DebugSessionCustomEvent): void => {
  if (session.type !== 'svm') return
  if (event === FOCUS_CONSOLE)
    void vscode.commands.executeCommand('workbench.panel.repl.view.focus')
  if (event === SHOW_PROBLEMS) void showProblems(body.path)
}

/** VS Code counts the line of a breakpoint in the text that it shows, saved or not. */
const tellUnsaved = ({ document }: vscode.TextDocumentChangeEvent): void => {
  const session = vscode.debug.activeDebugSession
  if (session?.type !== 'svm' || !syntaxOfLanguage(document.languageId)) return
  const text = document.isDirty ? document.getText() : undefined
  session.customRequest(UNSAVED, { path: document.fileName, text }).then(constVoid, constVoid)
}

/** Left alone, VS Code would ask the debugger for `reg2` where the mouse is on `[reg2]`. */
const operands: vscode.EvaluatableExpressionProvider = {
  provideEvaluatableExpression: (document, { line, character }) => {
    const syntax = syntaxOfLanguage(document.languageId)
    const operand = syntax && operandAt(syntax, document.lineAt(line).text, character)
    return (
      operand && {
        range: new vscode.Range(line, operand.from, line, operand.to),
        expression: operand.location,
      }
    )
  },
}

/** `type` names the debugger here, so the option of that name is `typeText`. */
const debugTrial = (
  uri: vscode.Uri,
  { at, options: { type, ...options } }: TrialLaunch,
): Thenable<boolean> =>
  vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), {
    ...options,
    type: 'svm',
    request: 'launch',
    name: 'Debug a failed trial',
    program: uri.fsPath,
    directives: false,
    typeText: type,
    at,
  })

const client = new LanguageClient(
  'svm',
  'svm',
  { module: join(__dirname, 'svm.js'), args: ['lsp'], transport: TransportKind.stdio },
  {
    documentSelector,
    middleware: {
      executeCommand: (command, args, next) =>
        command === DEBUG_COMMAND
          ? debugTrial(vscode.Uri.parse(args[0]), args[1])
          : next(command, args),
    },
  },
)

/** Any plain text activates the extension, so the server waits for the first program. */
const notice = (document: vscode.TextDocument): void => {
  adopt(document)
  // The client shows its own failure to start.
  if (syntaxOfLanguage(document.languageId) && !client.needsStop()) client.start().catch(constVoid)
}

/** What it registers lasts as long as the extension's process, so nothing is kept to dispose of. */
export const activate = (): void => {
  vscode.debug.registerDebugConfigurationProvider('svm', debugging)
  vscode.debug.onDidReceiveDebugSessionCustomEvent(heed)
  vscode.workspace.onDidChangeTextDocument(tellUnsaved)
  vscode.languages.registerEvaluatableExpressionProvider(documentSelector, operands)
  vscode.workspace.onDidOpenTextDocument(notice)
  vscode.workspace.textDocuments.forEach(notice)
}

export const deactivate = (): Promise<void> | undefined =>
  client.isRunning() ? client.stop() : undefined
