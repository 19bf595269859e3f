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

module.exports = {
  testTimeout: 60_000,
  projects: [
    {
      displayName: 'node',
      transform,
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['/test/browser/'],
    },
    { displayName: 'browser', transform, testMatch: ['<rootDir>/test/browser/**/*.test.ts'] },
  ],
}
