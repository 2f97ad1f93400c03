import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder may import only from those before it.
const portable = [
  'math',
  'series',
  'import',
  'regimes',
  'durations',
  'inference',
  'forecast',
  'models',
  'analysis',
  'publish',
  'library',
];
const platforms = ['ui', 'cli'];

const restrict = (folder, later, packages) => ({
  files: [`src/${folder}/**`],
  ignores: ['**/*.test.*', '**/testing/**'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Imports point up the layers: docs/architecture.md.' },
          {
            regex: `^(${packages.join('|')})`,
            message: 'This folder must not depend on that platform.',
            allowTypeImports: folder === 'publish',
          },
        ],
      },
    ],
  },
});

export default typescript.config(
  { ignores: ['dist', 'build', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', { max: 400 }] },
  },
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  ...portable.map((folder, index) =>
    restrict(
      folder,
      [...portable.slice(index + 1), ...platforms, ...(folder === 'library' ? [] : ['workers'])],
      ['node:', 'react', 'plotly', 'comlink'],
    ),
  ),
  {
    files: portable.map((folder) => `src/${folder}/**`),
    ignores: ['**/*.test.*', '**/testing/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'] },
  },
  restrict('ui', ['cli'], ['node:']),
  restrict('cli', ['ui'], ['react', 'plotly']),
);
