import * as E from 'fp-ts/Either'
import { takeLeftWhile } from 'fp-ts/ReadonlyArray'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import type { Problem } from '../../../core/errors/problems'
import type { Script, ScriptLanguage } from '../../../core/run/script'
import { withoutComments } from '../../../core/source/lexicon'
import { stemOf } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { CPU_EMULATOR, VM_EMULATOR, type Emulator } from './emulators'
import { lexicon, parse } from './parse'
import { run } from './run'
import type { Statement } from './syntax'

/** Each of the course's tools has scripts that end in `.tst`. One with no sign is for the first. */
const TOOLS = [
  { name: VM_EMULATOR.name, sign: /\bvmstep\b|\.vm\b/i },
  { name: 'the hardware simulator', sign: /\.hdl\b|\b(eval|tick|tock)\s*[,;]/i },
  { name: CPU_EMULATOR.name, sign: /\.(asm|hack)\b|\bticktock\b/i },
] as const

const foreign = (emulator: Emulator, { text }: Source): string | undefined => {
  const code = withoutComments(lexicon, text).replace(/"[^"\n]*"/g, '""')
  const { name } = TOOLS.find(({ sign }) => sign.test(code)) ?? TOOLS[0]
  return name === emulator.name ? undefined : `this script is for ${name}, not ${emulator.name}`
}

const presetsOf = (statements: ReadonlyArray<Statement>): ReadonlyArray<string> =>
  takeLeftWhile((one: Statement) => one.kind !== 'step' && !('body' in one))(statements).flatMap(
    (one) =>
      one.kind === 'set' && !/^(A|D|PC|ROM.*)$/i.test(one.target)
        ? [`${one.target}=${one.value}`]
        : [],
  )

/** A script for the CPU that names no program is for the one with its own name. */
const programOf = (
  { source }: Emulator,
  file: string,
  path = '.',
): Pick<Script, 'program' | 'written'> => {
  if (source === undefined) return { program: path }
  const program = path === '.' ? stemOf(file) + source : path
  return { program, written: program.replace(/\.hack$/i, source) }
}

type FileCommand = Extract<Statement, { readonly path: string }>

const fileCommands = (statements: ReadonlyArray<Statement>): ReadonlyArray<FileCommand> =>
  statements.flatMap((statement) => {
    if ('body' in statement) return fileCommands(statement.body)
    return 'path' in statement ? [statement] : []
  })

/** The shell reads a script's files before it runs, so each may be named only once. */
const toScript =
  (emulator: Emulator, { name: file }: Source) =>
  (statements: ReadonlyArray<Statement>): Loaded<Script> => {
    const commands = fileCommands(statements)
    const first = (wanted: FileCommand['kind']): FileCommand | undefined =>
      commands.find(({ kind }) => kind === wanted)
    const [load, compareTo, outputFile] = [first('load'), first('compare-to'), first('output-file')]
    const noLoad: Problem = {
      code: 'syntax',
      message: "expected a 'load' command, to name the program",
      file,
    }
    const repeated = commands
      .filter((command) => ![load, compareTo, outputFile].includes(command))
      .map(({ kind, span }): Problem => ({
        code: 'syntax',
        message: `a script has at most one '${kind}'`,
        span,
      }))
    return unlessProblems((load ?? emulator.source) ? repeated : [noLoad, ...repeated], () => ({
      ...programOf(emulator, file, load?.path),
      presets: presetsOf(statements),
      compareTo: compareTo?.path,
      outputFile: outputFile?.path,
      run: run(emulator, statements),
    }))
  }

export const scriptsOf = (emulator: Emulator): ScriptLanguage => ({
  extension: '.tst',
  options: emulator.options,
  foreign: (source) => foreign(emulator, source),
  parse: (source) => E.flatMap(parse(emulator, source), toScript(emulator, source)),
})
