/** The standard translation of a VM program into Hack assembly. */

import { List, Set } from 'immutable'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import { grouped, plural } from '../../../core/errors/wording'
import type { Problem } from '../../../core/errors/problems'
import { printable } from '../../../core/errors/quoting'
import type { Warning } from '../../../core/errors/warnings'
import type { Compiled, Sources } from '../../../core/machine/machine'
import { stemOf } from '../../../core/source/paths'
import { isPredefined, ROM_SIZE } from '../cpu/isa'
import { classOf } from '../os/classes'
import { scopesIn, type Linked, type Scope } from '../vm/link'
import type { Line } from '../vm/syntax'
import { reachable, reachableCommands } from './reachable'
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

const partOf = (scope: Scope, line: Line, place: number): Part => [
  textOf(line),
  template(line, namesFor(scope, line, place)),
]

const isLabel = (instruction: string): boolean => instruction.startsWith('(')

const lengthOf = ([, code]: Part): number => code.split(' ').filter((one) => !isLabel(one)).length

/** The parts for the lines of some scopes. It gives up as soon as they fill the ROM. */
const bodyOf = (scopes: ReadonlyArray<Scope>): List<Part> | undefined => {
  const [parts, length] = scopes.reduce(
    (sofar, scope) =>
      scope.lines.reduce(([parts, length], line, place): readonly [List<Part>, number] => {
        if (length > ROM_SIZE) return [parts, length]
        const part = partOf(scope, line, place)
        return [parts.push(part), length + lengthOf(part)]
      }, sofar),
    [List<Part>(), 0] as readonly [List<Part>, number],
  )
  return length > ROM_SIZE ? undefined : parts
}

/** The whole translation of some scopes, if it fits in the ROM. */
const partsOf = (scopes: ReadonlyArray<Scope>): ReadonlyArray<Part> | undefined => {
  const body = bodyOf(scopes)
  if (body === undefined) return undefined
  const own = [...(scopes.some(isInit) ? START : []), ...body, ENDING]
  const routines = Object.entries(ROUTINES).flatMap(([label, parts]) =>
    own.some(([, code]) => code.includes(`@${label} `)) ? parts : [],
  )
  const all = [...own, ...routines]
  return all.reduce((length, part) => length + lengthOf(part), 0) > ROM_SIZE ? undefined : all
}

const isInit = ({ name, locals }: Scope): boolean => name === 'Sys.init' && locals !== undefined

const supply = (name: string): string =>
  `supply the class ${name}: put ${name}.vm or ${name}.jack in the folder`

/** One problem for each class, at its first call. */
const builtInsCalled = ({ commands }: Linked, scopes: Set<Scope>): ReadonlyArray<Problem> =>
  commands
    .filter(({ scope }) => scopes.has(scope))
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

const leftOut = (file: string, count: number): ReadonlyArray<Warning> => {
  const message = `to fit in the ROM, this leaves out ${plural(count, 'function')} that nothing calls`
  return count > 0 ? [{ level: 'slip', code: 'too-large', message, file }] : []
}

const tooLong = (file: string): Problem => ({
  code: 'too-large',
  message: `the translation has more than the ${grouped(ROM_SIZE)} instructions that the ROM holds`,
  file,
})

/** The length of the shortest template, which is that of `goto`. */
const SHORTEST = 2

/** The error for a program that is plainly too long. */
export const refusalOf = (name: string, sources: Sources): Problem | undefined =>
  SHORTEST * reachableCommands(sources) > ROM_SIZE ? tooLong(name) : undefined

/** Every function is translated if all of them fit, and otherwise only those that can be called. */
export const translate = (name: string, linked: Linked): Loaded<Compiled> => {
  const { commands, start } = linked
  const all = scopesIn(linked)
  const whole = partsOf(all)
  const kept = whole ? all : reachable(all, commands.get(start.pc)?.scope)
  const parts = whole ?? partsOf(kept)
  const problems = [...builtInsCalled(linked, Set(kept)), ...(parts ? [] : [tooLong(name)])]
  return unlessProblems(problems, () => ({
    files: [{ name, text: [SIGNATURE, ...(parts ?? []).flatMap(linesOf), ''].join('\n') }],
    warnings: [...lacksStart(linked), ...leftOut(name, all.length - kept.length)],
  }))
}
