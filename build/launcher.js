#!/usr/bin/env node
// Starts the bundled command with the bytecode that the build saved, since compiling it would take
// half of its start-up. On another Node or platform there is no such file, and it compiles as usual.

const { readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { Script } = require('node:vm')

const filename = join(__dirname, 'command.js')
const cacheFile = join(__dirname, `${process.version}-${process.platform}-${process.arch}.cache`)

// V8 crashes on damaged bytecode, so the file holds it twice, and is used only if the halves agree.
// Comparing them takes less time than loading a module that has a checksum.
const readCache = () => {
  try {
    const both = readFileSync(cacheFile)
    const first = both.subarray(0, both.length / 2)
    return first.equals(both.subarray(first.length)) ? first : undefined
  } catch {
    return undefined
  }
}

const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: readCache() })

const saveCache = () => {
  const bytecode = script.createCachedData()
  writeFileSync(cacheFile, bytecode)
  writeFileSync(cacheFile, bytecode, { flag: 'a' })
}

module.exports = { script, saveCache }

script.runInThisContext()(require, __dirname)
