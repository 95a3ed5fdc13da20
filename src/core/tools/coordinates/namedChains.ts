/** Finds chains by name: those that sequences are named after, and those that options name. */
import type { RunContext } from '../../model/context';
import { KIND_NOUNS } from '../../model/data';
import { InputError } from '../../model/errors';
import { listRecordSets } from '../../model/identity';
import { parseSegmentName, type Sequence } from '../../model/sequence';
import { listProteins, type Protein } from '../../model/structure';
import { loadSource } from '../sources';

/** The name to fetch, and which of the fetched chains are meant. */
interface Request {
  name: string;
  answers(protein: Protein): boolean;
}

/** `1reiA`, `1REI_A`, `2ETI`, `d1reia_` or `AF-P01133-F1`, with or without a range. */
function requestFor({ id }: Sequence, fromSample: boolean): Request | undefined {
  const { name } = parseSegmentName(id);
  const model = /^AF-\w+(-\d+)?-F\d+/i.exec(name)?.[0];
  if (model && fromSample) return undefined;
  if (model) return { name: model, answers: (one) => one.id === model.toUpperCase() };
  const [, code, chain = ''] =
    /^(?:pdb[:|])?([1-9][a-z\d]{3}|pdb_[a-z\d]{8})[_:|]?([a-z\d]{1,4})?$/i.exec(name) ??
    /^d([1-9][a-z\d]{3})(?:([a-z\d])|_)[a-z\d_]$/
      .exec(name)
      ?.map((part, i) => (i === 2 ? part?.toUpperCase() : part)) ??
    [];
  if (!code) return undefined;
  const entry = code.toLowerCase();
  return {
    name: `${fromSample ? 'sample' : 'pdb'}:${entry}${chain}`,
    answers: (one) =>
      one.chain.entry.code === entry &&
      (!chain || one.chain.id.toUpperCase() === chain.toUpperCase()),
  };
}

/**
 * For each sequence, the chains that its name stands for. With `fromSample`, only the starter
 * library is asked. Why a name gave nothing is added to `reasons`.
 */
export async function fetchNamedChains(
  sequences: readonly Sequence[],
  { resources, warn }: RunContext,
  reasons: string[],
  fromSample = false,
): Promise<Protein[][]> {
  const requests = sequences.map((sequence) => requestFor(sequence, fromSample));
  const names = [...new Set(requests.flatMap((request) => request?.name ?? []))];
  const note = (message: string): void => {
    const told = message.replace(/\b(pdb|sample):(?=\w)/g, '');
    if (!told.startsWith('Left out ')) warn(told);
    else if (!fromSample) reasons.push(told.replace('Left out', 'Could not fetch'));
  };
  const parts = names.length ? await resources.entries(names, note, ['structures']) : [];
  const proteins = parts.flatMap((part) => (part.kind === 'structures' ? listProteins(part) : []));
  return requests.map((request) => (request ? proteins.filter((one) => request.answers(one)) : []));
}

/** The records that an option names, with their coordinates where they have any. */
export async function loadChains(name: string, context: RunContext): Promise<Sequence[]> {
  const data = await loadSource(name, context, ['structures']);
  const records = listRecordSets(data).at(-1);
  if (records) return records;
  throw new InputError(
    `“${name}” holds ${KIND_NOUNS[data.kind]}, but a structure is needed.`,
    'Name a PDB or mmCIF file, or an entry such as 2hhbB.',
  );
}
