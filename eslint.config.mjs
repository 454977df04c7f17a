import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const CORE = 'projects/grappa/src';
const GENERATOR = 'projects/grappa/openapi';
const NO_EXPORT_ALL = { selector: 'ExportAllDeclaration', message: 'Name each export.' };
const TESTS = ['**/*.spec.ts', 'test/**', 'e2e/**'];

/** The folders of the core. Each imports only from the rows above its own. */
const LAYERS = [
  ['errors'],
  ['values'],
  ['template'],
  ['contract'],
  ['registry'],
  ['arguments', 'response'],
  ['request'],
  ['checks'],
  ['plan', 'setup'],
  ['call'],
  ['client'],
  ['decorators', 'features'],
];

/** The folders of the generator, in the same way. */
const STAGES = [
  ['failure.ts', 'nearest.ts', 'options.ts'],
  ['read', 'write'],
  ['model', 'config'],
  ['name'],
  ['sample'],
  ['resources'],
  ['describe'],
  ['normalise', 'print'],
  ['generate.ts', 'report.ts', 'plan.ts'],
  ['serve'],
  ['cli'],
];

/** A folder that is in no row may import nothing, and nothing may import it. */
const zonesOf = (root, layers) =>
  readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => {
      const row = layers.findIndex((folders) => folders.includes(name));
      return {
        target: `${root}/${name}`,
        from: root,
        except: [name, ...layers.slice(0, Math.max(row, 0)).flat()].map((folder) => `./${folder}`),
        message: 'A folder imports only from the layers above its own. See docs/architecture.md.',
      };
    });

const mayImport = (...entryPoints) => ({
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        {
          regex: `^ngx-grappa(?!(${entryPoints.length ? entryPoints.join('|') : '!'})$)`,
          message: 'Entry points import only the core and ngx-grappa/internal, and the devtools also the mock.',
        },
        {
          regex:
            '\\.\\./(src|policies|auth|aspects|signals|offline|streams|forms|schema|fake|mock|devtools|redact|internal)/',
          message: "Use the entry point's public name.",
        },
      ],
    },
  ],
});

export default defineConfig(
  globalIgnores(['dist', 'tmp', '.angular', 'coverage', 'test-results', 'api']),
  {
    files: ['**/*.{js,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
  },
  {
    files: ['**/*.ts'],
    extends: [js.configs.recommended, typescript.configs.recommended, angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-duplicates': 'error',
      'no-restricted-syntax': ['error', NO_EXPORT_ALL],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // In a library, a constructor's parameters are mostly plain values.
      '@angular-eslint/prefer-inject': 'off',
    },
  },
  {
    // Ways to save a few bytes that cost the reader a second look.
    files: ['projects/grappa/**/*.ts'],
    ignores: TESTS,
    rules: {
      curly: ['error', 'multi-line'],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-self-compare': 'error',
      'no-void': ['error', { allowAsStatement: true }],
      'no-restricted-syntax': [
        'error',
        NO_EXPORT_ALL,
        { selector: 'SequenceExpression', message: 'Write statements.' },
        { selector: 'UnaryExpression[operator="+"]', message: 'Write Number(), getTime() or an if.' },
        {
          selector: 'AssignmentExpression:not(ExpressionStatement > *, ArrowFunctionExpression > *, ForStatement > *)',
          message: 'Assign in a statement of its own.',
        },
      ],
    },
  },
  {
    files: [`${CORE}/**/*.ts`],
    ignores: TESTS,
    rules: {
      ...mayImport('/internal', '/errors'),
      'import-x/no-restricted-paths': ['error', { zones: zonesOf(CORE, LAYERS) }],
    },
  },
  {
    files: ['projects/grappa/{policies,auth,aspects,signals,streams,forms}/**/*.ts'],
    ignores: TESTS,
    rules: mayImport('', '/internal'),
  },
  {
    files: [`${GENERATOR}/**/*.ts`],
    ignores: TESTS,
    rules: {
      ...mayImport('/fake', '/schema'),
      'import-x/no-restricted-paths': ['error', { zones: zonesOf(GENERATOR, STAGES) }],
    },
  },
  {
    files: ['projects/grappa/policies/**/*.ts'],
    ignores: TESTS,
    rules: mayImport('', '/internal', '/schema', '/redact'),
  },
  {
    files: ['projects/grappa/offline/**/*.ts'],
    ignores: TESTS,
    rules: mayImport('', '/internal', '/policies', '/signals'),
  },
  { files: ['projects/grappa/mock/**/*.ts'], ignores: TESTS, rules: mayImport('', '/internal', '/fake') },
  {
    files: ['projects/grappa/fake/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(@angular|node:|ngx-grappa(?!/(errors|schema)$))', message: 'The fake has to load anywhere.' },
          ],
        },
      ],
    },
  },
  {
    files: ['projects/grappa/{errors,schema}/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(@angular|ngx-grappa|rxjs|\\.\\.)', message: 'This has to load in plain Node.' }] },
      ],
    },
  },
  {
    files: ['projects/grappa/devtools/**/*.ts'],
    ignores: TESTS,
    rules: mayImport('', '/internal', '/mock', '/redact'),
  },
  { files: ['projects/grappa/redact/**/*.ts'], ignores: TESTS, rules: mayImport('', '/internal') },
  { files: ['projects/grappa/internal/**/*.ts'], ignores: TESTS, rules: mayImport('/errors') },
  {
    files: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
  // A generated index exports all of its types.
  { files: ['src/app/releases/api/index.ts'], rules: { 'no-restricted-syntax': 'off' } },
  { files: ['**/*.html'], extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility] },
);
