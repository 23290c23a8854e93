import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.test.tsx', '**/testing/**', 'e2e/**'];
const FRAMEWORKS = '^(node:|next|react|socket\\.io|@prisma/)';

/**
 * Holds one layer to the imports that docs/architecture.md allows it.
 * @param {string} folder
 * @param {{ regex: string, message: string, allowTypeImports?: boolean }[]} patterns
 * @returns {import('eslint').Linter.Config}
 */
function layer(folder, patterns) {
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores([
    '.next/',
    'dist/',
    '.cache/',
    'data/',
    '**/generated/',
    'test-results/',
    'playwright-report/',
    'next-env.d.ts',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      // tsc finds undefined names, in JavaScript files too.
      'no-undef': 'off',
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': { rules: reactHooks.rules } },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('server', [{ regex: '^(@/|(\\.\\./)+)app/', message: 'The server does not import pages.' }]),
  layer('sim', [
    { regex: '^(@/|(\\.\\./)+)(app|server)/', message: 'The simulator imports nothing else of ours.' },
    { regex: FRAMEWORKS, message: 'The simulator has no I/O and no framework.' },
  ]),
  layer('server/exercise', [
    { regex: '^@/(app|server)/', message: 'Exercises import only the simulator.' },
    { regex: FRAMEWORKS, message: 'Exercises have no I/O and no framework.' },
  ]),
  layer('app', [
    {
      // The browser shares only how cells and exercise files are spelled, to flag bad text before it is sent.
      regex: '^(@/|(\\.\\./)+)server/(?!accessor$|exercise/(cell-text|file|select)$)',
      message: 'Pages reach the server through server/accessor, and import only its types.',
      allowTypeImports: true,
    },
    { regex: '^@prisma/', message: 'Pages make no queries.' },
  ]),
  {
    files: ['sim/**', 'server/exercise/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'crypto'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
);
