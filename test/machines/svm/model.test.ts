import fc from 'fast-check'
import { runs } from '../../support/full'
import { resultOf } from '../../support/load'
import { MEMORY, program, textOf } from './generate'
import { runModel } from './model'

const LIMIT = 300

test.each(['handout', 'revised'])('random programs agree with the model, as %s', (dialect) => {
  const reached = new Set()

  const agrees = (instructions) => {
    const options = { memory: MEMORY, dialect, maxSteps: LIMIT }
    const { status, errors, steps, pc, registers, memory } = resultOf(
      'svm',
      textOf(instructions),
      options,
    )
    const isRunning = status === 'loops' || status === 'limit'
    expect({
      status: isRunning ? 'running' : status,
      fault: errors[0]?.code,
      ...{ steps, pc, registers, memory },
    }).toEqual(
      runModel(
        instructions,
        MEMORY,
        dialect,
        status === 'loops' ? steps : LIMIT + Number(!isRunning),
      ),
    )

    reached.add(errors[0]?.code ?? status)
    for (const shown of Object.values({ ...registers, ...memory })) {
      if (shown.startsWith('"')) reached.add('a string')
      else if (/NaN|Infinity/.test(shown)) reached.add('a float that is not finite')
      else if (shown.includes('.')) reached.add('a float')
    }
  }

  fc.assert(fc.property(program, agrees), { seed: 1, numRuns: runs(1000) })
  expect([...reached].sort()).toEqual([
    'a float',
    'a float that is not finite',
    'a string',
    'address-range',
    'division-by-zero',
    'halted',
    'limit',
    'loops',
    'type-mismatch',
  ])
})
