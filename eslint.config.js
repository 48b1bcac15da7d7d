import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each layer of the engine may import only from those after it. */
const LAYERS = ['checks', 'preview', 'config', 'importers', 'directory', 'ldap'];
const TESTS = ['**/*.test.ts', '**/testing/**'];

const folders = (names) => ({
  regex: `^(\\.\\.?/)+(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
const NODE = { regex: '^(node:|commander$|ldapts$)', message: 'This code also runs in the browser.' };
const VIEW = { regex: '^(react|@mui/|@codemirror/|zustand)', message: 'Only src/app has a user interface.' };

const forbid = (files, ...patterns) => ({
  files: [files],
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
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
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
  forbid('src/core/*.ts', NODE, VIEW, folders(['app', 'worker', 'cli', ...LAYERS])),
  LAYERS.map((layer, index) =>
    forbid(`src/core/${layer}/**`, NODE, VIEW, folders(['app', 'worker', 'cli', ...LAYERS.slice(0, index)])),
  ),
  forbid('src/worker/**', NODE, VIEW, folders(['app', 'cli'])),
  forbid('src/app/**', NODE, folders(['cli'])),
  forbid('src/cli/**', VIEW, folders(['app', 'worker'])),
);
