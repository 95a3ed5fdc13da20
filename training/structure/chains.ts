/** The training chains, in folds that share no superfamily. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInput } from '../../src/core/formats/read';
import { extractBackbone } from '../../src/core/methods/structure/backbone';
import { buildScaffold, type Scaffold } from '../../src/core/methods/structure/evaluation/scaffold';
import { encode } from '../../src/core/model/residues';
import { atomIndex, listProteins, residuesAlong } from '../../src/core/model/structure';
import { parseRows } from '../labelled';

export interface Example {
  residues: string;
  codes: Uint8Array;
  scaffold: Scaffold;
  /** Of each residue's CA. */
  bFactors: number[];
  superfamilies: string[];
}

const FOLDS = 5;

/** `folder` has single chains in gzipped PDB files, and lists them in `chains.tsv`. */
export function readChains(folder: string): Example[] {
  return parseRows(readFileSync(join(folder, 'chains.tsv'), 'utf8')).map((row) => {
    const [data] = readInput(gunzipSync(readFileSync(join(folder, row.file))).toString()).parts;
    if (data.kind !== 'structures') throw new Error(`${row.file} holds no structure.`);
    const [protein] = listProteins(data);
    const { atoms } = protein.chain.models[0];
    return {
      residues: protein.residues,
      codes: encode(protein.residues),
      scaffold: buildScaffold(extractBackbone(protein)),
      bFactors: residuesAlong(protein).map((residue) =>
        residue ? atoms.bFactors[atomIndex(atoms, residue, 'CA')] : NaN,
      ),
      superfamilies: row.scop_superfamilies.split(',').filter((name) => name !== '-'),
    };
  });
}

/** Chains that share a superfamily, directly or through a chain with several domains. */
function relatives(examples: readonly Example[]): Example[][] {
  let groups: Example[][] = [];
  for (const example of examples) {
    const isRelated = (group: readonly Example[]): boolean =>
      group.some((other) => other.superfamilies.some((s) => example.superfamilies.includes(s)));
    const joined = [...groups.filter(isRelated).flat(), example];
    groups = [...groups.filter((group) => !isRelated(group)), joined];
  }
  return groups;
}

/**
 * Tests each chain under a model that was fitted to the other folds. A chain without a superfamily
 * could be a remote relative of any other, so it is neither fitted nor tested.
 */
export function crossValidate<Model, Result>(
  examples: readonly Example[],
  fit: (training: Example[]) => Model,
  test: (model: Model, example: Example) => Result,
): Result[] {
  const classified = examples.filter(({ superfamilies }) => superfamilies.length);
  const folds = Array.from({ length: FOLDS }, (): Example[] => []);
  for (const group of relatives(classified).sort((a, b) => b.length - a.length)) {
    folds.reduce((least, fold) => (fold.length < least.length ? fold : least)).push(...group);
  }
  return folds.flatMap((fold) => {
    const model = fit(folds.filter((other) => other !== fold).flat());
    return fold.map((example) => test(model, example));
  });
}
