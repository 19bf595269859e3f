// The first release, built from the repository's history, for figures that compare with it.

import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beside, scratch } from './measure.mjs'

export const RELEASE = 'ea84af8'

/** It is built once, with this checkout's packages. */
const releaseFolder = () => {
  const folder = join(scratch, RELEASE)
  if (existsSync(folder)) return folder
  mkdirSync(folder)
  const archive = execFileSync('git', ['archive', RELEASE], {
    cwd: beside('../..'),
    maxBuffer: 2 ** 28,
  })
  execFileSync('tar', ['-x'], { cwd: folder, input: archive })
  symlinkSync(beside('../../node_modules'), join(folder, 'node_modules'))
  execFileSync(process.execPath, ['build/main.mjs'], { cwd: folder })
  return folder
}

export const releaseBin = () => join(releaseFolder(), 'dist/svm.js')
