import { defineConfig } from 'vite';

/** Bundles the command, the API and their worker, so that the package depends on no other. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'build',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: {
        patina: 'src/node/cli/main.ts',
        index: 'src/node/api/index.ts',
        worker: 'src/node/worker.ts',
        runner: 'src/node/jobs/runner.ts',
      },
      output: {
        // Chunks stay beside the entries, so that each finds the worker at ./worker.js.
        chunkFileNames: '[name]-[hash].js',
        // V8 folds a `const` into hot loops, but not the `var` that Vite would make of it.
        topLevelVar: false,
      },
    },
  },
});
