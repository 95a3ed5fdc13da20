import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

type Edge = [from: string, to: string];

const FILES = ['src', 'workers'].flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.test|\.d)\.tsx?$/.test(path))
    .map((path) => join(root, path)),
);

/** What must be loaded before a file runs. Types and `import()` need nothing at that time. */
const LOADED_FIRST = /^(?:im|ex)port (?!type )[^;=]*?'(\.[^']*)';/gm;
const ANY_IMPORT = /(?:from |import\(|import )'(\.[^']*)'/g;

function listImports(pattern: RegExp): Edge[] {
  return FILES.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(pattern)]
      .flatMap(([, path]) => ['.ts', '.tsx', '/index.ts'].map((end) => path + end))
      .map((path): Edge => [file, join(dirname(file), path)])
      .filter(([, target]) => existsSync(target)),
  );
}

/** An import as an edge between the two entries of the deepest folder that holds both files. */
function toSiblings(edge: Edge): Edge {
  const [from, to] = edge.map((path) => path.replace(`src${sep}`, '').split(sep));
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}

function findCycles(edges: Edge[]) {
  const graph = new Map<string, Set<string>>();
  for (const [from, to] of edges) graph.set(from, (graph.get(from) ?? new Set()).add(to));
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (node: string, path: string[]) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(' → '));
    if (path.includes(node) || done.has(node)) return;
    for (const next of graph.get(node) ?? []) visit(next, [...path, node]);
    done.add(node);
  };
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}

const findFolderCycles = (edges: Edge[]) =>
  findCycles(edges.map(toSiblings)).filter((cycle) =>
    cycle.split(' → ').some((entry) => !/\.tsx?$/.test(entry)),
  );

/** The registry imports every topic, so this import would close a circle. */
const BACKWARD: Edge = [join('src/core/tools/search/index.ts'), join('src/core/tools/registry.ts')];

it('has no circle of imports between files', () => {
  const edges = listImports(LOADED_FIRST);
  expect(findCycles(edges)).toEqual([]);
  expect(findCycles([...edges, BACKWARD])).not.toEqual([]);
});

it('has no circle between folders at any depth, counting types and lazy imports too', () => {
  const edges = listImports(ANY_IMPORT);
  expect(findFolderCycles(edges)).toEqual([]);
  expect(findFolderCycles([...edges, BACKWARD])).not.toEqual([]);
});
