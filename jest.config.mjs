const shared = {
  testMatch: ['**/*.spec.ts'],
  moduleNameMapper: { '^#([a-z-]+)$': '<rootDir>/libs/$1/src/index.ts' },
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
};

export default {
  projects: [
    {
      ...shared,
      displayName: 'plain',
      roots: ['apps', 'libs', 'tests/contracts', 'tests/files', 'tests/money', 'tests/rules', 'tests/settle'],
    },
    {
      ...shared,
      displayName: 'servers',
      roots: ['tests/console', 'tests/messaging', 'tests/platform', 'tests/shipping'],
      globalSetup: './dist/libs/testing/src/servers/global-setup.js',
      globalTeardown: './dist/libs/testing/src/servers/global-teardown.js',
    },
  ],
  testSequencer: './tools/jest-order.mjs',
  reporters: ['default', './tools/jest-totals.mjs'],
  // Only a guard against hangs: no test asserts a speed.
  testTimeout: 240_000,
  maxWorkers: 2,
};
