import fc from 'fast-check'
import { outputCount } from '../../src/core/machine/inspect'
import { runToEnd } from '../../src/core/run/run'
import { machines } from '../../src/machines/index'
import { full, runs } from '../support/full'
import { valueAt } from '../support/load'
import * as Law from './general'
import { cpu } from './generators/cpu'
import { fml } from './generators/fml'
import { hack } from './generators/hack'
import { minila } from './generators/minila'
import { oneOf, small, text } from './generators/parts'
import { stack } from './generators/stack'
import { svm } from './generators/svm'

const GENERATORS = { svm, minila, stack, fml, hack, cpu }

/** Enough to pass two checkpoints of a timeline. */
const MAX_STEPS = 600

const SAMPLES = 100

const count = fc.oneof(fc.nat(20), fc.nat(MAX_STEPS))

/** What a sample's run comes across, in the words of a generator's `reaches`. */
const reachedBy = (sample) => {
  const { setup, states } = Law.singleSteps(sample, 60)
  const { program, events } = setup
  const { status, error, state, steps } = runToEnd(setup)
  const wordAt = (at, pc) => valueAt(setup, at, `[${pc}]`)
  const isRewritten = (at) =>
    program.listing.some(({ pc }) => pc === at.pc && wordAt(at, pc) !== wordAt(states[0], pc))
  const facts = {
    [error?.code ?? status]: true,
    'a read': program.io?.linesRead(state) > 0,
    'a write': outputCount(program, state) > 0,
    'a call': states.some((at) => program.calls?.depth(at) > 0),
    'an interrupt': events.some(({ step }) => step < steps),
    'rewritten code': setup.machine.name === 'fml' && states.some(isRewritten),
  }
  return Object.keys(facts).filter((fact) => facts[fact])
}

describe.each(machines.map(({ name }) => name))('%s', (machine) => {
  const { source, options, locations, reaches } = GENERATORS[machine]
  const samples = fc.record({
    source,
    options: options.map((own) => ({ ...own, machine, maxSteps: MAX_STEPS })),
  })

  const location = fc.constantFrom(...locations)
  const commands = fc.array(
    fc.oneof(
      text`${oneOf('step reverse-step goto')} ${count}`,
      oneOf('step continue reverse-continue delete'),
      text`set ${location}=${small}`,
      text`watch ${location}`,
      text`break *${fc.nat(12)}${fc.oneof(fc.constant(''), text` if ${location} > ${small}`)}`,
      text`irq ${oneOf('1 2')}`,
    ),
    { maxLength: 6 },
  )

  test.each([
    ['aRunIsDeterministic', []],
    ['aStepNeverAltersItsInput', [count]],
    ['stepsAddUp', [count, count]],
    ['aRunIsSingleSteps', [count]],
    ['aLoopsVerdictIsNeverWrong', []],
    ['theTimelineAtNIsNSteps', [fc.array(count, { minLength: 1, maxLength: 4 })]],
    ['forwardThenBackIsTheIdentity', [count, count]],
    ['aRecordingRestoresTheDebugger', [commands, commands]],
  ])('%s', (name, others) => {
    fc.assert(fc.property(samples, ...others, Law[name]), { seed: 1, numRuns: runs(SAMPLES) })
  })

  full.test(`the generator reaches: ${reaches.join(', ')}`, () => {
    const reached = new Set(fc.sample(samples, { seed: 1, numRuns: SAMPLES }).flatMap(reachedBy))
    expect(reaches.filter((fact) => !reached.has(fact))).toEqual([])
  })
})
