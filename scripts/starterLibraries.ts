/** Builds public/libraries and the example structures from public data in Debian's packages, which it downloads and unpacks. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'fflate';
import { writePdb } from '../src/core/formats/structures/pdbWrite';
import { writeAs } from '../src/core/formats/write';
import { structuresData, type Structure } from '../src/core/model/structure';
import { starterFile, STRUCTURE_INDEX } from '../src/data/libraries/starters';
import { files } from './starterPackages';
import { coreStructures, moreStructures } from './starterStructures';

const FOLDER = 'public/libraries';

/** Shorter chains are ligands and fragments of no use in a search. */
const SHORTEST_CHAIN = 20;

interface Entry {
  id: string;
  description: string;
  residues: string;
}

const letters = (text: string): string => text.replace(/[^a-z]/gi, '').toUpperCase();

function fasta(pattern: RegExp): Entry[] {
  const records = files(pattern).flatMap(({ text }) => [
    ...text.matchAll(/^> *(\S+) *(.*)\n([^>]*)/gm),
  ]);
  return records.map(([, id, description, lines]) => ({
    id,
    description: description.replace(/ Split=\d+ *$/, ''),
    residues: letters(lines),
  }));
}

function uniprotText(pattern: RegExp): Entry[] {
  const entries = files(pattern).flatMap(({ text }) => text.split(/^\/\/\n/m).filter(Boolean));
  return entries.map((entry) => {
    const field = (line: RegExp): string => line.exec(entry)?.[1] ?? '';
    const organism = field(/^OS {3}(.*?)(?: \(|\.$|$)/m);
    return {
      id: `sp|${field(/^AC {3}(\w+)/m)}|${field(/^ID {3}(\w+)/m)}`,
      description: `${field(/^DE .*?Full=(.*?);/m)} OS=${organism}`,
      residues: letters(field(/^SQ .*\n([^]*)/m)),
    };
  });
}

/** The first entry of each name. */
function distinct(entries: Entry[]): Entry[] {
  const byName = new Map<string, Entry>();
  for (const entry of entries) {
    const name = entry.id.replace(/^.*\|/, '');
    if (!byName.has(name)) byName.set(name, entry);
  }
  return [...byName.values()];
}

function swissprot(): Entry[] {
  const uniprot = fasta(/mmseqs2\/example-data\/(DB|QUERY)\.fasta/);
  const family = /\b((myo|hemo)?globin|cytochrome c\d*|cytochrome c-5\d\d)( iso-\d)? OS=/i;
  return distinct([
    ...uniprotText(/EMBOSS\/test\/swiss\/seq\.dat$/),
    ...fasta(/Tests\/Fasta\/protein_lib\.fa/),
    ...uniprot.filter(({ id, description }) => id.startsWith('sp|') || family.test(description)),
    ...fasta(/EMBOSS\/test\/data\/hmm\/globins630\.fa$/).map((globin) => ({
      ...globin,
      description: 'Globin, from an early release of Swiss-Prot',
    })),
  ]);
}

/** With headers as the PDB's own file of sequences has them. */
function pdbSeq(structures: readonly Structure[]): Entry[] {
  return structures
    .flatMap(({ proteins }) => proteins)
    .filter(({ residues }) => residues.replace(/X/g, '').length >= SHORTEST_CHAIN)
    .map(({ chain, description, residues }) => ({
      id: `${chain.entry.code}_${chain.id}`,
      description: `mol:protein length:${residues.length}  ${description}`,
      residues,
    }));
}

function save(path: string, text: string): number {
  const packed = gzipSync(Buffer.from(text), { level: 9, mtime: 0 });
  mkdirSync(dirname(join(FOLDER, path)), { recursive: true });
  writeFileSync(join(FOLDER, path), packed);
  return packed.length;
}

function saveStructures(folder: string, structures: readonly Structure[]): string[] {
  let bytes = 0;
  const paths = structures.map((structure) => {
    const path = `${folder}/${structure.entry.code}.pdb.gz`;
    const text = writePdb([structure], (change) => {
      throw new Error(`${path}: ${change}`);
    });
    bytes += save(path, text);
    return path;
  });
  console.log(`${folder}: ${paths.length} entries, ${bytes} bytes`);
  return paths;
}

const [core, more] = [coreStructures(), moreStructures()];
rmSync(join(FOLDER, 'structures'), { recursive: true, force: true });
const paths = [...saveStructures('structures', core), ...saveStructures('structures/more', more)];
writeFileSync(join(FOLDER, STRUCTURE_INDEX), `${paths.join('\n')}\n`);

const libraries = { swissprot: swissprot(), pdb_seq: pdbSeq([...core, ...more]) };
for (const [name, entries] of Object.entries(libraries)) {
  const text = entries.map((each) => `>${each.id} ${each.description}\n${each.residues}\n`);
  const bytes = save(starterFile(name), text.join(''));
  console.log(`${name}: ${entries.length} sequences, ${bytes} bytes`);
}

for (const [code, format] of [
  ['1cih', 'pdb'],
  ['1lfm', 'pdb'],
  ['1ubi', 'cif'],
]) {
  const data = structuresData(core.filter(({ entry }) => entry.code === code));
  writeFileSync(`public/examples/${code}.${format}`, writeAs(format, data, console.warn).text);
}
