import * as E from 'fp-ts/Either'
import { unlessProblems, type Loaded } from '../../../core/errors/invalid'
import type { Problem } from '../../../core/errors/problems'
import type { Script, ScriptLanguage } from '../../../core/run/script'
import { withoutComments } from '../../../core/source/lexicon'
import type { Source } from '../../../core/source/source'
import { lexicon, parse } from './parse'
import { run } from './run'
import type { Statement } from './syntax'

/** The course's other tools have scripts that also end in `.tst`. */
const OTHER_TOOLS = [
  { name: 'the hardware simulator', sign: /\.hdl\b|\b(eval|tick|tock)\s*[,;]/i },
  { name: 'the CPU emulator', sign: /\.(asm|hack)\b|\bticktock\b/i },
] as const

const foreign = ({ text }: Source): string | undefined => {
  const code = withoutComments(lexicon, text).replace(/"[^"\n]*"/g, '""')
  const has = (pattern: RegExp): boolean => pattern.test(code)
  if (has(/\bvmstep\b|\.vm\b/i)) return undefined
  const tool = OTHER_TOOLS.find(({ sign }) => has(sign))
  return tool && `this script is for ${tool.name}, not the VM emulator`
}

type FileCommand = Extract<Statement, { readonly path: string }>

const fileCommands = (statements: ReadonlyArray<Statement>): ReadonlyArray<FileCommand> =>
  statements.flatMap((statement) => {
    if ('body' in statement) return fileCommands(statement.body)
    return 'path' in statement ? [statement] : []
  })

/** The shell reads a script's files before it runs, so each may be named only once. */
const toScript =
  ({ name: file }: Source) =>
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
    return unlessProblems(load ? repeated : [noLoad, ...repeated], () => ({
      program: load?.path ?? '.',
      compareTo: compareTo?.path,
      outputFile: outputFile?.path,
      run: run(statements),
    }))
  }

export const scripts: ScriptLanguage = {
  extension: '.tst',
  foreign,
  parse: (source) => E.flatMap(parse(source), toScript(source)),
}
