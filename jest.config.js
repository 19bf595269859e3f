// Tests carry no type annotations, so ts-jest only transpiles; `npm run typecheck` checks `src`.
const transform = {
  '\\.tsx?$': [
    'ts-jest',
    {
      diagnostics: false,
      tsconfig: {
        target: 'ES2022',
        module: 'commonjs',
        moduleResolution: 'node10',
        isolatedModules: true,
        esModuleInterop: true,
      },
    },
  ],
}

// A global is many times slower to read in jest's sandbox, unless it is handed to each module.
// prettier-ignore
const sandboxInjectedGlobals = [
  'Array', 'BigInt', 'Boolean', 'Infinity', 'JSON', 'Math', 'Number', 'Object', 'String', 'Symbol',
]

// `npm test` shares pure modules between test files. Any other call loads them as jest always does,
// and so has their own lines in a stack trace, and their coverage.
const sharing = process.env.npm_lifecycle_event === 'test' && {
  testEnvironment: '<rootDir>/test/support/environment.js',
  transform: {
    '/src/(core|machines|tools|library)/.*\\.ts$|/node_modules/':
      '<rootDir>/test/support/shared-transform.js',
    ...transform,
  },
  transformIgnorePatterns: ['/node_modules/(?!(fast-check|fp-ts|immutable)/)'],
}

module.exports = {
  testTimeout: 60_000,
  projects: [
    {
      displayName: 'node',
      transform,
      sandboxInjectedGlobals,
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['/test/browser/'],
      ...sharing,
    },
    { displayName: 'browser', transform, testMatch: ['<rootDir>/test/browser/**/*.test.ts'] },
    {
      displayName: 'firefox',
      transform,
      globals: { BROWSER: 'firefox' },
      testMatch: ['<rootDir>/test/browser/essentials.test.ts'],
    },
  ],
}
