// npm run bench [-- all | PART...] measures the built command. docs/performance.md explains the parts.

import { cpus } from 'node:os'
import { causes } from './causes.mjs'
import { contracts } from './contracts.mjs'
import { debugging } from './debugging.mjs'
import { drawing } from './drawing.mjs'
import { game } from './game.mjs'
import { grading } from './grading.mjs'
import { history } from './history.mjs'
import { limits } from './limits.mjs'
import { profile } from './profile.mjs'
import { proofs } from './proofs.mjs'
import { scaling } from './scaling.mjs'
import { speed } from './speed.mjs'
import { startup } from './startup.mjs'
import { suspects } from './suspects.mjs'

/** These run if no part is named, and must take under five minutes together. */
const QUICK = { speed, startup, debugging, history, grading }

const PARTS = {
  ...QUICK,
  proofs,
  contracts,
  causes,
  suspects,
  profile,
  drawing,
  game,
  scaling,
  limits,
}

const asked = process.argv.slice(2).flatMap((name) => (name === 'all' ? Object.keys(PARTS) : name))
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`no part is named ${unknown}; give all, or any of ${Object.keys(PARTS).join(', ')}`)
  process.exit(2)
}

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`)
for (const name of asked.length > 0 ? asked : Object.keys(QUICK)) await PARTS[name]()
