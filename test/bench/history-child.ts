// Drives the debugger over a long run, in a process of its own so that its memory can be measured.

import { readFileSync } from 'node:fs'
import { locate } from '../../src/core/machine/locate'
import { setUp } from '../../src/core/run/setup'
import { makeSource } from '../../src/core/source/source'
import { svm } from '../../src/machines/svm/machine'
import { linesIn } from '../../src/tools/debugger/events'
import { interpret, perform } from '../../src/tools/debugger/execute'
import { isBusy, makeDebugger } from '../../src/tools/debugger/state'

const [file, cells, total] = process.argv.slice(2)
const source = makeSource(file, readFileSync(file, 'utf8'))
const setup = setUp(svm, [source], { memory: Number(cells) }).right
const passesLeft = locate(setup.program, 'reg4').right
let debug = makeDebugger(setup)

/** Lines are made only as they are read, and a user waits for that too. */
const shown = ([next, events]) => {
  linesIn(events).toArray()
  return next
}

const timed = (line, arrival) => {
  const began = performance.now()
  debug = shown(interpret(debug, line))
  while (isBusy(debug)) debug = shown(perform(debug, { kind: 'resume' }))
  const ms = performance.now() - began
  if (debug.here.steps !== arrival) throw new Error(`'${line}' went to step ${debug.here.steps}`)
  return ms
}

const first = timed(`goto ${total}`, Number(total))
const stepsPerPass = 6 * Number(cells) + 4
const passes = Number(/mov reg4 (\d+)/.exec(source.text)[1])

const gotos = []
const reverseSteps = []
let seed = 1
for (let round = 0; round < 101; round++) {
  seed = (seed * 48271) % 2147483647
  const step = 1000 + (seed % (Number(total) - 1000))
  gotos.push(timed(`goto ${step}`, step))
  if (passesLeft.read(debug.here.state) !== passes - Math.floor(step / stepsPerPass)) {
    throw new Error(`wrong state at step ${step}`)
  }
  for (let back = 1; back <= 20; back++) reverseSteps.push(timed('reverse-step', step - back))
}

const megabytes = process.resourceUsage().maxRSS / 1024
console.log(JSON.stringify({ first, gotos, reverseSteps, megabytes }))
