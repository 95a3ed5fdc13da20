/** Decides which structure each sequence is scored on, and where its residues lie on it. */
import {
  findBestChain,
  matchThroughRow,
  type ChainMatch,
} from '../../methods/structure/chainMatch';
import { restoreWhole } from '../../methods/superposition/thinnedRows';
import type { Alignment } from '../../model/alignment';
import { maxBy } from '../../model/collections';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { recordKey } from '../../model/identity';
import { requireByName } from '../../model/lookup';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, type Protein } from '../../model/structure';
import { count, list, listIds } from '../../model/words';
import {
  describeClosest,
  findClosestStructures,
  isLocated,
  type Closest,
} from '../coordinates/closest';
import { loadChains } from '../coordinates/namedChains';
import { listRecords, type Subject } from '../geometry/subjects';
import type { EvaluationOptions } from './index';

export interface Placements {
  /** For each record of the input. */
  placements: (ChainMatch | undefined)[];
  notes: string[];
}

/** An alignment without coordinates takes the structure that is closest to one of so many rows. */
const ROWS_SEARCHED = 20;
const MOST_TEMPLATES = 100;
const MOST_NOTES = 12;
/** An alignment that chance would give more often than this is not to be trusted. */
const DOUBTFUL_EVALUE = 1e-3;

/** Says which structures were found for sequences, and which sequences have none. */
function reportClosest(matches: readonly Closest[], { warn }: RunContext): string[] {
  const missing = matches.filter(({ protein }) => !protein);
  if (missing.length === matches.length) {
    throw new InputError(
      missing.slice(0, 3).map(describeClosest).join(' '),
      'Give a structure with -structure, or align the sequences with one.',
    );
  }
  if (missing.length) {
    const names = missing.map(({ query }) => query.id);
    warn(`No structure is close enough to ${list(names, 'or', 5)}, so these get no scores.`);
  }
  const borrowed = matches.filter(({ protein, source }) => protein && source !== 'own');
  const more = borrowed.length - MOST_NOTES;
  const notes = borrowed.slice(0, MOST_NOTES).map(describeClosest);
  if (more > 0)
    notes.push(`The properties name the structures of ${count(more, 'other sequence')}.`);
  return notes;
}

/** Every row goes where the columns put it, given where one row lies. */
function throughRow({ rows, sequences }: Alignment, row: number, anchor: ChainMatch): Placements {
  const placements = rows.map((own) => matchThroughRow(own, rows[row], anchor));
  const isOwn = recordKey(sequences[row]) === recordKey(anchor.protein);
  const through = isOwn ? '' : `, through ${sequences[row].id}`;
  const note = `Every row is scored on the structure ${anchor.protein.id}${through}.`;
  return { placements, notes: [note] };
}

function onProteins(input: Subject, proteins: readonly Protein[], context: RunContext): Placements {
  const records = listRecords(input);
  const tried = input.kind === 'alignment' ? records.slice(0, ROWS_SEARCHED) : records;
  const matches = tried.map((record, done) => {
    context.progress(done / tried.length);
    return findBestChain(record, proteins);
  });
  const row = maxBy([...matches.keys()], (k) => -matches[k].evalue);
  const used = (k: number): boolean => input.kind !== 'alignment' || k === row;
  const doubtful = tried.filter((_, k) => used(k) && matches[k].evalue > DOUBTFUL_EVALUE);
  if (doubtful.length) {
    context.warn(
      `${listIds(doubtful, 'and', 5)} aligned with the structure no better than chance, so a low score may come from a wrong alignment. Give an alignment of your own.`,
    );
  }
  if (input.kind === 'alignment') return throughRow(input, row, matches[row]);
  const names = [...new Set(matches.map(({ protein }) => protein.id))];
  const note = `Each sequence is scored along its local alignment (BLOSUM62) with ${list(names, 'or', 5)}.`;
  return { placements: matches, notes: [note] };
}

async function namedProteins(name: string, context: RunContext): Promise<Protein[]> {
  const proteins = (await loadChains(name, context)).filter(hasCoordinates);
  if (proteins.length && proteins.length <= MOST_TEMPLATES) return proteins;
  throw new InputError(
    `“${name}” holds ${count(proteins.length, 'chain')} with coordinates; -structure takes 1 to ${MOST_TEMPLATES}.`,
    'Name an entry, a chain, or a PDB or mmCIF file.',
  );
}

/** Of some records, the one that is nearest to a known structure. */
async function anchorAmong(
  records: readonly Sequence[],
  context: RunContext,
): Promise<{ index: number; anchor: ChainMatch; notes: string[] }> {
  const own = records.find(hasCoordinates);
  if (own) return { index: records.indexOf(own), anchor: restoreWhole(own), notes: [] };
  const matches = await findClosestStructures(records.slice(0, ROWS_SEARCHED), context);
  const best = maxBy(matches.filter(isLocated), ({ identity, coverage }) => identity * coverage);
  const notes = reportClosest(best ? [best] : matches, context);
  return { index: matches.indexOf(best), anchor: best, notes };
}

export async function findPlacements(
  input: Subject,
  { ref, structure }: EvaluationOptions,
  context: RunContext,
): Promise<Placements> {
  const records = listRecords(input);
  const isRecord = records.some((record) => record.id === structure && hasCoordinates(record));
  if (structure !== undefined && !isRecord) {
    return onProteins(input, await namedProteins(structure, context), context);
  }
  const name = ref ?? structure;
  if (name === undefined && input.kind !== 'alignment') {
    const matches = await findClosestStructures(records, context);
    const placements = matches.map((match) => (isLocated(match) ? match : undefined));
    return { placements, notes: reportClosest(matches, context) };
  }
  const names = records.map(({ id }) => id);
  const first = name === undefined ? 0 : requireByName(names, name, '-ref', context.warn);
  const candidates = name === undefined ? records : [records[first]];
  const { index, anchor, notes } = await anchorAmong(candidates, context);
  const placed =
    input.kind === 'alignment'
      ? throughRow(input, first + index, anchor)
      : onProteins(input, [anchor.protein], context);
  return { ...placed, notes: [...notes, ...placed.notes] };
}
