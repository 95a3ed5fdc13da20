/** The public surface of a built Patina, as one line for each thing that a user may rely on. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { scratchFolder, valueOfEachKind, type Release } from './release';

const words = (text: string) => text.split(/\s+/);

// A build does not list these names, so each is tried. Add the new ones before a release.
const MACROS = words(`phylogeny pdbhomologues homologues representatives supportedtree conservation
  lowcomplexity predictions homologuestructures alignedpredictions familystructure nonglobular
  superposition structurecheck threading`);
const FORMATS = words(`json pssm xml gff stockholm hmm cif pdb pir a2m a3m fasta m8 clustal
  msf phylip residues newick distances names selex tsv summary`);
const SERVICES = words(`uniprot rcsb_files rcsb_data rcsb_search pdbe interpro alphafold
  dispatcher ebi_downloads wwpdb expasy`);

async function listTools(release: Release) {
  const lines: string[] = [];
  for (const tool of (await release.api()).listTools()) {
    const add = (fact: string) => lines.push(`tool ${tool.name} ${fact}`);
    add(`gives ${tool.gives}`);
    for (const alias of tool.aliases) add(`alias ${alias}`);
    for (const kind of tool.takes) add(`takes ${kind}`);
    for (const name of Object.keys(tool.options)) {
      const option = tool.options[name];
      add(`-${name} type ${option.type}`);
      if (!option.required) add(`-${name} optional`);
      for (const alias of option.aliases ?? []) add(`-${name} alias -${alias}`);
      for (const choice of option.choices ?? []) add(`-${name} choice ${choice}`);
      if (option.default !== undefined) add(`-${name} default ${option.default}`);
      if (['integer', 'number'].includes(option.type))
        add(`-${name} range ${option.min ?? -Infinity} ${option.max ?? Infinity}`);
    }
  }
  return lines;
}

async function listMacros(release: Release) {
  const { run } = await release.api();
  const lines: string[] = [];
  for (const name of MACROS) {
    // A macro is checked before it runs, and the first unknown name is the one that is reported.
    const error = await run(`${name} | no_such_tool`, 'MKVLAAGIVALLLAAGCSS').catch((e) => e);
    if (error.message.includes('no_such_tool')) lines.push(`macro ${name}`);
  }
  return lines;
}

async function listFormats(release: Release) {
  const { write } = await release.api();
  const lines: string[] = [];
  for (const [kind, value] of Object.entries(await valueOfEachKind(release))) {
    for (const format of FORMATS) {
      try {
        if (write(value, format).text) lines.push(`format ${format} writes ${kind}`);
      } catch {
        // This format does not hold this kind.
      }
    }
  }
  return lines;
}

async function listCommands(release: Release, path: string[] = []): Promise<string[]> {
  const help = await release.patina([...path, '--help']);
  const command = ['command patina', ...path].join(' ');
  const terms = (heading: string) =>
    help
      .split('\n\n')
      .find((section) => section.startsWith(heading))
      ?.match(/(?<=^ {2})\S+( \S+)*/gm) ?? [];
  const lines = [command];
  const usage = help.split('\n')[0].match(/<\S+>|\[(?!options|command)\S+\]/g) ?? [];
  for (const [index, argument] of usage.entries())
    lines.push(`${command} argument ${index + 1} ${argument.replace(/[\w-]+/, 'value')}`);
  for (const term of terms('Options:')) {
    const value = term.match(/ [<[].*/)?.[0].replace(/[\w-]+/, 'value') ?? '';
    for (const flag of term.match(/(?<=^| )--?[\w-]+/g) ?? [])
      lines.push(`${command} ${flag}${value}`);
  }
  for (const [name] of terms('Commands:').map(words)) {
    if (name === 'help') lines.push(`${command} help`);
    else lines.push(...(await listCommands(release, [...path, name])));
  }
  return lines;
}

async function listExports(release: Release) {
  const program = ts.createProgram([release.types], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(release.types)!)!;
  const declared = checker.getExportsOfModule(module).filter((symbol) => {
    const isAlias = symbol.flags & ts.SymbolFlags.Alias;
    return !isAlias || !checker.isUnknownSymbol(checker.getAliasedSymbol(symbol));
  });
  return [
    ...release.exportPaths.map((path) => `export path ${path}`),
    ...Object.entries(await release.api()).map(([name, value]) => `export ${typeof value} ${name}`),
    ...declared.map(({ name }) => `export declaration ${name}`),
  ];
}

async function listServerRoutes(release: Release) {
  const server = await release.listen(['serve', '--wrap', 'none']);
  try {
    const { paths } = await (await fetch(`${server.address}/openapi.json`)).json();
    return Object.keys(paths).flatMap((path) =>
      Object.keys(paths[path]).map((method) => `serve ${method.toUpperCase()} ${path}`),
    );
  } finally {
    await server.stop();
  }
}

/** The routes of `patina open`, and the environment variables that its settings show. */
async function listWorkbenchRoutes(release: Release) {
  const plugin = join(scratchFolder(), 'plugin.mjs');
  const viewer = `{ name: 'my_view', title: 'View', kinds: ['names'], render: () => '<p>' }`;
  writeFileSync(plugin, `export default (api) => api.registerViewer(${viewer});`);
  const variables = Object.fromEntries(
    SERVICES.map((name) => [`PATINA_URL_${name.toUpperCase()}`, `http://127.0.0.1/${name}/`]),
  );
  const server = await release.listen(['open', '--no-browser', '--plugin', plugin], variables);
  try {
    const lines: string[] = [];
    const paths = words(`/ /index.html /settings.json /sw.js /manifest.webmanifest /licenses.md
      /examples/globins45.fa /libraries/pdb_seq.fasta.gz /libraries/swissprot.fasta.gz`);
    for (const path of paths)
      if ((await fetch(server.address + path)).ok) lines.push(`open GET ${path}`);
    const body = JSON.stringify({ kind: 'names', names: ['one'] });
    const viewed = await fetch(`${server.address}/viewers/my_view`, { method: 'POST', body });
    if (viewed.ok) lines.push('open POST /viewers/{name}');
    const { addresses } = await (await fetch(`${server.address}/settings.json`)).json();
    for (const name of SERVICES)
      if (addresses[name]?.includes(`127.0.0.1/${name}`))
        lines.push(`environment PATINA_URL_${name.toUpperCase()}`);
    return lines;
  } finally {
    await server.stop();
  }
}

/** Those that the built code reads, as opposed to those that a message only names. */
function listVariables({ root }: Release) {
  const read = /(?<=\benv(\??\.|\[["'`]))(PATINA_\w+|RESULT_FILENAME_TEMPLATE)|XDG_DATA_HOME/g;
  return readdirSync(join(root, 'build'))
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => readFileSync(join(root, 'build', name), 'utf8').match(read) ?? [])
    .map((name) => `environment ${name.replace(/_$/, '_*')}`);
}

export async function listSurface(release: Release) {
  const lists = await Promise.all(
    [
      listTools,
      listMacros,
      listFormats,
      listCommands,
      listExports,
      listServerRoutes,
      listWorkbenchRoutes,
      listVariables,
    ].map((list) => list(release)),
  );
  return [...new Set(lists.flat())].sort();
}

/** The promised lines that today's do not keep. An option's range of numbers may grow. */
export function findBrokenPromises(promised: string[], today: string[]) {
  const kept = new Set(today);
  return promised.filter((line) => {
    const [option, range] = line.split(' range ');
    if (!range) return !kept.has(line);
    const now = today.find((other) => other.startsWith(`${option} range `));
    const [min, max] = words(now?.split(' range ')[1] ?? 'NaN NaN').map(Number);
    return !words(range).every((limit) => min <= Number(limit) && Number(limit) <= max);
  });
}
