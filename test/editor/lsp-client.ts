import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createProtocolConnection } from 'vscode-languageserver-protocol/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { BIN, ENV, folderWith } from '../support/cli'

export const MODERN = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
}

const children = []

afterAll(() => children.forEach((child) => child.kill()))

/** The built `svm lsp`, behind the protocol library's own connection. */
export const startServer = (flags = [], bin = BIN) => {
  const child = spawn(process.execPath, [bin, 'lsp', ...flags], { env: ENV })
  children.push(child)
  const connection = createProtocolConnection(child.stdout, child.stdin)
  const server = {
    child,
    connection,
    /** Whatever was not a message: text on stderr, or on stdout. */
    noise: [],
    registrations: [],
    exit: once(child, 'exit').then(([code]) => code),
    request: (method, params = undefined) =>
      params ? connection.sendRequest(method, params) : connection.sendRequest(method),
    initialize: async (capabilities = MODERN) => {
      const params = { processId: null, rootUri: null, capabilities }
      const result = await connection.sendRequest('initialize', params)
      await connection.sendNotification('initialized', {})
      return result
    },
    /** The next diagnostics that are published for a URI. */
    published: (uri) => new Promise((resolve) => waiting.push({ uri, resolve })),
    folder: (files = {}) => editing(server, folderWith(files)),
  }
  let waiting = []
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    waiting.filter((one) => one.uri === uri).forEach(({ resolve }) => resolve(diagnostics))
    waiting = waiting.filter((one) => one.uri !== uri)
  })
  connection.onRequest('client/registerCapability', ({ registrations }) => {
    server.registrations.push(...registrations)
  })
  connection.onError(([error]) => server.noise.push(error))
  child.stderr.on('data', (text) => server.noise.push(String(text)))
  connection.listen()
  return server
}

const editing = (server, path) => {
  const uriOf = (name) => (name.includes(':') ? name : pathToFileURL(join(path, name)).href)

  /** Opens a text, in which `‸` marks the cursor, and waits for its diagnostics. */
  const open = async (name, marked, languageId = '') => {
    const [uri, text] = [uriOf(name), marked.replace('‸', '')]
    const copy = TextDocument.create(uri, languageId, 1, text)
    const position = copy.positionAt(marked.indexOf('‸'))
    const notify = async (method, params) => {
      const diagnostics = server.published(uri)
      await server.connection.sendNotification(`textDocument/${method}`, params)
      return diagnostics
    }
    let version = 1
    return {
      uri,
      diagnostics: await notify('didOpen', { textDocument: { uri, languageId, version, text } }),
      textAt: (range) => copy.getText(range),
      applied: (edit) => TextDocument.applyEdits(copy, edit.changes[uri]),
      ask: (method, params = {}) =>
        server.request(`textDocument/${method}`, { textDocument: { uri }, position, ...params }),
      change: (...contentChanges) =>
        notify('didChange', { textDocument: { uri, version: ++version }, contentChanges }),
      close: () => notify('didClose', { textDocument: { uri } }),
    }
  }
  return { path, uriOf, open }
}
