// Jest loads every module anew for each test file, in a sandbox where V8 must also compile it anew.
// Pure code has no state to keep apart, so here a worker loads it once.

const { readdirSync } = require('node:fs')
const { join } = require('node:path')
const { compileFunction } = require('node:vm')
const { buildSync } = require('esbuild')
const { TestEnvironment } = require('jest-environment-node')

const SRC = join(__dirname, '..', '..', 'src')

/** The modules of the pure folders, by their paths. */
const loadPure = () => {
  const paths = ['core', 'machines', 'tools', 'library']
    .flatMap((name) =>
      readdirSync(join(SRC, name), { recursive: true }).map((file) => join(SRC, name, file)),
    )
    .filter((path) => path.endsWith('.ts'))
  const contents = paths
    .map((path, at) => `export * as m${at} from ${JSON.stringify(path)}`)
    .join('\n')
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: SRC },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['immutable', 'fast-check'],
    write: false,
  }).outputFiles
  const bundle = {}
  compileFunction(text, ['module', 'require'], { filename: 'src, bundled' })(bundle, require)
  return new Map(paths.map((path, at) => [path, { __esModule: true, ...bundle.exports[`m${at}`] }]))
}

let pure

/** What one test file leaves for the next. */
const kept = {}

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup()
    this.global.keptByWorker = kept
    this.global.requireShared = (path) =>
      path.startsWith(SRC) ? (pure ??= loadPure()).get(path) : require(path)
  }
}
