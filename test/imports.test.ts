import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const FILES = ['src', 'workers'].flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.test|\.d)\.tsx?$/.test(path))
    .map((path) => join(root, path)),
);

/** What must be loaded before a file runs. Types and `import()` need nothing at that time. */
function listImports(file: string) {
  const statements = readFileSync(file, 'utf8').matchAll(
    /^(?:im|ex)port (?!type )[^;=]*?'(\.[^']*)';/gm,
  );
  return [...statements].flatMap(([, path]) =>
    ['.ts', '.tsx', '/index.ts'].map((end) => join(dirname(file), path + end)).filter(existsSync),
  );
}

function cyclesIn(graph: Map<string, string[]>) {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (path.includes(file) || done.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

it('no file imports itself, by any way round', () => {
  const graph = new Map(FILES.map((file) => [file, listImports(file)]));
  expect(cyclesIn(graph)).toEqual([]);
  // The check can fail: the registry imports every topic.
  graph.get('src/tools/search/index.ts')!.push('src/tools/registry.ts');
  expect(cyclesIn(graph)).not.toEqual([]);
});
