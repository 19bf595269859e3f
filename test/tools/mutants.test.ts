import fc from 'fast-check'
import { codeOf, needs } from '../../src/core/lifted/code'
import { locatedAll } from '../../src/core/machine/locate'
import { fixedOf } from '../../src/core/proof/locations'
import { runToEnd } from '../../src/core/run/run'
import { applyEvent } from '../../src/core/run/setup'
import { prove } from '../../src/tools/equivalence/proof/prove'
import { full, runs } from '../support/full'
import { load, unwrap, valueAt } from '../support/load'
import { decided, solved, toProve, within } from '../support/solver'

/**
 * The prover's verdict on a program and a mutant of it, against runs from every allowed start.
 * MUTANT_RUNS makes it longer.
 */
const RUNS = Number(process.env.MUTANT_RUNS ?? 40)
const SEED = Number(process.env.MUTANT_SEED ?? 1)

const MEMORY = 4
const VARIED = ['reg1', 'reg2', '[1]']
const RANGE = [-1, 0, 1, 2, 3]
const STARTS = RANGE.flatMap((x) => RANGE.flatMap((y) => RANGE.map((z) => [x, y, z])))
const EVERYTHING = ['reg1', 'reg2', 'reg3', 'reg4', '[0]', '[1]', '[2]', '[3]']

const oneOf = (words) => fc.constantFrom(...words.split(' '))
const line = (...parts) => fc.tuple(...parts).map((words) => words.join(' '))

const register = oneOf('reg2 reg3 reg4')
const operand = oneOf('0 1 2 -1 reg1 reg2 reg3 reg4 [0] [1] [reg1] [reg2]')

// The solver is slow on the product or quotient of two unknowns, so one is a constant.
const straight = fc.oneof(
  { weight: 3, arbitrary: line(oneOf('mov add add sub cmp and or'), register, operand) },
  { weight: 2, arbitrary: line(oneOf('mov'), oneOf('[0] [1] [2] [reg1] [reg2]'), operand) },
  line(oneOf('mul mul div mod'), register, oneOf('2 2 -1 1 0')),
  line(oneOf('not'), register),
)

const some = (most) => fc.array(straight, { maxLength: most })

const skipping = (label) =>
  fc
    .tuple(oneOf('jc jeq'), register, some(2))
    .map(([jump, tested, body]) => [`${jump} ${label} ${tested}`, ...body, `#${label}`])

const block = (label) => fc.oneof(some(2), skipping(label))

/** Each takes a body. The first never ends if reg1 is below 0, and the last may stand still. */
const LOOPS = [
  (body) => ['#again', 'jeq out reg1', ...body, 'sub reg1 1', 'jmp again', '#out'],
  (body) => ['#again', ...body, 'sub reg1 1', 'jc again reg1'],
  (body) =>
    ['#again', '#inner', 'sub reg2 1', 'jc inner reg2', 'sub reg1 1', 'jc again reg1'].concat(body),
  (body) => ['#again', ...body, 'jeq again reg2'],
  (body) => body,
]

const program = fc
  .tuple(block('first'), fc.constantFrom(...LOOPS), block('second'), some(2))
  .map(([before, loop, body, after]) => [...before, ...loop(body), ...after, 'nop'])

const SWAPS = { jc: 'jeq', jeq: 'jc', add: 'sub', sub: 'add', and: 'or', or: 'and', div: 'mod' }

// prettier-ignore
const MUTATIONS = {
  drop: () => [],
  twice: (old) => [old, old],
  insert: (old, other) => [other, old],
  replace: (_, other) => [other],
  operator: (old) => [old.replace(/^\w+/, (op) => SWAPS[op] ?? op)],
  constant: (old) => [old.replace(/ -?\d$/, (n) => ` ${Number(n) + 1}`)],
  harmless: (old) => ['add reg3 reg2', 'sub reg3 reg2', old],
  // These show only in some rounds of a loop, or in a cell that no program names.
  stray: (old) => ['sub reg1 3', 'jeq three reg1', 'jmp on', '#three', 'add reg1 3', 'mov [reg1] 7', 'sub reg1 3', '#on', 'add reg1 3', old],
  delayed: (old) => ['add reg2 reg3', 'add reg3 reg4', 'add reg4 1', old],
  late: (old) => ['sub reg1 3', 'jeq rare reg1', 'sub reg4 1', '#rare', 'add reg4 1', 'add reg1 3', old],
  stuck: (old) => ['sub reg1 2', '#stay', 'jeq stay reg1', 'add reg1 2', old],
}

const pair = fc
  .tuple(program, fc.nat(), fc.constantFrom(...Object.keys(MUTATIONS)), straight)
  .map(([lines, pick, mutation, other]) => {
    const places = [...lines.keys()].filter((index) => !lines[index].startsWith('#'))
    const inLoop = places.filter((index) => lines[index] === 'sub reg1 1')
    const favoured = [...places, ...places.flatMap(() => inLoop)]
    const at = favoured[pick % favoured.length]
    const mutant = lines.toSpliced(at, 1, ...MUTATIONS[mutation](lines[at], other))
    return [lines.join('\n'), mutant.join('\n')]
  })

const observed = fc.constantFrom(undefined, ['reg2'], ['reg4'], ['[0]', 'reg3'], ['[reg2]'])

const MAX_STEPS = 150

/** How a program ends from each start, as text. */
const endings = (source, options, observe = EVERYTHING) => {
  const setup = load('svm', source, { ...options, engine: 'definition' })
  return STARTS.map((start) => {
    const initial = VARIED.reduce(
      (state, name, at) =>
        unwrap(applyEvent(setup.program, state, { set: `${name}=${start[at]}` })),
      setup.initial,
    )
    const { status, error, state } = runToEnd({ ...setup, initial })
    if (status === 'limit' || status === 'loops') return status
    return `${error?.code ?? status}: ${observe.map((name) => valueAt(setup, state, name))}`
  })
}

/** One trial, and then every start. */
const ranAll = (a, b, request, options) =>
  solved(prove(toProve(a, b, { ...request, runs: 1 }, options)))

const check = async (decide, [a, b], dialect, observe) => {
  const options = { memory: MEMORY, dialect, maxSteps: MAX_STEPS }
  const assume = VARIED.flatMap((name) => within(name, RANGE[0], RANGE.at(-1)))
  const finding = await decide(a, b, { vary: VARIED, assume, observe }, options)
  const [first, second] = [a, b].map((source) => endings(source, options, observe))
  const never = (ending) => ending.replace('limit', 'loops')
  const unlike = STARTS.filter((_, at) => never(first[at]) !== never(second[at]))

  if (finding.bothEnd) expect([...first, ...second]).not.toContain('loops')
  if (finding.kind === 'proved') expect(unlike).toEqual([])
  else if (finding.kind === 'differ') {
    const valueOf = (name) => finding.start.find((one) => one.name === name)?.value ?? 0
    expect(unlike).toContainEqual(VARIED.map(valueOf))
  } else {
    // Only a run that does not end excuses the prover.
    expect(finding.kind).toBe('unknown')
    expect([...first, ...second].map(never)).toContain('loops')
  }
  if (finding.starts) return 'exhaustion'
  return finding.rounds === Infinity ? 'induction' : finding.kind
}

full.test(
  'each verdict agrees with runs from every allowed start',
  async () => {
    const verdicts = new Set()
    await fc.assert(
      fc.asyncProperty(pair, oneOf('handout revised'), observed, async (...given) => {
        verdicts.add(await check(decided, ...given))
        verdicts.add(await check(ranAll, ...given))
      }),
      { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true },
    )
    expect([...verdicts]).toEqual(
      expect.arrayContaining(['proved', 'induction', 'exhaustion', 'differ']),
    )
  },
  RUNS * 5000,
)

test('a location that a program does not need has no effect but to stay as it was', () => {
  const options = { memory: MEMORY, maxSteps: MAX_STEPS }
  const unneeded = fc.property(program, fc.constantFrom(...EVERYTHING), (lines, name) => {
    const setup = load('svm', lines.join('\n'), { ...options, set: ['reg1=2', 'reg2=1', '[1]=3'] })
    const { lifting } = setup.program
    fc.pre(!needs(codeOf(lifting), 0, fixedOf(lifting, locatedAll(setup.program, name)[0])))
    const [first, second] = [-7, 77].map((value) => {
      const initial = unwrap(applyEvent(setup.program, setup.initial, { set: `${name}=${value}` }))
      const { status, state } = runToEnd({ ...setup, initial })
      const values = EVERYTHING.map((one) => String(valueAt(setup, state, one)))
      const isKept = (held, at) => EVERYTHING[at] === name && held === String(value)
      return (
        status === 'limit' ||
        status === 'loops' || [status, values.map((held, at) => isKept(held, at) || held)]
      )
    })
    expect(first).toEqual(second)
  })
  fc.assert(unneeded, { seed: SEED, numRuns: runs(1000) })
})
