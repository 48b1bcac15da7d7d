import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each layer may import only from those after it. */
const CORE = [
  'workspace',
  'document',
  'checks',
  'outcomes',
  'preview',
  'importers',
  'config',
  'filters',
  'xml',
  'directory',
  'ldap',
  'text',
  'common',
];
const APP = ['shell', 'features', 'ui', 'store'];
const FEATURES = readdirSync(new URL('src/app/features', import.meta.url));
const TESTS = ['**/*.test.ts', '**/testing/**'];

const layered = (folder, layers) =>
  layers.slice(1).map((layer, index) => ({
    target: `${folder}/${layer}`,
    from: layers.slice(0, index + 1).map((above) => `${folder}/${above}`),
    message: 'Imports point one way: see docs/architecture.md.',
  }));

const ZONES = [
  ...layered('src/core', CORE),
  ...layered('src/app', APP),
  { target: 'src/core', from: ['src/app', 'src/worker', 'src/cli'] },
  { target: 'src/worker', from: ['src/app', 'src/cli'] },
  { target: 'src/app', from: 'src/cli' },
  { target: 'src/cli', from: ['src/app', 'src/worker'] },
  ...FEATURES.map((feature) => ({
    target: `src/app/features/${feature}`,
    from: 'src/app/features',
    except: [`./${feature}`],
    message: 'Features meet only in the store and the shell.',
  })),
];

const NODE = { regex: '^(node:|commander$|ldapts$)', message: 'This code also runs in the browser.' };
const VIEW = { regex: '^(react|@mui/|@codemirror/|zustand)', message: 'Only src/app has a user interface.' };
const UPDATE = {
  regex: '/store/state$',
  importNames: ['update'],
  message: 'Call a named action of the store.',
};

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    plugins: { 'import-x': importX },
    languageOptions: { parserOptions: { projectService: true } },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: ZONES }],
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
    },
  },
  { files: ['src/app/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self', 'process', 'Buffer'],
    },
  },
  forbid(['src/core/**', 'src/worker/**'], NODE, VIEW),
  forbid(['src/app/**'], NODE, UPDATE),
  forbid(['src/cli/**'], VIEW),
);
