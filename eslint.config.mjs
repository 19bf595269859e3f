import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import functional from 'eslint-plugin-functional'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'
import { noCycle } from './build/imports.mjs'
import { noMutation } from './build/mutation.mjs'

const MACHINES = readdirSync(new URL('src/machines', import.meta.url)).join('|')

const MUTABLE = 'Map|Set|WeakMap|WeakSet|Array|(Shared)?ArrayBuffer|.+(8|16|32|64)(Clamped)?Array'

const forbiddenSyntax = [
  ['AssignmentExpression, UpdateExpression', 'Make a new value instead of assigning.'],
  ['VariableDeclaration[kind="var"]', 'Use const.'],
  ['UnaryExpression[operator="delete"]', 'Make a new value instead of deleting.'],
  [`NewExpression[callee.name=/^(${MUTABLE})$/]`, 'Use an Immutable.js collection.'],
  ['Identifier[name=/^(withMutations|asMutable)$/]', 'Collections stay immutable.'],
  ['Identifier[name=/^(Reflect|Atomics|Proxy)$/]', 'This can change a value unseen.'],
  ['Literal[value=/^fp-ts.*IORef$/]', 'An IORef is a variable.'],
  [':function[generator=true]', 'A generator hides state; use a lazy Seq.'],
].map(([selector, message]) => ({ selector, message }))

const from = (regex, message) => ({ regex, message })
const INWARD = 'Imports point inward: see docs/architecture.md.'
const layers = (...names) => from(`^\\.\\.?/(.*/)?(${names.join('|')})(/|$)`, INWARD)
const effects = from(
  '^(node:|(fs|os|path|process|readline|child_process|commander)(/|$))',
  'Effects live in src/node and the shells.',
)
const otherMachines = from(
  `^(\\.\\./)+(${MACHINES}|machines|tools|library|node|cli|web|editor|index)(/|$)`,
  'A machine imports only core and itself.',
)
const oneMachine = from(
  '/machines/(?!(index|languages|translations)$)',
  'Only the list of machines names a machine.',
)

const belowCoursework = from(
  '^\\./.*/|^\\./(machine|accelerator|language)$',
  'The coursework imports none of the folders below it.',
)

/** The folders of core. Each imports only those before it. */
const CORE = [
  'errors',
  'state',
  'source',
  'lifted',
  'machine',
  'proof',
  'run',
  'accelerator',
  'history',
]
const SHELLS = ['cli', 'web', 'editor']
const WITH_EFFECTS = ['node', ...SHELLS]
const OUTSIDE_CORE = ['machines', 'tools', 'library', ...WITH_EFFECTS]

/** The rules of purity that need no types. */
const pure = {
  'functional/no-let': 'error',
  'functional/no-loop-statements': 'error',
  'functional/no-classes': 'error',
  'functional/no-this-expressions': 'error',
  'functional/no-throw-statements': 'error',
  'no-restricted-syntax': ['error', ...forbiddenSyntax],
}

const forbidImports = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  { linterOptions: { noInlineConfig: true } },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['console', 'process', 'module', 'performance', 'URL'].map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { functional, svm: { rules: { 'no-cycle': noCycle, 'no-mutation': noMutation } } },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      ...pure,
      'svm/no-cycle': 'error',
      'svm/no-mutation': 'error',
      'functional/immutable-data': 'error',
      'functional/no-expression-statements': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', 'process', 'console', 'window', 'document', 'Date'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: WITH_EFFECTS.map((folder) => `src/${folder}/**`),
    rules: { 'functional/no-expression-statements': 'off', 'no-restricted-globals': 'off' },
  },
  { files: ['build/hand-in/src/*.ts'], plugins: { functional }, rules: pure },
  forbidImports(['src/core/**'], effects, layers(...OUTSIDE_CORE)),
  CORE.map((folder, index) =>
    forbidImports(
      [`src/core/${folder}/**`],
      effects,
      layers(...OUTSIDE_CORE),
      from(`^\\.\\./(${[...CORE.slice(index + 1), '\\.\\.'].join('|')})(/|$)`, INWARD),
    ),
  ),
  forbidImports(
    ['src/machines/*.ts', 'src/*.ts', 'src/library/**'],
    effects,
    layers(...WITH_EFFECTS),
  ),
  forbidImports(['src/machines/*/**'], effects, otherMachines),
  forbidImports(['src/machines/svm/*.ts'], effects, otherMachines, belowCoursework),
  forbidImports(['src/tools/**'], effects, layers('machines', 'library', ...WITH_EFFECTS)),
  forbidImports(['src/node/**'], oneMachine, layers(...SHELLS)),
  forbidImports(['src/cli/**'], oneMachine),
  forbidImports(['src/editor/**'], oneMachine, layers('cli', 'web')),
  forbidImports(['src/web/**'], effects, oneMachine, layers('node', 'cli')),
)
