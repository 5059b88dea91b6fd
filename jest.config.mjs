export default {
  roots: ['apps', 'libs', 'tests', 'tools'],
  testMatch: ['**/*.spec.ts'],
  moduleNameMapper: {
    '^#([a-z0-9-]+)$': '<rootDir>/libs/$1/src/index.ts',
    // A dynamic import names the compiled file.
    '^(\\.\\./[a-z-]+/[a-z-]+)\\.js$': ['$1', '$1.js'],
  },
  // Looking a global up is slow in Jest's sandbox, and the readers and the rules do so in their inner loops.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'Int32Array', 'Math', 'Number', 'Object', 'String', 'Uint8Array'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  globalSetup: './libs/testing/src/servers/global-setup.ts',
  globalTeardown: './libs/testing/src/servers/global-teardown.ts',
  testSequencer: './tools/workspace/longest-first.mjs',
  // Only a guard against hangs: no test asserts a speed.
  testTimeout: 240_000,
  // For two cores. A project's own suites often wait for a server, while the thorough ones run many processes each.
  maxWorkers: process.env.THOROUGH === '1' ? 2 : 3,
};
