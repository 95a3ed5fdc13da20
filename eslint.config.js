import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'test/**', 'e2e/**'];

/** The layers around the core, each with the others of them that it may import. */
const OUTER = {
  storage: ['services'],
  services: ['storage'],
  programs: [],
  cluster: ['storage'],
  jobs: ['programs', 'services', 'storage', 'workers'],
  server: ['jobs', 'programs', 'services', 'storage'],
  api: ['jobs', 'storage', 'workers'],
  open: ['api', 'storage'],
  cli: ['api', 'cluster', 'jobs', 'open', 'server', 'services', 'storage', 'workers'],
  ui: ['services', 'storage', 'workers'],
};
const HOSTS = [...Object.keys(OUTER), 'workers'];

/** The layers of the core, each with the layers that it may import. */
const CORE = {
  model: [],
  methods: ['model'],
  formats: ['model'],
  figures: ['model', 'methods'],
  tools: ['model', 'methods', 'formats', 'figures'],
  macro: ['model', 'methods', 'formats', 'figures', 'tools'],
};

function layer(name, allowed) {
  const barred = [...Object.keys(CORE), ...HOSTS].filter(
    (other) => other !== name && !allowed.includes(other),
  );
  const upward = `^(\\.\\.\\x2f)+(${barred.join('|')})(\\x2f|$)`;
  const message = `src/${name} may import only: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`src/${name}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: upward, message },
            {
              regex: '^(node:|react|zustand|comlink|idb|monaco|@tanstack|radix)',
              message: 'The core runs in any host: ask the run context instead.',
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${upward}/]`, message },
      ],
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'self', 'navigator', 'fetch', 'indexedDB', 'localStorage'],
        ...['process', 'Buffer', 'WebAssembly', 'SharedArrayBuffer', 'Worker', 'console'],
      ],
    },
  };
}

function outerLayer(name, allowed) {
  const barred = HOSTS.filter((other) => other !== name && !allowed.includes(other));
  const regex = `^(\\.\\.\\x2f)+(${barred.join('|')})(\\x2f|$)`;
  const message = `Beside the core, src/${name} may import only: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`src/${name}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'build', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: TESTS, extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(CORE).map(([name, allowed]) => layer(name, allowed)),
  Object.entries(OUTER).map(([name, allowed]) => outerLayer(name, allowed)),
);
