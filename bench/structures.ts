/** Reading coordinates, beside Biopython and gemmi (Debian's python3-biopython, python3-gemmi). */
import { join } from 'node:path';
import { measure, PATINA, SCRATCH, SHARED, shell, type Cost } from './measure';

const python = (code: string): string => `/usr/bin/python3 -c '${code}'`;
const shown = ({ cpu, megabytes }: Cost): string =>
  `${cpu.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** A capsid of 60 copies is as large as a ribosome; the 38 models of 1L2Y are a usual entry's size. */
const capsid = join(SCRATCH, 'capsid.cif');
const ensemble = join(SCRATCH, 'ensemble.pdb');
shell(`${PATINA} run 'assembly | cif' ${SHARED}/data/structures/entries/1f2n.cif.gz > ${capsid}`);
shell(`zcat ${SHARED}/data/structures/entries/1l2y.pdb.gz > ${ensemble}`);

console.log('| File | Patina | Biopython | gemmi | CPU over Biopython’s |\n|---|---|---|---|---|');
for (const [title, path, parser] of [
  ['1L2Y, PDB', ensemble, 'PDBParser'],
  ['The capsid of 1F2N, mmCIF', capsid, 'MMCIFParser'],
]) {
  const own = measure(`${PATINA} run fasta ${path} --threads 1`);
  const biopython = measure(
    python(`from Bio.PDB import ${parser}; ${parser}(QUIET=True).get_structure("s", "${path}")`),
  );
  const gemmi = measure(python(`import gemmi; gemmi.read_structure("${path}")`));
  const ratio = (own.cpu / biopython.cpu).toFixed(2);
  console.log(`| ${title} | ${shown(own)} | ${shown(biopython)} | ${shown(gemmi)} | ${ratio} |`);
}
