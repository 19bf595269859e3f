/** Which machine a program is for. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, OrderedSet } from 'immutable'
import { fail, type Result } from '../../core/errors/error'
import type { Invalid } from '../../core/errors/invalid'
import { badOption, hinting, type Sentence } from '../../core/errors/sentences'
import { listed } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import { hasScripts, type Scripted } from '../../core/run/script'
import { setUp } from '../../core/run/setup'
import { extensionOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { STDIN } from './files'

export const machineNamed = (machines: Machines, name: string): Result<Machine> => {
  const found = machines.find((machine) => machine.name === name.toLowerCase())
  const names = listed(machines.map((machine) => machine.name))
  return found
    ? E.right(found)
    : E.left(badOption('machine', `: expected ${names}, found ${quote(name)}`))
}

/** The first machine that has a file's extension. */
export const machineOfFile = (machines: Machines, file: string): Machine | undefined =>
  machines.find(({ extensions }) => extensions.includes(extensionOf(file)))

/**
 * Of the machines that have a source's extension, the first keeps whatever it can assemble. Any other
 * text goes to the one whose typical lines it has the most of, or else that finds the fewest errors.
 */
export const machineOfSource = (machines: Machines, source: Source): Machine | undefined => {
  const sharing = List(machines).filter((machine) => machineOfFile([machine], source.name))
  if (sharing.size < 2) return sharing.first()
  const typicalLines = ({ typical }: Machine): number =>
    (typical && source.text.match(typical)?.length) ?? 0
  const errors = ({ assembler }: Machine): number => {
    const assembled = assembler?.assemble(source, 0)
    return assembled && E.isLeft(assembled) ? assembled.left.count : 0
  }
  const likeliest = sharing.reduce((best: Machine, other) =>
    (typicalLines(other) - typicalLines(best) || errors(best) - errors(other)) > 0 ? other : best,
  )
  // A text with only another machine's typical lines need not be tried, which takes long.
  return sharing.find((one) => one === likeliest || (typicalLines(one) > 0 && errors(one) === 0))
}

/** The first machine that has test scripts with this file's extension. */
export const machineOfScript = (machines: Machines, file: string): Scripted | undefined =>
  machines.filter(hasScripts).find(({ scripts }) => scripts.extension === extensionOf(file))

/** Whether a file's name is that of a program or a script, which no output may replace. */
export const isProgramName = (machines: Machines, file: string): boolean =>
  (machineOfFile(machines, file) ?? machineOfScript(machines, file)) !== undefined

/** `.vm or .jack`: the extensions of files that can make a program together. */
export const linkedExtensions = (machines: Machines): string =>
  listed(machines.flatMap(({ linked, extensions }) => (linked ? extensions : [])))

/** `.svm, .minila or .stk`: the extensions of all programs. */
export const allExtensions = (machines: Machines): string =>
  listed(OrderedSet(machines.flatMap(({ extensions }) => extensions)).toArray())

export const isRecording = (file: string): boolean => extensionOf(file) === '.json'

const noMachineFor = (machines: Machines, file: string): Result<never> => {
  const refusal = (message: string, hint: Sentence): Result<never> =>
    fail('usage', message, { file, ...hinting(hint) })
  if (isRecording(file)) {
    return refusal(
      'a .json file is not a program',
      "a recording opens with 'svm debug' or 'svm web'",
    )
  }
  if (machineOfScript(machines, file)) {
    return refusal('this is a test script, not a program', "run it with 'svm test' or 'svm debug'")
  }
  return refusal("the file's extension names no machine", [
    `name the file ${allExtensions(machines)}, or choose with `,
    { option: 'machine', value: machines[0].name },
  ])
}

/** The machine that the user named, or else the source's own. stdin has the first. */
export const chooseMachine = (
  machines: Machines,
  file: string,
  named: string | undefined,
  text = '',
): Result<Machine> => {
  if (named !== undefined) return machineNamed(machines, named)
  const found = file === STDIN ? machines[0] : machineOfSource(machines, { name: file, text })
  return found ? E.right(found) : noMachineFor(machines, file)
}

/** Trying every other machine on a longer text would make its errors slow to come. */
const LONGEST_TRIED = 100_000

/**
 * Whether another machine makes a program of the lines that were refused. That it loads them is not
 * enough: a bare `add` is Minila, and so is any line that starts with `#`.
 */
const makesSenseOf = (machine: Machine, sources: Sources, { errors }: Invalid): boolean =>
  pipe(
    setUp(machine, sources, {}),
    E.exists(({ program }) => {
      const explained = program.listing.filter(({ span }) =>
        errors.some((error) => error.span?.file === span.file && error.span.line === span.line),
      )
      if (explained.length < 2) return false
      const first = program.step(program.initial)
      return E.isRight(first) || first.left.code !== 'stack-underflow'
    }),
  )

/** Adds a hint to the first error of a whole program for another machine. */
export const suggestMachine =
  (machines: Machines, tried: Machine, sources: Sources) =>
  (refused: Invalid): Invalid => {
    const [first, ...rest] = refused.errors
    if (first?.code !== 'syntax' || sources[0].text.length > LONGEST_TRIED) return refused
    const other = machines.find(
      (machine) => machine !== tried && makesSenseOf(machine, sources, refused),
    )
    const hint = hinting([
      `expected ${tried.title}, but this is a program for `,
      { option: 'machine', value: other?.name },
    ])
    return other ? { ...refused, errors: [{ ...first, ...hint }, ...rest] } : refused
  }
