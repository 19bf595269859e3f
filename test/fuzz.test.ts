import { readdirSync, readFileSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import fc from 'fast-check'
import { errorJson, renderInvalid } from '../src/core/errors/render'
import { runToEnd } from '../src/core/run/run'
import { setUp } from '../src/core/run/setup'
import * as W from '../src/core/run/work'
import { decodeSource } from '../src/core/source/checks'
import { makeSource } from '../src/core/source/source'
import { machines } from '../src/machines/index'
import { linesIn } from '../src/tools/debugger/events'
import { interpret, perform } from '../src/tools/debugger/execute'
import { record, restore } from '../src/tools/debugger/recording'
import { makeDebugger } from '../src/tools/debugger/state'
import { outcomeJson } from '../src/tools/report/json'
import { outcomeTable } from '../src/tools/report/table'
import { verdict } from '../src/tools/report/verdict'
import { testProgram } from '../src/tools/testing/check'
import { judgeScript } from '../src/tools/testing/script'
import { runs } from './support/full'
import { load, machineNamed, unwrap } from './support/load'
import { settle } from './tools/support'

/** Mutated examples give a result or a diagnostic, never an exception. FUZZ_RUNS makes it longer. */
const RUNS = Number(process.env.FUZZ_RUNS ?? runs(250))
const SEED = Number(process.env.FUZZ_SEED ?? 1)

const MAX_STEPS = 300

const PROGRAMS = join(__dirname, '..', 'programs')

const examplesOf = (machine, extensions) =>
  readdirSync(join(PROGRAMS, machine), { recursive: true })
    .filter((name) => extensions.includes(extname(name)))
    .sort()
    .map((name) => makeSource(basename(name), readFileSync(join(PROGRAMS, machine, name), 'utf8')))

// prettier-ignore
const NUMBERS = ['0', '1', '-1', '-0', '255', '32767', '32768', '2147483647', '-2147483649', '1e999', '0.5', '9'.repeat(30)]

// prettier-ignore
const FRAGMENTS = [
  ...'\n\r\t "\'[](){},;:#$@%!~-.\\\0\u001b\u009b\u00a0\u202e\ud800“−',
  '/*', '*/', '//', '(*', '*)', '[|', '|]', '__proto__', 'constructor', 'null', 'x'.repeat(300),
]

const replaceMatch = (text, pattern, pick, replace) => {
  const matches = [...text.matchAll(pattern)]
  if (matches.length === 0) return text
  const { 0: old, index } = matches[pick % matches.length]
  const another = (other) => matches[other % matches.length][0]
  return text.slice(0, index) + replace(old, another) + text.slice(index + old.length)
}

const MUTATIONS = {
  insert: (text, at, n) =>
    replaceMatch(text, /[^]/g, at, (old) => old + FRAGMENTS[n % FRAGMENTS.length]),
  erase: (text, at) => replaceMatch(text, /[^]/g, at, () => ''),
  truncate: (text, at) => text.slice(0, at % (text.length + 1)),
  number: (text, at, n) => replaceMatch(text, /-?\b\d+/g, at, () => NUMBERS[n % NUMBERS.length]),
  word: (text, at, n) => replaceMatch(text, /[\w.-]+/g, at, (_, another) => another(n)),
  dropLine: (text, at) => replaceMatch(text, /.*\n/g, at, () => ''),
  copyLine: (text, at, n) => replaceMatch(text, /.*\n/g, at, (old, another) => old + another(n)),
}

const anywhere = fc.noBias(fc.nat(1_000_000))

const mutations = fc.array(
  fc.tuple(fc.constantFrom(...Object.keys(MUTATIONS)), anywhere, anywhere),
  {
    minLength: 1,
    maxLength: 3,
  },
)

const mutantsOf = (examples) =>
  fc.tuple(fc.constantFrom(...examples), mutations).map(([{ name, text }, changes]) => ({
    name,
    text: changes.reduce((now, [kind, at, n]) => MUTATIONS[kind](now, at, n), text),
  }))

const expectPrintable = (lines) => {
  expect([...lines].join(' ').replaceAll('\t', ' ')).not.toMatch(/\p{Cc}|\[object Object\]/u)
}

/** `attempt` gives an `Either`. Both of its sides must come up, or the fuzzing is too tame or too wild. */
const fuzz = (examples, attempt) => {
  const sides = new Set()
  const isAnswered = (mutant) => {
    const { _tag, left } = attempt(mutant)
    sides.add(_tag)
    if (left === undefined) return
    expect(left.errors.map(errorJson)[0].message).toMatch(/\w/)
    expectPrintable(renderInvalid(left))
  }
  fc.assert(fc.property(mutantsOf(examples), isAnswered), { seed: SEED, numRuns: RUNS })
  expect([...sides].sort()).toEqual(['Left', 'Right'])
}

const show = (setup, outcome) => {
  expect(JSON.parse([...outcomeJson(setup, outcome)].join('')).steps).toBe(outcome.steps)
  expectPrintable([...outcomeTable(setup.program, outcome).take(200), ...verdict(setup, outcome)])
}

const codeOf = ({ assembler, extensions }, sources) =>
  sources.map((source) => ({
    name: `code${extensions.at(-1)}`,
    text: unwrap(assembler.assemble(source, 0)),
  }))

test.each(machines.map(({ name }) => name))('%s source', (name) => {
  const machine = machineNamed(name)
  const examples = examplesOf(name, machine.extensions)
  const assembly = examples.filter((source) => extname(source.name) === machine.extensions[0])
  fuzz([...examples, ...(machine.assembler ? codeOf(machine, assembly) : [])], (mutant) => {
    const decoded = decodeSource(mutant.name, Buffer.from(mutant.text))
    if (decoded.left) return { _tag: 'Left', left: { errors: [decoded.left], count: 1 } }
    const sources = [decoded.right]
    const loaded = setUp(machine, sources, { maxSteps: MAX_STEPS })
    if (loaded.right) {
      show(loaded.right, runToEnd(loaded.right))
      expectPrintable(loaded.right.program.dump?.(runToEnd(loaded.right).state) ?? [])
      expectPrintable(testProgram('p', machine, sources, { maxSteps: MAX_STEPS }).details)
      if (machine.assembler) unwrap(machine.assembler.disassemble(decoded.right))
    }
    return loaded
  })
})

test('Hack test scripts', () => {
  const { scripts } = machineNamed('hack')
  const named = (name) => examplesOf('hack', [extname(name)]).find((one) => one.name === name)
  const setup = load('hack', named('Maximum.vm').text, { maxSteps: MAX_STEPS })
  const everyCommand = {
    name: 'every.tst',
    text: `load, output-list RAM[0]%D1.6.1 sp%X1.4.1 temp[1]%B1.16.1 local[0]%S1.3.1;
set sp 300, set local %X120, set argument %D280, set that[2] %B11, echo "go";
repeat 3 {\nvmstep, output;\n}\nwhile RAM[0] < 303 {\nvmstep;\n}\noutput!\n`,
  }
  fuzz([named('Maximum.tst'), everyCommand], ({ name, text }) => {
    const source = makeSource(name, text)
    expectPrintable([scripts.foreign(source) ?? ''])
    const parsed = scripts.parse(source)
    const expected = parsed.right?.compareTo && named('Maximum.cmp')
    if (parsed.right)
      expectPrintable(judgeScript(name, setup, W.finish(parsed.right.run(setup, expected))).details)
    return parsed
  })
})

test('recordings', () => {
  const recordingOf = (machine, source, options, commands) => {
    const fresh = makeDebugger(load(machine, source, { ...options, maxSteps: MAX_STEPS }))
    const debug = commands.reduce((now, command) => settle(interpret(now, command))[0], fresh)
    return { name: `${machine}.json`, text: record(debug) }
  }
  // prettier-ignore
  const examples = [
    recordingOf('svm', '#a\nadd reg1 1\nmov [3] reg1\njmp a', { memory: 9, set: ['reg2=1.5'] }, ['step 4', 'set reg1=7', 'break 2 if reg1 > 9', 'watch [3]', 'step']),
    recordingOf('minila', 'push(1)\nstore(x)\njmp(-2)', {}, ['step 3', 'set x=5', 'watch x']),
    recordingOf('stack', 'IREAD\nIWRITE\nIREAD\nIHALT', { input: ['3', '4'], stack: 9 }, ['step', 'set stack[0]=2', 'step']),
    recordingOf('fml', 'MOV 5 q1\n#a\nJMP a\nNOP\nRET', { irq: ['3:1'] }, ['step 2', 'irq 1', 'break a', 'step 5']),
    recordingOf('hack', 'function Sys.init 1\npush constant 2\npop local 0\npush local 0\nreturn', {}, ['step 2', 'set local[0]=4', 'watch RAM[256]', 'step']),
  ]
  fuzz(examples, ({ name, text }) => {
    const restored = restore(machines, name, text)
    if (restored.left) return restored
    // One slice only: a mutated cursor and step limit may together ask for a very long replay.
    const [debug, events] = perform(restored.right, { kind: 'resume' })
    expectPrintable(linesIn(events))
    show(debug.timeline.setup, debug.here)
    for (const command of ['info', 'step 3', 'reverse-step']) {
      expectPrintable(linesIn(interpret(debug, command)[1]))
    }
    return restored
  })
})
