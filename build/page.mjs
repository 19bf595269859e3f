// Builds dist/page.html.

import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { noticesFor } from './notices.mjs'

const read = (path) => readFileSync(path, 'utf8')
const sha256 = (text) => createHash('sha256').update(text).digest('base64')

// The example assignment is for `svm grade`, and most of its programs are wrong on purpose.
const programs = readdirSync('programs', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter(
    (name) => !/(^|\/)\.|\.out$|^assignment\//.test(name) && statSync(`programs/${name}`).isFile(),
  )
  .sort()
  .map((name) => ({ name, text: read(`programs/${name}`) }))

const { outputFiles, metafile } = await build({
  bundle: true,
  logLevel: 'warning',
  entryPoints: ['src/web/main.tsx', 'src/web/styles/index.css'],
  outdir: 'dist',
  write: false,
  metafile: true,
  minify: true,
  legalComments: 'none',
  target: ['chrome132', 'firefox128', 'safari18'],
  define: { PROGRAMS: JSON.stringify(programs) },
})
const bundled = (extension) => outputFiles.find(({ path }) => path.endsWith(extension)).text

// esbuild escapes `</script`, but `<!--` too changes how a browser finds the end of a script.
const script = bundled('.js').replaceAll('<!--', '\\x3c!--')
const nonce = sha256(bundled('.css'))

// The page is one file, which `svm web` copies. Its policy lets it run its one script and fetch nothing.
const parts = {
  nonce,
  scriptHash: sha256(script),
  script: `<script>${script}</script>`,
  style: `<style nonce="${nonce}">${bundled('.css')}</style>`,
  licences: noticesFor(metafile).replaceAll('-->', '-- >'),
}
writeFileSync(
  'dist/page.html',
  read('src/web/page.html').replace(/{{(\w+)}}/g, (_, part) => parts[part]),
)
