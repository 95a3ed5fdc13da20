/** Writes the declarations that the package's entry reaches, and no others, into build/types. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const ENTRY = 'src/node/api/index.ts';
const SPECIFIER = /(?<=^(?:import|export)\b.*\bfrom ['"]|\bimport\(['"])[^'"]+/gm;

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
  strict: true,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
};

/** The public types never lie in a package or in the science, so neither is even parsed. */
const host = ts.createCompilerHost(options);
host.fileExists = (path) =>
  !/^node_modules|^src.core.methods|\.json$/.test(relative('.', path)) && existsSync(path);
const program = ts.createProgram([ENTRY], options, host);

const reached = new Set([ENTRY]);

/** Node's own resolution, which strict projects follow, wants a file's name with its extension. */
function link(specifier: string, from: string): string {
  const findSource = (stem: string): string => join(dirname(from), `${stem}.ts`);
  const stem = [specifier, `${specifier}/index`].find((each) =>
    program.getSourceFile(findSource(each)),
  );
  if (!stem) throw new Error(`${from} has ${specifier} in its public types, which does not ship.`);
  reached.add(findSource(stem));
  return `${stem}.js`;
}

for (const source of reached) {
  const target = join('build/types', source.replace(/\.ts$/, '.d.ts'));
  mkdirSync(dirname(target), { recursive: true });
  program.emit(program.getSourceFile(source), (_name, text) =>
    writeFileSync(
      target,
      text.replace(SPECIFIER, (specifier) => link(specifier, source)),
    ),
  );
}
