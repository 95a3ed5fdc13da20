import { dirname, join, sep } from 'node:path';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'test/**', 'e2e/**'];

/** The layers of the core, each with the others of them that it may import. */
const CORE = {
  model: [],
  methods: ['model'],
  formats: ['model'],
  figures: ['model', 'methods'],
  tools: ['model', 'methods', 'formats', 'figures'],
  macro: ['model', 'methods', 'formats', 'figures', 'tools'],
};

/** The layers that every host shares. Each may import the core, and the layers that it lists. */
const SHARED = { data: [], history: [], runtime: ['data', 'history'] };

/** Each host may import all of the above, and the hosts that it lists. */
const HOSTS = {
  browser: [],
  workers: ['browser'],
  ui: ['browser', 'workers'],
  node: ['workers'],
};

const FOLDERS = {
  ...Object.fromEntries(Object.keys(CORE).map((name) => [name, `src/core/${name}`])),
  ...Object.fromEntries(Object.keys({ ...SHARED, ...HOSTS }).map((name) => [name, `src/${name}`])),
  workers: 'workers',
};

const findLayer = (path) =>
  Object.keys(FOLDERS).find((name) =>
    `${path}${sep}`.startsWith(join(import.meta.dirname, FOLDERS[name], sep)),
  );

/** Checks where a relative import really leads, whether it is static, lazy or only of a type. */
const importDirection = {
  meta: { schema: [{ type: 'array' }] },
  create(context) {
    const own = findLayer(context.filename);
    const [allowed] = context.options;
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const layer = findLayer(join(dirname(context.filename), source.value));
      if (!layer || layer === own || allowed.includes(layer)) return;
      const message = `${FOLDERS[own]} may not import ${FOLDERS[layer]}. See docs/architecture.md.`;
      context.report({ node: source, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

const UI_PACKAGES = 'react|zustand|monaco|@tanstack|radix|lucide';
const BROWSER_GLOBALS = ['window', 'document', 'self', 'navigator', 'indexedDB', 'localStorage'];
const NODE_GLOBALS = ['process', 'Buffer'];

function layer(name, allowed, packages, barredGlobals) {
  const message = `${FOLDERS[name]} must run without this package. See docs/architecture.md.`;
  return {
    files: [`${FOLDERS[name]}/**`],
    ignores: TESTS,
    rules: {
      'patina/import-direction': ['error', allowed],
      'no-restricted-imports': ['error', { patterns: [{ regex: `^(${packages})`, message }] }],
      'no-restricted-globals': ['error', 'WebAssembly', 'SharedArrayBuffer', ...barredGlobals],
    },
  };
}

const ANY_HOST_PACKAGES = `node:|comlink|idb|${UI_PACKAGES}`;
const ANY_HOST_GLOBALS = [...BROWSER_GLOBALS, ...NODE_GLOBALS, 'Worker', 'console'];

const layers = [
  ...Object.entries(CORE).map(([name, allowed]) =>
    layer(name, allowed, ANY_HOST_PACKAGES, [...ANY_HOST_GLOBALS, 'fetch']),
  ),
  ...Object.entries(SHARED).map(([name, allowed]) =>
    layer(name, [...Object.keys(CORE), ...allowed], ANY_HOST_PACKAGES, ANY_HOST_GLOBALS),
  ),
  ...Object.entries(HOSTS).map(([name, hosts]) => {
    const allowed = [...Object.keys({ ...CORE, ...SHARED }), ...hosts];
    if (name === 'node') return layer(name, allowed, `idb|${UI_PACKAGES}`, BROWSER_GLOBALS);
    return layer(name, allowed, name === 'ui' ? 'node:' : `node:|${UI_PACKAGES}`, NODE_GLOBALS);
  }),
];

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
  { plugins: { patina: { rules: { 'import-direction': importDirection } } } },
  layers,
);
