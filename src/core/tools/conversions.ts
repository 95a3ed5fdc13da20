import type { RunContext } from '../model/context';
import { sequencesData, type Data, type DataOf, type Kind } from '../model/data';
import { InputError } from '../model/errors';
import { hitSegment, type Hits } from '../model/hits';
import { concatenate } from '../model/merge';
import { listProteins } from '../model/structure';
import { listLeaves } from '../model/tree';
import { list } from '../model/words';

/**
 * A conversion either only extracts what the value holds or names, or it computes, by running a
 * tool with its defaults. The result tells of any tool that ran.
 */
export type Conversion =
  | { from: Kind; to: Kind; extract(data: Data, context: RunContext): Data | Promise<Data> }
  | { from: Kind; to: Kind; tool: string };

function extraction<From extends Kind>(
  from: From,
  to: Kind,
  extract: (data: DataOf<From>, context: RunContext) => Data | Promise<Data>,
): Conversion {
  return { from, to, extract };
}

/** The segments that hits cover. Where a report has only figures, they are fetched by name. */
async function hitSequences(hits: Hits, context: RunContext): Promise<Data> {
  const segments = hits.hits.map((hit) => hitSegment(hits, hit));
  const known = segments.filter(({ residues }) => residues);
  const names = segments.filter(({ residues }) => !residues).map(({ id }) => id);
  if (!names.length) return sequencesData(known);
  const entries = await context.resources.entries(names, context.warn);
  const fetched = entries.flatMap((entry) => (entry.kind === 'sequences' ? entry.sequences : []));
  if (known.length + fetched.length) return sequencesData([...known, ...fetched]);
  throw new InputError(
    'These hits come without residues, and the names of their subjects are not known entries.',
    'Import the library that was searched, or give a report with alignments.',
  );
}

const CONVERSIONS: readonly Conversion[] = [
  extraction('alignment', 'sequences', ({ sequences }) => sequencesData(sequences)),
  { from: 'sequences', to: 'alignment', tool: 'align' },
  { from: 'alignment', to: 'profile', tool: 'hmmbuild' },
  extraction('graph', 'sequences', ({ sequences }) => sequencesData(sequences)),
  extraction('hits', 'sequences', hitSequences),
  { from: 'hits', to: 'alignment', tool: 'sim2ali' },
  { from: 'sequences', to: 'structures', tool: 'closest' },
  extraction('structures', 'sequences', (data, { warn }) => {
    const proteins = listProteins(data);
    const nucleic = data.structures
      .flatMap(({ others }) => others)
      .filter(({ models }) => models[0].residues.some(({ type }) => type === 'nucleotide'))
      .map(({ entry, id }) => entry.code + id);
    if (nucleic.length)
      warn(`Only proteins are passed on, so the DNA or RNA of ${list(nucleic)} is left out.`);
    if (proteins.length) return sequencesData(proteins);
    throw new InputError(
      'These structures hold no protein chain.',
      'Give a structure that contains a protein.',
    );
  }),
  extraction('tree', 'sequences', async ({ sequences, nodes }, context) => {
    if (sequences) return sequencesData(sequences);
    const names = listLeaves(nodes).map((leaf) => leaf.name);
    const entries = await context.resources.entries(names, context.warn);
    if (entries.length) return concatenate(entries, context.warn);
    throw new InputError(
      'This tree does not come with sequences, and the names of its leaves are not known entries.',
      'Give the sequences with it, after a #!PAT line.',
    );
  }),
  extraction('tree', 'alignment', ({ sequences, rows }) => {
    if (sequences && rows) return { kind: 'alignment', sequences, rows };
    throw new InputError(
      'This tree does not come with an alignment.',
      'Give the alignment with it, after a #!PAT line.',
    );
  }),
];

/** Computing costs more than any chain of extractions. */
const sumCost = (path: readonly Conversion[]): number =>
  path.reduce((sum, conversion) => sum + ('tool' in conversion ? 10 : 1), 0);

/** The cheapest way from one kind to any of some others; of equals, the one to the earliest. */
export function conversionPath(from: Kind, to: readonly Kind[]): Conversion[] | undefined {
  const paths = new Map<Kind, Conversion[]>([[from, []]]);
  const open = [from];
  for (const kind of open) {
    for (const conversion of CONVERSIONS.filter((candidate) => candidate.from === kind)) {
      const path = [...(paths.get(kind) ?? []), conversion];
      const known = paths.get(conversion.to);
      if (known && sumCost(known) <= sumCost(path)) continue;
      paths.set(conversion.to, path);
      open.push(conversion.to);
    }
  }
  const found = to.map((kind) => paths.get(kind)).filter((path) => path !== undefined);
  return found.sort((a, b) => sumCost(a) - sumCost(b))[0];
}

/** The kind that a tool which takes `to` gets from `from`. */
export function convertedKind(from: Kind, to: readonly Kind[]): Kind | undefined {
  const path = conversionPath(from, to);
  return path && (path.at(-1)?.to ?? from);
}
