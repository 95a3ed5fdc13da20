/** Decides which structure each sequence is scored on, and where its residues lie on it. */
import { referenceIndex } from '../../figures/alignment/reference';
import { BLOSUM62_GAPPED, toEvalue } from '../../methods/scoring/karlin';
import { residueIndices, type Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, type Protein } from '../../model/structure';
import { count, list } from '../../model/words';
import {
  closestStructures,
  describeClosest,
  likenessTo,
  type Closest,
} from '../coordinates/closest';
import { listRecords, type Subject } from '../geometry/subjects';
import { loadSequences } from '../sources';

export interface Placement {
  protein: Protein;
  /** For each letter of the sequence, its index in the protein's letters, or -1. */
  residueMap: Int32Array;
}

export interface Placements {
  /** For each record of the input. */
  placements: (Placement | undefined)[];
  notes: string[];
}

export interface Choice {
  ref: string | undefined;
  structure: string | undefined;
}

/** An alignment without coordinates takes the structure that is closest to one of so many rows. */
const ROWS_SEARCHED = 20;
const MOST_TEMPLATES = 100;
const MOST_NOTES = 12;
/** An alignment that chance would give more often than this is not to be trusted. */
const DOUBTFUL_EVALUE = 1e-3;

interface Match extends Placement {
  evalue: number;
}

/** The best local alignment of a sequence with any of some proteins. */
function bestMatch(query: Sequence, proteins: readonly Protein[]): Match {
  const { protein, residueMap, score } = proteins
    .map((each) => ({ protein: each, ...likenessTo(query, each) }))
    .reduce((best, next) => (next.score > best.score ? next : best));
  const cells = query.residues.length * protein.residues.length;
  return { protein, residueMap, evalue: toEvalue(BLOSUM62_GAPPED, score, cells) };
}

/** Says which structures stand in for sequences, and which sequences have none. */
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
  return [
    ...borrowed.slice(0, MOST_NOTES).map(describeClosest),
    ...(more > 0 ? [`The properties name the structure of ${count(more, 'other')}.`] : []),
  ];
}

function warnOfDoubt(ids: readonly string[], { warn }: RunContext): void {
  if (!ids.length) return;
  warn(
    `${list(ids, 'and', 5)} aligned with the structure no better than chance, so the scores may tell of the alignment and not of the fit. Give an alignment of your own.`,
  );
}

/** Every row goes where the columns put it, given where one row lies. */
function throughRow({ rows, sequences }: Alignment, row: number, anchor: Placement): Placements {
  const columns = residueIndices(rows[row]).map((index) => anchor.residueMap[index] ?? -1);
  const placements = rows.map((own) => {
    const indices = residueIndices(own);
    return { protein: anchor.protein, residueMap: columns.filter((_, k) => indices[k] >= 0) };
  });
  const through = sequences[row].id === anchor.protein.id ? '' : `, through ${sequences[row].id}`;
  return {
    placements,
    notes: [`Every row is scored on the structure ${anchor.protein.id}${through}.`],
  };
}

function onProteins(input: Subject, proteins: readonly Protein[], context: RunContext): Placements {
  const records = listRecords(input);
  const tried = input.kind === 'alignment' ? records.slice(0, ROWS_SEARCHED) : records;
  const matches = tried.map((record, done) => {
    context.progress(done / tried.length);
    return bestMatch(record, proteins);
  });
  const doubtful = (k: number): string[] =>
    matches[k].evalue > DOUBTFUL_EVALUE ? [tried[k].id] : [];
  if (input.kind === 'alignment') {
    const row = matches.reduce((best, it, k) => (it.evalue < matches[best].evalue ? k : best), 0);
    warnOfDoubt(doubtful(row), context);
    return throughRow(input, row, matches[row]);
  }
  warnOfDoubt([...matches.keys()].flatMap(doubtful), context);
  const names = [...new Set(matches.map(({ protein }) => protein.id))];
  const note = `Each sequence is scored along its local alignment (BLOSUM62) with ${list(names, 'or', 5)}.`;
  return { placements: matches, notes: [note] };
}

async function namedProteins(name: string, context: RunContext): Promise<Protein[]> {
  const proteins = (await loadSequences(name, context)).filter(hasCoordinates);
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
): Promise<{ index: number; anchor: Placement; notes: string[] }> {
  const own = records.findIndex(hasCoordinates);
  if (own >= 0) {
    const [anchor] = await closestStructures([records[own]], context);
    return { index: own, anchor: anchor as Placement, notes: [] };
  }
  const matches = await closestStructures(records.slice(0, ROWS_SEARCHED), context);
  const [best] = matches
    .filter(({ protein }) => protein)
    .sort((a, b) => b.identity * b.coverage - a.identity * a.coverage);
  const notes = reportClosest(best ? [best] : matches, context);
  return { index: matches.indexOf(best), anchor: best as Placement, notes };
}

export async function findPlacements(
  input: Subject,
  { ref, structure }: Choice,
  context: RunContext,
): Promise<Placements> {
  const records = listRecords(input);
  const isRecord = records.some((record) => record.id === structure && hasCoordinates(record));
  if (structure !== undefined && !isRecord) {
    return onProteins(input, await namedProteins(structure, context), context);
  }
  const name = ref ?? structure;
  if (name === undefined && input.kind !== 'alignment') {
    const matches = await closestStructures(records, context);
    const placements = matches.map((match) => match.protein && (match as Placement));
    return { placements, notes: reportClosest(matches, context) };
  }
  const first = referenceIndex(records, name);
  const candidates = name === undefined ? records : [records[first]];
  const { index, anchor, notes } = await anchorAmong(candidates, context);
  const placed =
    input.kind === 'alignment'
      ? throughRow(input, first + index, anchor)
      : onProteins(input, [anchor.protein], context);
  return { ...placed, notes: [...notes, ...placed.notes] };
}
