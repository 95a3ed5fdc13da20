/** The last step of both readers: from a header and runs of atoms to structures. */
import { groupBy, sumBy } from '../../model/collections';
import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { parseSegmentName, sliceSequence, type Range } from '../../model/sequence';
import { structuresData, type Chain, type Protein, type Structure } from '../../model/structure';
import { count, list } from '../../model/words';
import { asSequences, type Draft } from '../records/assemble';
import { buildConformation } from './conformation';
import { groupResidues } from './groups';
import { isPdbCode, type ChainFacts, type Header } from './header';
import { buildPolymer } from './polymer';
import { isProtein, reportModified } from './residueNames';
import type { Run, Sites } from './sites';

function labelChain(code: string, chain: string, facts: ChainFacts): Omit<Draft, 'row' | 'line'> {
  const id = facts.id ?? code + chain;
  const deposited = isPdbCode(code) && id.startsWith(code);
  const source = deposited ? { accession: code, database: 'pdb' } : {};
  return { id, description: facts.description ?? '', ...source };
}

/** A chain that was written as a segment comes back as that segment. */
function buildProtein(chain: Chain, facts: ChainFacts): Protein {
  const label = labelChain(chain.entry.code, chain.id, facts);
  const { name, range } = parseSegmentName(label.id);
  const whole = { ...label, residues: chain.sequence, chain };
  if (!range || range.first < 1 || range.first > range.last) return whole;
  if (range.last > chain.sequence.length) return whole;
  const segment = sliceSequence({ ...whole, id: name }, range.first - 1, range.last);
  return { ...segment, id: label.id, chain };
}

/** Nothing if the models are not of the same molecules. */
function buildStructure(
  sites: Sites,
  models: readonly Run[][],
  { entry: stated, chains, letters }: Header,
  warn: Warn,
): Structure | undefined {
  const entry = isPdbCode(stated.code)
    ? stated
    : { ...stated, checksum: sites.checksum(models[0]) };
  const byChain = models.map((runs) => groupBy(runs, (run) => run.chain));
  const structure: Structure = { entry, proteins: [], others: [] };
  for (const id of new Set(byChain.flatMap((model) => [...model.keys()]))) {
    const facts = chains.get(id) ?? {};
    const groups = byChain.map((model) =>
      groupResidues(sites, model.get(id) ?? [], letters, facts.names),
    );
    const amino = groups.map((model) => model.filter(({ type }) => type === 'amino'));
    const source = { sites, letters, facts, label: facts.id ?? entry.code + id };
    const polymer = amino[0].length ? buildPolymer(amino, source, warn) : undefined;
    if (!polymer && amino.some((model) => model.length)) return undefined;
    const sequence = polymer?.sequence ?? '';
    const fits = (name: string, at: number): boolean => (letters.get(name) ?? 'X') === sequence[at];
    const conformations = groups.map((model, i) =>
      buildConformation(sites, model, polymer?.positions[i] ?? [], fits),
    );
    const chain: Chain = { entry, id, sequence, models: conformations };
    if (polymer && facts.organism) chain.organism = facts.organism;
    if (polymer) structure.proteins.push(buildProtein(chain, facts));
    else structure.others.push(chain);
    reportRepeatedAtoms(chain, source.label, warn);
  }
  return structure;
}

function reportRepeatedAtoms({ models: [{ alternates }] }: Chain, label: string, warn: Warn): void {
  if (!alternates) return;
  const { names, altLocs } = alternates.atoms;
  const repeated = names.filter((_, atom) => !altLocs?.[atom]).length;
  if (!repeated) return;
  warn(
    `${label} repeats ${count(repeated, 'atom')} without marking an alternate location. The first of each is used.`,
  );
}

/** One structure or, where the models hold different molecules, one for each model. */
function buildStructures(
  sites: Sites,
  runs: readonly Run[],
  header: Header,
  warn: Warn,
): Structure[] {
  const { entry, chains, letters } = header;
  const present = new Set(runs.map(({ chain }) => chain));
  const absent = [...chains]
    .filter(([id, { names }]) => !present.has(id) && names && isProtein(names, letters))
    .map(([id]) => entry.code + id);
  if (absent.length) warn(`Left out ${list(absent)}: the file has a sequence but no atoms.`);
  const models = [...groupBy(runs, (run) => run.model).values()];
  const held: string[] = [];
  const structure = buildStructure(sites, models, header, (message) => void held.push(message));
  if (structure) {
    held.forEach((message) => warn(message));
    return [structure];
  }
  warn(`The models of ${entry.code} hold different molecules, so each is a structure of its own.`);
  return models.flatMap((model, i) => {
    const own = { ...header, entry: { ...entry, code: `${entry.code}_${i + 1}` } };
    return buildStructure(sites, [model], own, warn) ?? [];
  });
}

/** The proteins that a file without atoms declares. */
function declaredSequences(headers: readonly Header[], warn: Warn): Data[] {
  const drafts = headers.flatMap(({ entry, chains, letters }) =>
    [...chains].flatMap(([chain, facts]): Draft[] => {
      if (!facts.names) return [];
      const label = labelChain(entry.code, chain, facts);
      if (!isProtein(facts.names, letters)) {
        warn(`Left out ${label.id}, which is not a protein.`);
        return [];
      }
      reportModified(facts.names, letters, warn);
      const row = facts.names.map((name) => letters.get(name) ?? 'X').join('');
      return [{ ...label, row, line: 1 }];
    }),
  );
  return drafts.length ? [asSequences(drafts, warn)] : [];
}

/** Gathers what the entries of a file give. */
export class Contents {
  readonly structures: Structure[] = [];
  /** Of entries without atoms. */
  private readonly declared: Header[] = [];

  constructor(readonly warn: Warn) {}

  add(sites: Sites, runs: readonly Run[], header: Header): void {
    if (!runs.length) this.declared.push(header);
    else
      for (const one of buildStructures(sites, runs, header, this.warn)) this.structures.push(one);
  }

  /** The structures, then the sequences of the entries that have no atoms. */
  listParts(): Data[] {
    const sequences = declaredSequences(this.declared, this.warn);
    return this.structures.length ? [structuresData(this.structures), ...sequences] : sequences;
  }
}

/**
 * Gives each structure of a file that Patina wrote the atoms of its models. Nothing if its notes no
 * longer fit, since another program may have kept them and changed the models.
 */
export function assignModels<R extends Run, M extends { models: Range }>(
  members: readonly M[],
  runs: readonly R[],
): (M & { runs: R[] })[] | undefined {
  if (!members.length) return undefined;
  const byModel = [...groupBy(runs, (run) => run.model)];
  const shared = members.map((member) => {
    const { first, last } = member.models;
    const own = byModel.filter(([model]) => model >= first && model <= last);
    return { ...member, runs: own.flatMap(([, some]) => some) };
  });
  const claimed = sumBy(shared, (member) => member.runs.length);
  return claimed && claimed === runs.length ? shared : undefined;
}
