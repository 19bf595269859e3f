/** The JSON files of the VS Code extension. The build packs them. */

import { description, engines, version } from '../../../package.json'
import type { Compiler, Machine } from '../../core/machine/machine'
import { ENGINES, type Options, type OwnOption } from '../../core/machine/options'
import { hasScripts } from '../../core/run/script'
import { ownOptions } from '../../machines/index'
import { machineOfScript } from '../../tools/loading/detect'
import { compilers, languageId, machines, scriptLanguageId, sourceLanguageId } from '../languages'
import {
  configurationOf,
  grammarOf,
  scopeName,
  sourceConfigurationOf,
  sourceGrammarOf,
} from './grammar'
import { SHARED_EXTENSIONS, SHARED_SETTING } from './shared'

const nameOf = (syntax: Machine | Compiler): string =>
  'name' in syntax ? syntax.name : syntax.extension.slice(1)

const configurationFile = (syntax: Machine | Compiler): string => `languages/${nameOf(syntax)}.json`
const grammarFile = (syntax: Machine | Compiler): string =>
  `languages/${nameOf(syntax)}.tmLanguage.json`

const listOf = (type: string): object => ({ type: 'array', items: { type } })

// prettier-ignore
const OPTIONS: Readonly<Record<Exclude<keyof Options, 'type'> | 'typeText', object>> = {
  machine:  { enum: machines.map(({ name }) => name), description: "The machine, if not that of the file's extension." },
  memory:   { type: 'integer', description: 'The number of cells.' },
  stack:    { type: 'integer', description: 'The most entries that a stack may hold.' },
  dialect:  { type: 'string', examples: machines.flatMap(({ dialects }) => dialects.slice(1)), description: 'The dialect, if the machine has several.' },
  set:      { ...listOf('string'), description: 'Start values, such as "reg1=5".' },
  input:    { ...listOf('integer'), description: 'All of the input. Without it, the debug console asks.' },
  typeText: { type: 'string', description: 'The text to type for a Hack program. Without it, the debug console asks.' },
  maxSteps: { type: 'integer', description: 'The step limit. 0 lifts it.' },
  engine:   { enum: ENGINES, description: 'What takes the steps.' },
}

const schemaOf = ({ meaning, schedule }: OwnOption): object =>
  schedule
    ? { ...listOf('string'), description: `Each is ${schedule.Item.name}: ${meaning}.` }
    : { type: 'boolean', default: true, description: `True to ${meaning}.` }

// prettier-ignore
const LAUNCH = {
  program:     { type: 'string', default: '${file}', description: 'A program, a folder of .jack or .vm files, a recording or a Hack test script.' },
  cwd:         { type: 'string', description: 'The folder of a relative program, and of what the console saves.' },
  stopOnEntry: { type: 'boolean', default: true, description: 'Stop before the first instruction.' },
  at:          { type: 'integer', minimum: 0, description: 'Stop at this step.' },
  directives:  { type: 'boolean', default: false, description: "False to leave out the program's options and given comments, and true to take their input too." },
  ...OPTIONS,
  ...Object.fromEntries(ownOptions.map((one) => [one.key, schemaOf(one)])),
}

const OPEN_FILE = {
  type: 'svm',
  request: 'launch',
  name: 'Debug the open file',
  program: '${file}',
}

const ids = [...machines.map(languageId), ...compilers.map(sourceLanguageId)]

/** Scripts with one extension are one language. */
const scripted = machines
  .filter(hasScripts)
  .filter((machine) => machineOfScript(machines, machine.scripts.extension) === machine)

/** A script has the comments of its machine, and takes that one's colours. */
const languages = [
  ...machines.map((machine) => ({
    syntax: machine,
    id: languageId(machine),
    scope: languageId(machine),
    title: machine.title,
    extensions: machine.extensions.filter((one) => one !== machine.compiler?.extension),
  })),
  ...compilers.map((compiler) => ({
    syntax: compiler,
    id: sourceLanguageId(compiler),
    scope: sourceLanguageId(compiler),
    title: compiler.lexicon.language,
    extensions: [compiler.extension],
  })),
  ...scripted.map((machine) => ({
    syntax: machine,
    id: scriptLanguageId(machine),
    scope: languageId(machine),
    title: `${machine.title} test script`,
    extensions: [machine.scripts.extension],
  })),
]

/** Enter ends every instruction, so it must not also put another word in place of the last. */
const TYPING = { 'editor.wordBasedSuggestions': 'off', 'editor.acceptSuggestionOnEnter': 'off' }

const contributes = {
  languages: languages.map(({ syntax, id, title, extensions }) => ({
    id,
    aliases: [title.replace(/^the (.)/, (_, letter: string) => letter.toUpperCase())],
    extensions: extensions.filter((extension) => !SHARED_EXTENSIONS.includes(extension)),
    configuration: configurationFile(syntax),
  })),
  grammars: languages.map(({ syntax, id, scope }) => ({
    language: id,
    scopeName: scopeName(scope),
    path: grammarFile(syntax),
  })),
  breakpoints: ids.map((language) => ({ language })),
  debuggers: [
    {
      type: 'svm',
      label: 'svm',
      languages: languages.map(({ id }) => id),
      // VS Code runs this with the Node that it has itself.
      runtime: 'node',
      program: './svm.js',
      args: ['dap'],
      configurationAttributes: { launch: { required: ['program'], properties: LAUNCH } },
      initialConfigurations: [OPEN_FILE],
    },
  ],
  configurationDefaults: {
    ...Object.fromEntries(languages.map(({ id }) => [`[${id}]`, TYPING])),
    // Or each stop would send the next line typed for the console into the source. No language can have it alone.
    'debug.focusEditorOnBreak': false,
  },
  configuration: {
    title: 'svm',
    properties: {
      [SHARED_SETTING]: {
        type: 'array',
        items: { enum: SHARED_EXTENSIONS },
        default: SHARED_EXTENSIONS,
        scope: 'resource',
        description:
          'Files with these extensions become FML, Hack code or test scripts if they would open as plain text. Empty the list to leave them alone.',
      },
    },
  },
}

export const manifest = {
  name: 'svm',
  publisher: 'svm',
  displayName: 'svm',
  description,
  version,
  engines: { vscode: '^1.91.0', node: engines.node },
  categories: ['Programming Languages', 'Debuggers', 'Education'],
  main: './extension.js',
  extensionKind: ['workspace'],
  activationEvents: [
    ...ids.map((id) => `onLanguage:${id}`),
    'onLanguage:plaintext',
    'onDebugResolve:svm',
  ],
  // A program can reach nothing outside its machine, so it needs no trust.
  capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: false },
  contributes,
}

/** Each file's contents, by its path in the extension. */
export const files: Readonly<Record<string, object>> = Object.fromEntries([
  ['package.json', manifest],
  ...machines.flatMap((machine) => [
    [configurationFile(machine), configurationOf(machine)],
    [grammarFile(machine), grammarOf(machine)],
  ]),
  ...compilers.flatMap((compiler) => [
    [configurationFile(compiler), sourceConfigurationOf(compiler)],
    [grammarFile(compiler), sourceGrammarOf(compiler)],
  ]),
])
