import { spanText } from '../../src/core/errors/places'
import { changes } from '../../src/core/machine/inspect'
import { runUntil, start } from '../../src/core/run/events'
import { runToEnd } from '../../src/core/run/run'
import { makeSource } from '../../src/core/source/source'
import { errorsOf, load, machineNamed, resultOf, unwrap, valueAt } from '../support/load'

/** Ways to look at one machine's programs from outside. */
export const observe = (machine) => {
  const run = (source, options = {}) => resultOf(machine, source, options)

  /** The run after some steps, or at its end. */
  const after = (source, steps = Infinity, options = {}) => {
    const setup = load(machine, source, options)
    const { program } = setup
    const stateAt = (step) => runUntil(setup, start(setup), step).state
    const state = stateAt(steps)
    return {
      value: (name) => valueAt(setup, state, name),
      dump: () => program.dump(state) && [...program.dump(state)].join('\n'),
      next: () => {
        const span = program.spanAt(state)
        return span && `${span.line}: ${spanText(span)}`
      },
      frames: (count = 100) =>
        program.calls.frames(state, count).map(({ name, span }) => `${name}:${span?.line}`),
      depth: () => program.calls.depth(state),
      /** What the last step wrote, without what it only pushed or popped. */
      written: () =>
        changes(program, stateAt(steps - 1), state)
          .filter(({ move }) => move === undefined)
          .map(({ location, from, to }) => `${location}: ${from} -> ${to}`)
          .toArray(),
    }
  }

  /** The error of a run that faults, and where the run stands. */
  const fault = (source, options = {}) => {
    const { status, error, steps, state } = runToEnd(load(machine, source, options))
    expect(status).toBe('fault')
    return { ...error, line: error.span?.line, steps, pc: state.pc }
  }

  /** The errors of a program that does not load, each with the text that it points at. */
  const refusals = (source, options = {}) =>
    errorsOf(machine, source, options).map((error) => ({
      ...error,
      line: error.span?.line,
      at: error.span && spanText(error.span),
    }))

  /** The one error of a program that does not load. */
  const refusal = (source, options = {}) => {
    const errors = refusals(source, options)
    expect(errors).toHaveLength(1)
    return errors[0]
  }

  const { assembler, extensions } = machineNamed(machine)
  const assemble = (text, base = 0, file = `p${extensions[0]}`) =>
    unwrap(assembler.assemble(makeSource(file, text), base))
  const disassemble = (text, file = `p${extensions.at(-1)}`) =>
    unwrap(assembler.disassemble(makeSource(file, text)))

  return { run, after, fault, refusals, refusal, assemble, disassemble }
}

export const containing = (text) => expect.stringContaining(text)
