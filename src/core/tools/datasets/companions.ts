/** The files that describe structures without being one: SAbDab's summary, and RCSB's FASTA. */
import { chainsInHeader, isSummary, readSummary } from '../../formats/datasets/sabdab';
import { readFile, type OpenFile } from '../../formats/files';
import { decode } from '../../formats/input/decode';
import { unpack } from '../../formats/input/unpack';
import { agrees, placeResidues } from '../../formats/structures/placement';
import { extractBackbone } from '../../methods/structure/backbone';
import type { Antibody } from '../../model/antibody';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { formatHeader } from '../../model/sequence';
import { residuesAlong, type Protein, type Structure } from '../../model/structure';

/** Both by the entry's code in lower case. */
export interface Companions {
  antibodies: Map<string, Antibody[]>;
  /** The whole sequence of each chain, by its id. */
  sequences: Map<string, Map<string, string>>;
}

const MAY_BE_COMPANION = /\.(tsv|csv|txt|fa|faa|fasta)(\.gz)?$/i;

async function readCompanion(file: OpenFile, companions: Companions, warn: Warn): Promise<boolean> {
  // What is wrong with a file is told when it is read as a structure.
  const text = await file
    .read()
    .then((bytes) => decode(unpack(bytes, warn)[0].bytes, () => undefined))
    .catch(() => '');
  if (isSummary(text)) {
    for (const [code, rows] of readSummary(text)) companions.antibodies.set(code, rows);
    return true;
  }
  if (!text.startsWith('>') || !chainsInHeader(text.slice(1, 1000))) return false;
  const [part] = await readFile(file).then(
    ({ parts }) => parts,
    () => [],
  );
  for (const sequence of part?.kind === 'sequences' ? part.sequences : []) {
    const named = chainsInHeader(formatHeader(sequence));
    if (!named) continue;
    const chains = companions.sequences.get(named.code) ?? new Map<string, string>();
    for (const id of named.chains) chains.set(id, sequence.residues);
    companions.sequences.set(named.code, chains);
  }
  return part?.kind === 'sequences';
}

/** Reads the companions among the files, and gives the other files. */
export async function sortFiles(
  files: readonly OpenFile[],
  warn: Warn,
): Promise<{ companions: Companions; rest: OpenFile[] }> {
  const companions: Companions = { antibodies: new Map(), sequences: new Map() };
  const rest: OpenFile[] = [];
  for (const file of files) {
    try {
      if (!MAY_BE_COMPANION.test(file.path) || !(await readCompanion(file, companions, warn)))
        rest.push(file);
    } catch (error) {
      if (error instanceof InputError) error.place.source = file.path;
      throw error;
    }
  }
  return { companions, rest };
}

/** The protein within its whole sequence, if its residues fit there. Only the first model is kept. */
function placeInSequence(protein: Protein, whole: string): Protein | undefined {
  const { linked } = extractBackbone(protein);
  const observed = residuesAlong(protein).map((residue, i) => ({
    letters: protein.residues[i],
    number: residue?.number ?? 0,
    linked: linked[i] === 1,
    expected: i,
  }));
  const positions = placeResidues(observed, whole);
  if (!positions?.every((at, i) => agrees(protein.residues[i], whole[at]))) return undefined;
  const [model] = protein.chain.models;
  const residues = model.residues.map((residue) =>
    residue.position === undefined
      ? residue
      : { ...residue, position: positions[residue.position] },
  );
  const chain = { ...protein.chain, sequence: whole, models: [{ atoms: model.atoms, residues }] };
  return { ...protein, residues: whole, chain };
}

/** Gives the chains of a file without SEQRES their missing residues, from the entry's FASTA file. */
export function addMissingResidues(
  structure: Structure,
  { sequences }: Companions,
  warn: Warn,
): Structure {
  const chains = sequences.get(structure.entry.code.toLowerCase());
  const proteins = structure.proteins.map((protein) => {
    const whole = chains?.get(protein.chain.id);
    const bare =
      protein.residues === protein.chain.sequence && residuesAlong(protein).every(Boolean);
    if (!whole || whole === protein.residues || !bare) return protein;
    const placed = placeInSequence(protein, whole);
    if (!placed)
      warn(`${protein.id} does not fit its FASTA record, so its sequence is taken from its atoms.`);
    else if (extractBackbone(protein).linked.includes(0, 1))
      warn(`The breaks of ${protein.id} are filled in from its FASTA record.`);
    return placed ?? protein;
  });
  return { ...structure, proteins };
}
