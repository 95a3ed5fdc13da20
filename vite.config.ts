import react from '@vitejs/plugin-react';
import { defineConfig, runnerImport, type Connect, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import manifest from './package.json' with { type: 'json' };

/**
 * No inline script and no eval. Monaco injects styles. Services and libraries have addresses that
 * the user may set, so any may be fetched.
 */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  'connect-src * blob:',
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in a build: the development server needs inline script. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
  ],
};

/** The page reads the tools' declarations and never runs them, so their code is the worker's alone. */
const declarationsOnly: Plugin = {
  name: 'declarations-only',
  apply: 'build',
  enforce: 'pre',
  resolveId: (_source, importer, { kind }) =>
    kind === 'dynamic-import' && importer?.includes('/src/core/tools/')
      ? '\0worker-only'
      : undefined,
  load: (id) => (id === '\0worker-only' ? 'throw new Error("Tools run in workers.");' : undefined),
};

/** WebKit runs a worker's entry a second time if a chunk imports it, and no step then finishes. */
const unimportedEntry: Plugin = {
  name: 'unimported-entry',
  generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
    const entry = chunks.find(({ isEntry }) => isEntry)?.fileName ?? '';
    const importer = chunks.find((chunk) =>
      [...chunk.imports, ...chunk.dynamicImports].includes(entry),
    );
    if (importer) this.error(`${importer.fileName} imports the worker's entry, ${entry}.`);
  },
};

const offline = VitePWA({
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'Patina',
    short_name: 'Patina',
    description: manifest.description,
    theme_color: '#0e7365',
    background_color: '#f3f5f3',
    icons: [
      { src: 'icons/icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icons/icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icons/icon-512.png', sizes: '512x512', type: 'image/png' },
    ],
  },
  workbox: {
    globPatterns: ['**/*'],
    // A host may change its settings without a new build.
    globIgnores: ['manifest.webmanifest', 'settings.json', 'libraries/structures/more/**'],
    // These are kept as they are used, and src/ui/shell/starterCache.ts fetches the rest later.
    runtimeCaching: [
      {
        urlPattern: /\/libraries\/structures\/more\/\w+\.pdb\.gz$/,
        handler: 'StaleWhileRevalidate',
        options: { cacheName: 'starter-structures' },
      },
    ],
    maximumFileSizeToCacheInBytes: 50_000_000,
    clientsClaim: true,
    // Every screen is after the #, and other pages of the host are not ours to answer for.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    inlineWorkboxRuntime: true,
  },
});

function serveSettings({ middlewares }: { middlewares: Connect.Server }): void {
  let loading: Promise<{ module: { nodeSettings: () => object } }> | undefined;
  middlewares.use('/settings.json', (_request, response, fail) => {
    loading ??= runnerImport('./src/node/settings.ts');
    // The e-mail address is personal, and others may open this server.
    loading
      .then(({ module }) => JSON.stringify({ ...module.nodeSettings(), email: undefined }))
      .then((json) => response.setHeader('Content-Type', 'application/json').end(json), fail);
  });
}

/** A page that is served from this computer starts from the command line's settings. */
const servedSettings: Plugin = {
  name: 'served-settings',
  configureServer: serveSettings,
  configurePreviewServer: serveSettings,
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, servedSettings, declarationsOnly, offline],
  worker: {
    format: 'es',
    plugins: () => [unimportedEntry],
    rolldownOptions: {
      output: {
        // V8 folds a `const` into hot loops, but not the `var` that Vite would make of it.
        topLevelVar: false,
        // All that the entry imports goes into a chunk of its own, for other chunks to import.
        codeSplitting: {
          groups: [
            { name: 'workerShared', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') },
          ],
        },
      },
    },
  },
  build: {
    target: 'es2023',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
  },
  preview: { port: Number(process.env.PORT ?? 4173) },
});
