// Builds dist/editor.js, which has the two servers, and packs the VS Code extension as dist/svm.vsix.

import { readFileSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { strToU8, zipSync } from 'fflate'
import { noticesFor } from './notices.mjs'

const bundle = async (entry, options) => {
  const { outputFiles, metafile } = await build({
    bundle: true,
    logLevel: 'warning',
    platform: 'node',
    target: 'node20',
    entryPoints: [entry],
    mainFields: ['module', 'main'],
    define: { PLATFORM: 'process.platform' },
    minify: true,
    write: false,
    metafile: true,
    ...options,
  })
  return { text: outputFiles[0].text, metafile }
}

/** A bundle and its notices, by their file names. */
const withNotices = async (name, entry, options) => {
  const banner = { js: `// ${name}.LICENSES.txt has the licences of the packages in this file.` }
  const { text, metafile } = await bundle(entry, { banner, ...options })
  return {
    [`${name}.js`]: text,
    [`${name}.LICENSES.txt`]: `${name}.js includes the following packages, under their licences.\n\n${noticesFor(metafile)}\n`,
  }
}

const servers = await withNotices('editor', 'src/editor/main.ts')
for (const [name, text] of Object.entries(servers)) writeFileSync(`dist/${name}`, text)

const described = await bundle('src/editor/vscode/manifest.ts', { format: 'esm' })
const { manifest, files } = await import(
  `data:text/javascript,${encodeURIComponent(described.text)}`
)

const README = `# svm

Errors, completion and a debugger that steps backward, for Assembly SVM, Minila, the stack machine, FML, Hack's VM and CPU, and Jack.

Open a program and press F5. Type \`help\` in the Debug Console for the debugger's own commands.
The manual is \`docs/editors.md\`, in the folder where you built svm.
`

const extension = {
  'README.md': README,
  ...servers,
  ...(await withNotices('extension', 'src/editor/vscode/extension.ts', { external: ['vscode'] })),
  ...Object.fromEntries([
    ...['svm.js', 'command.js', 'command.LICENSES.txt'].map((name) => [
      name,
      readFileSync(`dist/${name}`, 'utf8'),
    ]),
    ...Object.entries(files).map(([name, json]) => [name, `${JSON.stringify(json, null, 2)}\n`]),
  ]),
}

// A .vsix is a zip with these two files beside the extension. vsce would write them too, but it
// would add hundreds of packages, some of them native, to every install of svm.
const XML = '<?xml version="1.0" encoding="utf-8"?>'
const { name, version, publisher, displayName, description, categories, engines } = manifest
const packaging = {
  'extension.vsixmanifest': `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description xml:space="preserve">${description}</Description>
    <Categories>${categories.join(',')}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>
`,
  '[Content_Types].xml': `${XML}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
}

const entries = [
  ...Object.entries(packaging),
  ...Object.entries(extension).map(([path, text]) => [`extension/${path}`, text]),
]
writeFileSync(
  'dist/svm.vsix',
  // With a fixed date, the same sources give the same bytes.
  zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])), {
    mtime: new Date(2000, 0, 1),
  }),
)
