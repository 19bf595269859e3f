import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { build } from 'esbuild'
import { isBuilt, markBuilt } from './inputs.mjs'
import { noticesFor } from './notices.mjs'

const forNode = {
  bundle: true,
  logLevel: 'warning',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
}

if (process.argv.includes('--if-stale') && isBuilt()) process.exit()

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')

// The types take longer than all the rest, so they are written meanwhile.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const typing = spawn(process.execPath, [tsc, '--project', 'tsconfig.types.json'], {
  stdio: 'inherit',
})
const typed = once(typing, 'exit')
process.on('exit', () => typing.kill())

// commander loads child_process for subcommands that are programs of their own. There are none.
const withoutChildProcess = {
  name: 'without-child-process',
  setup: ({ onResolve, onLoad }) => {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'empty' } : undefined,
    )
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }))
  },
}

// The editors' servers are a bundle of their own, which only `svm lsp` and `svm dap` load.
const editorApart = {
  name: 'editor-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/editor\/main$/ }, () => ({ path: './editor.js', external: true })),
}

// Loading a program cannot wait for an `import()`. So in the command, each of Jack's larger modules
// is evaluated at the first call of one of its functions, which are all that is imported from it.
const jackOnDemand = {
  name: 'jack-on-demand',
  setup: ({ onResolve, onLoad }) => {
    const filter = /^\.\/(jack\/debugging|grammar|errors|generate|warnings)$/
    onResolve({ filter }, ({ path, importer, resolveDir }) => {
      if (!/hack.(jack.compiler.)?index\.ts$/.test(importer)) return undefined
      const file = join(resolveDir, path.endsWith('debugging') ? `${path}/index.ts` : `${path}.ts`)
      return { path: file, namespace: 'on-demand' }
    })
    onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      resolveDir: dirname(path),
      contents: readFileSync(path, 'utf8')
        .match(/(?<=^export const )\w+/gm)
        .map(
          (name) =>
            `export const ${name} = (...all) => require('./${basename(path)}').${name}(...all)`,
        )
        .join('\n'),
    }))
  },
}

// The command is one bundle, since loading fp-ts module by module would double its start-up.
const {
  outputFiles: [command],
  metafile,
} = await build({
  ...forNode,
  entryPoints: ['src/cli/main.ts'],
  write: false,
  metafile: true,
  plugins: [withoutChildProcess, editorApart, jackOnDemand],
  banner: {
    js: '// command.LICENSES.txt has the licences of the packages in this file.\n(function (require, __dirname) {',
  },
  footer: { js: '})' },
  mainFields: ['module', 'main'],
  external: ['fast-check', 'pngjs'],
  define: { PLATFORM: 'process.platform' },
  supported: { 'dynamic-import': false },
  minify: true,
})

// One character beyond ASCII, as in a regular expression, makes all of the text slower to read.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
writeFileSync('dist/command.js', command.text.replace(/[\x80-\uffff]/g, escape))

writeFileSync(
  'dist/command.LICENSES.txt',
  `command.js includes the following packages, under their licences.\n\n${noticesFor(metafile)}\n`,
)

copyFileSync('build/launcher.js', 'dist/svm.js')
chmodSync('dist/svm.js', 0o755)

// V8 compiles a function at its first call, so the cache is taken after a run.
const keepCache = `
  const { saveCache } = require('./dist/svm.js')
  process.on('exit', saveCache)`
execFileSync(process.execPath, ['-e', keepCache, 'svm', 'programs/svm/sieve.svm', '100'], {
  env: { ...process.env, NODE_OPTIONS: '' },
})

// The solver's thread, which only a proof starts.
await build({
  ...forNode,
  entryPoints: ['src/node/solver-thread.ts'],
  outfile: 'dist/solver.js',
  packages: 'external',
})

// One CommonJS file serves `import` and `require` alike, and shares its user's fp-ts and immutable.
await build({
  ...forNode,
  entryPoints: { index: 'src/index.ts', prove: 'src/node/prove.ts' },
  outdir: 'dist',
  packages: 'external',
})

// It requires that file, since jest's `toEqual` tells two copies of a `Record` type apart.
const sharingTheLibrary = {
  name: 'sharing-the-library',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\/index$/ }, () => ({ path: './index.js', external: true })),
}

// fast-check has one build for `require` and another for `import`, and their types do not mix.
for (const [format, outfile] of [
  ['cjs', 'dist/arbitraries.js'],
  ['esm', 'dist/arbitraries.mjs'],
]) {
  await build({
    ...forNode,
    entryPoints: ['src/arbitraries.ts'],
    format,
    outfile,
    packages: 'external',
    plugins: [sharingTheLibrary],
  })
}

await import('./page.mjs')
await import('./editor.mjs')

const [status] = await typed
if (status !== 0) throw new Error('tsc could not write the types')
writeFileSync(
  'dist/types/arbitraries.d.mts',
  readFileSync('dist/types/library/arbitraries.d.ts', 'utf8').replace("'../index'", "'./index.js'"),
)

markBuilt()
