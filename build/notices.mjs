// The notices that the licences of bundled packages require, for any bundle that esbuild makes.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The folder of each package from which some code reached an output. */
const packagesIn = ({ outputs }) =>
  Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])

const noticeOf = (folder) => {
  const read = (file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim()
  const { name, version } = JSON.parse(read('package.json'))
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship`)
  return [`== ${name} ${version} ==`, ...files.sort().map(read)].join('\n\n')
}

/** The notices for some bundles, given the `metafile` of each build. */
export const noticesFor = (...metafiles) =>
  [...new Set(metafiles.flatMap(packagesIn))].map(noticeOf).sort().join('\n\n')
