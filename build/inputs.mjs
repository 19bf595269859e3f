// Tells whether dist is what the build would make now.

import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const STAMP = 'dist/inputs.sha256'

// Test scripts write .out files among the programs.
const inputs = ['src', 'build', 'programs']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => !path.endsWith('.out') && statSync(path, { throwIfNoEntry: false })?.isFile())
  .concat('package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.types.json')
  .sort()

// The bytecode is for one Node and platform.
const hash = createHash('sha256').update(`${process.version}-${process.platform}-${process.arch}`)
for (const path of inputs) hash.update(`\0${path}\0`).update(readFileSync(path))
const digest = hash.digest('hex')

export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest

export const markBuilt = () => writeFileSync(STAMP, digest)
