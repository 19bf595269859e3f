import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'

const shared = { bundle: true, logLevel: 'warning' }
const forNode = { ...shared, platform: 'node', target: 'node20', format: 'cjs' }

rmSync('dist', { recursive: true, force: true })

// The command is one small file, since loading fp-ts module by module would double its start-up.
await build({
  ...forNode,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/svm.js',
  banner: { js: '#!/usr/bin/env node' },
  mainFields: ['module', 'main'],
  external: ['fast-check'],
  supported: { 'dynamic-import': false },
  minify: true,
})

// One CommonJS file serves `import` and `require` alike, and shares its user's fp-ts and immutable.
await build({
  ...forNode,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  packages: 'external',
})

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.types.json'], { stdio: 'inherit' })
