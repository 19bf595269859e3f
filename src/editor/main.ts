/** The two servers. The build makes a bundle of this file, which no other command loads. */

export { serveDebugger } from './dap/server'
export { serveLanguage } from './lsp/server'
