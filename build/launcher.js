#!/usr/bin/env node
// Starts the bundled command with the bytecode that the build saved, since compiling it would take
// half of its start-up. On another Node or platform there is no such file, and it compiles as usual.

const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { Script } = require('node:vm')

const filename = join(__dirname, 'command.js')
const cacheFile = join(__dirname, `${process.version}-${process.platform}-${process.arch}.cache`)

const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
})

module.exports = { script, cacheFile }

script.runInThisContext()(require, __dirname)
