// npm run bench [-- PART...] measures the built command. docs/performance.md explains the parts.

import { cpus } from 'node:os'
import { causes } from './causes.mjs'
import { debugging } from './debugging.mjs'
import { game } from './game.mjs'
import { grading } from './grading.mjs'
import { history } from './history.mjs'
import { jack } from './jack.mjs'
import { limits } from './limits.mjs'
import { scaling } from './scaling.mjs'
import { speed } from './speed.mjs'
import { startup } from './startup.mjs'

const PARTS = { speed, startup, debugging, history, causes, grading, jack, game, scaling, limits }

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`no part is named ${unknown}; the parts are ${Object.keys(PARTS).join(', ')}`)
  process.exit(2)
}

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`)
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]()
