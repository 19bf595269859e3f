/** The standard translation of a VM program into Hack assembly. */

import { OrderedSet } from 'immutable'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { grouped } from '../../../core/errors/wording'
import type { Problem } from '../../../core/errors/problems'
import { printable } from '../../../core/errors/quoting'
import type { Warning } from '../../../core/errors/warnings'
import type { Compiled } from '../../../core/machine/machine'
import { stemOf } from '../../../core/source/paths'
import { isPredefined, ROM_SIZE } from '../cpu/isa'
import { classOf } from '../os/classes'
import type { Linked, Scope } from '../vm/link'
import type { Line } from '../vm/syntax'
import { ENDING, ROUTINES, START, template, type Names, type Part } from './templates'

/** The first line of a translation, by which it is known again. */
export const SIGNATURE = '// Translated by svm compile --to asm, which will overwrite this file.'

/** The VM allows any character in a name. One that assembly does not becomes its code, between colons. */
const escaped = (name: string): string =>
  name.replace(/^\d|[^\w.]/g, (character) => `:${character.charCodeAt(0)}:`)

const staticName = (file: string, index: number): string => `${escaped(stemOf(file))}.${index}`

/** A function must not pass for a predefined name or a static. */
const functionName = (name: string): string =>
  `${escaped(name)}${isPredefined(name) || /\.\d+$/.test(name) ? ':' : ''}`

const namesFor = ({ name, locals }: Scope, line: Line, place: number): Names => {
  const prefix = `${locals === undefined ? '$' : ''}${escaped(name)}$`
  return {
    label: (label) => prefix + escaped(label),
    function: functionName,
    static: (index) => staticName(line.span.file, index),
    own: `${prefix}${line.op}:${place}`,
  }
}

const textOf = (line: Line): string => {
  if ('segment' in line) return `${line.op} ${line.segment} ${line.index}`
  const name =
    'to' in line ? line.to : line.op === 'label' || line.op === 'function' ? line.name : undefined
  return [line.op, ...(name ? [name.text] : []), ...('count' in line ? [line.count] : [])].join(' ')
}

const partsOf = ({ commands, callees }: Linked): ReadonlyArray<Part> => {
  const own = OrderedSet(commands.map(({ scope }) => scope))
    .toArray()
    .flatMap((scope) =>
      scope.lines.map((line, place): Part => [
        textOf(line),
        template(line, namesFor(scope, line, place)),
      ]),
    )
  const all = [...(typeof callees.get('Sys.init') === 'number' ? START : []), ...own, ENDING]
  const isUsed = ([label]: readonly [string, unknown]): boolean =>
    all.some(([, code]) => code.includes(`@${label} `))
  return [
    ...all,
    ...Object.entries(ROUTINES)
      .filter(isUsed)
      .flatMap(([, parts]) => parts),
  ]
}

const supply = (name: string): string =>
  `supply the class ${name}: put ${name}.vm or ${name}.jack in the folder`

/** One problem for each class, at its first call. */
const builtInsCalled = ({ commands }: Linked): ReadonlyArray<Problem> =>
  commands
    .flatMap(({ command }) => (command.op === 'built-in' ? [command] : []))
    .groupBy(({ name }) => classOf(name))
    .toList()
    .flatMap((calls) => calls.take(1))
    .map(({ name, span }): Problem => ({
      code: 'undefined-label',
      message: `${name} is built into the VM, and the CPU has no OS`,
      span,
      hint: supply(classOf(name)),
    }))
    .toArray()

const isLabel = (instruction: string): boolean => instruction.startsWith('(')

const doesNotFit = (file: string, parts: ReadonlyArray<Part>): ReadonlyArray<Problem> => {
  const size = parts.reduce(
    (sum, [, code]) => sum + code.split(' ').filter((one) => !isLabel(one)).length,
    0,
  )
  const message = `the translation has ${grouped(size)} instructions, and the ROM holds ${grouped(ROM_SIZE)}`
  return size > ROM_SIZE ? [{ code: 'too-large', message, file }] : []
}

const linesOf = ([comment, code]: Part): ReadonlyArray<string> => [
  `// ${printable(comment)}`,
  ...code.split(' ').map((one) => (isLabel(one) ? one : `    ${one}`)),
]

/** The VM calls `Main.main` from its built-in `Sys.init`. */
const lacksStart = ({ start, commands }: Linked): ReadonlyArray<Warning> =>
  start.mode === 'booting'
    ? [
        {
          level: 'slip',
          code: 'undefined-label',
          message: 'there is no Sys.init, so the translation has no start code to call this',
          span: commands.get(start.pc)?.command.span,
          hint: supply('Sys'),
        },
      ]
    : []

export const translate = (name: string, linked: Linked): Loaded<Compiled> => {
  const parts = partsOf(linked)
  return unlessProblems([...builtInsCalled(linked), ...doesNotFit(name, parts)], () => ({
    files: [{ name, text: [SIGNATURE, ...parts.flatMap(linesOf), ''].join('\n') }],
    warnings: lacksStart(linked),
  }))
}
