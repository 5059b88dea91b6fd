import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { settlementLayers } from './apps/settlement/eslint.layers.mjs';

const boundaries = [
  { sourceTag: 'i18n', onlyDependOnLibsWithTags: [], allowedExternalImports: ['zod'] },
  {
    sourceTag: 'domain',
    onlyDependOnLibsWithTags: ['i18n'],
    allowedExternalImports: ['@holiday-jp/*', 'decimal.js', 'luxon', 'zod'],
  },
  {
    sourceTag: 'pure',
    onlyDependOnLibsWithTags: ['i18n', 'domain', 'pure'],
    bannedExternalImports: ['@nestjs/*', 'pg', 'typeorm'],
  },
  { sourceTag: 'infrastructure', onlyDependOnLibsWithTags: ['i18n', 'domain', 'pure', 'infrastructure'] },
  { sourceTag: 'app', onlyDependOnLibsWithTags: ['i18n', 'domain', 'pure', 'infrastructure'] },
  // The console knows the platform by its OpenAPI document alone.
  { sourceTag: 'browser', onlyDependOnLibsWithTags: [] },
  // An example may use nothing that an integrator lacks, but for a free port and a stand-in for LINE.
  { sourceTag: 'example', onlyDependOnLibsWithTags: ['local-servers'] },
  { sourceTag: 'testing', onlyDependOnLibsWithTags: ['i18n', 'domain', 'pure', 'infrastructure', 'testing'] },
];

const SQL_METHODS = '/^(rows|row|run|one|value|exists|copy|lock|lockShards|tryLockShard)$/';
const NO_SQL = "A controller or a follower translates. Its subject's store holds the queries.";

const TEXT = ':matches(Literal[raw=/^[\'"]/], TemplateLiteral)';
const NO_BARE_MESSAGE = {
  selector: [
    `CallExpression[callee.property.name=/^(regex|refine|literal|enum|tuple|min|max|length|gte?|lte?|multipleOf)$/] > ${TEXT}.arguments:nth-child(2)`,
    `CallExpression > ObjectExpression > Property[key.name="error"] > ${TEXT}.value`,
    `CallExpression[callee.property.name="addIssue"] Property[key.name="message"] > ${TEXT}.value`,
  ].join(),
  message: 'People read this in two languages: give zodMessage(phrase(…)).',
};

export default defineConfig(
  { ignores: ['dist', 'coverage', 'test-results', '.nx', '.setsuden', 'apps/console/generated'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { '@nx': nx },
    rules: { eqeqeq: 'error', curly: ['error', 'multi-line'] },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: ['**/*.spec.ts', '**/test/**', 'tests/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints: boundaries }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // TypeORM and Nest declare their option objects as classes.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-syntax': ['error', NO_BARE_MESSAGE],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      // Only relative imports are followed, which is cheap: the module boundaries refuse a cycle between projects.
      'import-x/resolver-next': [
        createNodeResolver({
          extensions: ['.ts', '.tsx'],
          extensionAlias: { '.js': ['.ts'] },
          importsFields: [],
          modules: [],
        }),
      ],
    },
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  {
    files: ['**/*.controller.ts', '**/*.follower.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        NO_BARE_MESSAGE,
        { selector: `CallExpression > MemberExpression.callee[property.name=${SQL_METHODS}]`, message: NO_SQL },
        { selector: 'MemberExpression[property.name="entities"], Property[key.name="entities"]', message: NO_SQL },
        { selector: 'ImportSpecifier[imported.name=/^(insertRows|keepNewest)$/]', message: NO_SQL },
      ],
    },
  },
  settlementLayers,
  {
    files: ['apps/console/src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['**/*.spec.ts', '**/test/**/*.ts', 'tests/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  {
    files: ['**/*.ts'],
    ignores: [
      'examples/billing-consumer/**',
      'libs/messaging/**',
      'libs/harness/**',
      'libs/testing/**',
      'tests/**',
      'tools/**',
    ],
    rules: {
      'no-restricted-imports': ['error', { name: 'kafkajs', message: 'Only libs/messaging knows the client.' }],
    },
  },
  {
    files: ['libs/domain/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ group: ['node:*'], message: 'The domain does no I/O.' }] }],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'The domain has no clock.' },
        { object: 'DateTime', property: 'now', message: 'The domain has no clock.' },
      ],
    },
  },
);
