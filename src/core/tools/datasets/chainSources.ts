/** Where `pdbcull` gets its chains: structures, Leaf's data files or RCSB. */
import { readLeafData, type LeafData } from '../../formats/datasets/leafData';
import { openFiles } from '../../formats/files';
import type { CullChain } from '../../methods/dataset/cullChains';
import type { RunContext } from '../../model/context';
import type { Files } from '../../model/files';
import type { SideResult } from '../../model/output';
import { abbreviateMethod } from '../../model/pdbChain';
import { residuesAlong, type Protein, type Structures } from '../../model/structure';
import { count } from '../../model/words';
import { asksRcsb, type PdbcullOptions } from './pdbcull';
import { defineExaminer, reportSurveys, surveyAll, type Survey } from './survey';

export interface ChainSource {
  chains: CullChain[];
  leaf?: LeafData;
  /** The files that gave nothing, and why. */
  unread?: Pick<Survey<unknown>, 'path' | 'fault'>[];
  notes?: string[];
  sides?: SideResult[];
}

/** About 100 MB. Past this many atoms in the input, the chains go on without coordinates. */
const MOST_ATOMS_KEPT = 2e6;

function describeProtein(protein: Protein): CullChain {
  const { id, residues, description, chain } = protein;
  const { entry, organism, models } = chain;
  const isAlphaCarbon = (name: string): boolean => name === 'CA';
  // A copy, so that no string keeps the text of the file alive.
  const facts = structuredClone({
    ...{ id, residues, description, organism },
    entry: entry.code,
    checksum: entry.checksum,
    length: residues.length,
    method: abbreviateMethod(entry.method),
    resolution: entry.resolution,
    rValue: entry.rWork,
    rFree: entry.rFree,
    alphaCarbonsOnly: residuesAlong(protein).every(
      (residue) =>
        !residue || models[0].atoms.names.slice(residue.from, residue.to).every(isAlphaCarbon),
    ),
  });
  return { ...facts, group: facts.residues, protein };
}

export const describer = defineExaminer<undefined, CullChain>(
  'pdbcull.describe',
  (structure, _name, _, warn) => {
    if (!structure.proteins.length) warn('The structure has no protein chain.');
    return structure.proteins.map(describeProtein);
  },
);

async function fromStructures(
  input: Parameters<typeof surveyAll>[0],
  context: RunContext,
): Promise<ChainSource> {
  let atoms = 0;
  const holding: CullChain[] = [];
  const keep = (survey: Survey<CullChain>): Survey<CullChain> => {
    for (const candidate of 'files' in input ? survey.findings : []) {
      for (const model of candidate.protein?.chain.models ?? []) atoms += model.atoms.names.length;
      holding.push(candidate);
    }
    if (atoms > MOST_ATOMS_KEPT) for (const held of holding.splice(0)) held.protein = undefined;
    return survey;
  };
  const surveys = await surveyAll(input, { examiner: describer, shared: undefined, keep }, context);
  if (atoms > MOST_ATOMS_KEPT) {
    context.warn(
      `The input has over ${count(MOST_ATOMS_KEPT, 'atom')}, so the kept chains are passed on without their coordinates.`,
    );
  }
  return {
    chains: surveys.flatMap(({ findings }) => findings),
    unread: surveys.filter(({ fault }) => fault !== undefined),
    sides: reportSurveys(surveys, context.warn),
  };
}

export const organismIn = ({ n }: PdbcullOptions): string | undefined =>
  n?.replaceAll('_', ' ').trim();

async function fromRcsb(
  options: PdbcullOptions,
  listed: readonly string[] | undefined,
  { resources, warn, progress }: RunContext,
): Promise<ChainSource> {
  const query = {
    text: options.query,
    organism: organismIn(options),
    xrayOnly: !options.x,
    worstResolution: options.r < 100 ? options.r : undefined,
    codes: listed?.map((name) => name.replace(/^pdb_0000/i, '').slice(0, 4)),
  };
  const chains = await resources.pdbChains(query, warn, progress);
  const entries = new Set(chains.map(({ entry }) => entry)).size;
  const filtered = listed ? '' : '; it left out those that fail -n, -r or -x';
  const day = new Date().toISOString().slice(0, 10);
  return {
    chains: chains.map((chain) => ({ ...chain, group: chain.residues ?? chain.id })),
    notes: [`RCSB returned ${count(entries, 'entry', 'entries')} on ${day}${filtered}.`],
  };
}

export async function chainsToCull(
  input: Files | Structures,
  options: PdbcullOptions,
  listed: readonly string[] | undefined,
  context: RunContext,
): Promise<ChainSource> {
  if (asksRcsb(options)) return fromRcsb(options, listed, context);
  if (input.kind === 'structures') return fromStructures(input, context);
  const files = await openFiles(input, context);
  const tick = (): void => context.progress(1, 'reading Leaf’s data');
  const leaf = await readLeafData(files, context.warn, tick);
  return leaf ? { chains: leaf.chains, leaf } : fromStructures({ files }, context);
}
