import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each directory of src-main may import only from those before it. */
const LAYERS = ['util', 'model', 'weather', 'optimization', 'analyses', 'io', 'views', 'app', 'hosts'];
/** These run anywhere, the renderer included. */
const PURE_LAYERS = LAYERS.slice(0, LAYERS.indexOf('analyses') + 1);

const noElectron = { regex: '^electron(-store)?($|/)', message: 'Only hosts/electron may import Electron.' };
const noNode = { regex: '^(node:|piscina$)', message: 'This directory is pure: it must run without Node.' };
const noRenderer = { regex: '/src-renderer/', message: 'The main process does not import the renderer.' };
const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

/** The same holds for the directories of analyses/. */
const ANALYSES = [
  'inputs',
  'outcomes',
  'study',
  'now',
  'backtest',
  'standing',
  'check',
  'yield',
  'risk',
  'what-if',
  'yesterday',
];

function layerRule(layer, index, directory = layer, more = []) {
  const later = LAYERS.slice(index + 1);
  const direction = {
    regex: `^(\\.\\./)+(${later.join('|')})/`,
    message: `${layer}/ may import only from ${LAYERS.slice(0, index).join('/, ') || 'itself'}.`,
  };
  return restrict(
    [`src-main/${directory}/**`],
    [
      noElectron,
      noRenderer,
      ...more,
      ...(later.length ? [direction] : []),
      ...(PURE_LAYERS.includes(layer) ? [noNode] : []),
    ],
  );
}

export default ts.config(
  { ignores: ['**/.svelte-check', 'out', 'scratch', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-restricted-imports': [
        'error',
        'fs',
        'path',
        'os',
        'url',
        'http',
        'crypto',
        'child_process',
        'worker_threads',
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-main/**/*.ts', 'src-renderer/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map((layer, index) => layerRule(layer, index)),
  ANALYSES.map((directory, index) =>
    layerRule('analyses', LAYERS.indexOf('analyses'), `analyses/${directory}`, [
      {
        regex: `^\\.\\./(${[...ANALYSES.slice(index + 1).map((later) => `${later}/`), 'tasks$'].join('|')})`,
        message: `analyses/${directory}/ may import only from the directories before it: ${ANALYSES.join(', ')}.`,
      },
    ]),
  ),
  restrict(['src-main/hosts/electron/**'], [noRenderer]),
  restrict(
    ['src-renderer/**'],
    [
      noElectron,
      noNode,
      {
        regex: `/src-main/(?!(${PURE_LAYERS.join('|')})/|app/contract|views/html/CardPage)`,
        allowTypeImports: true,
        message: 'The renderer reaches the main process only through app/contract.',
      },
    ],
  ),
);
