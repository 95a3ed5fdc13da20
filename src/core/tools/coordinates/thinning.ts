/** Takes residues out of the rows of `structalign`, and puts them back for what computes on atoms. */
import { isHetero } from '../../formats/structures/written';
import { observedTrace } from '../../methods/superposition/trace';
import { columnCount, GAP, type Alignment } from '../../model/alignment';
import { mapTracks, getRange, type Track, type Tracks } from '../../model/sequence';
import {
  hasCoordinates,
  residuesAlong,
  type Conformation,
  type Protein,
  type Residue,
} from '../../model/structure';
import { count, list } from '../../model/words';

export type ResidueChoice = 'all' | 'observed' | 'standard';

/** Where each residue of a thinned row lies in the whole sequence, from 1. */
const POSITION = 'structalign.position';

function pick(track: Track, indices: ArrayLike<number>): Track {
  return typeof track === 'string'
    ? Array.from(indices, (i) => track[i] ?? ' ').join('')
    : Array.from(indices, (i) => track[i] ?? NaN);
}

function thinnedModel(model: Conformation, protein: Protein, positions: number[]): Conformation {
  const places = new Map(positions.map((position, place) => [position, place]));
  const thin = (residues: Residue[]): Residue[] =>
    residues.flatMap((residue) => {
      if (residue.position === undefined) return residue;
      const position = places.get(residue.position);
      return position === undefined ? [] : { ...residue, position };
    });
  const { atoms, residues, alternates } = model;
  return {
    atoms,
    residues: thin(residues),
    ...(alternates && { alternates: { ...alternates, residues: thin(alternates.residues) } }),
    whole: {
      sequence: protein.chain.sequence,
      ...getRange(protein),
      positions,
      residues,
      alternates: alternates?.residues ?? [],
    },
  };
}

/** A protein with only some of its residues, and words for what it lacks. Its chain is rewritten, so that the two still agree. */
export function withResidues(
  given: Protein,
  choice: ResidueChoice,
): { row: Protein; omission?: string } {
  const protein = restoreWhole(given).protein;
  if (choice === 'all') return { row: protein };
  const along = residuesAlong(protein);
  const observed = [...observedTrace(protein).indices];
  const kept = observed.filter((i) => choice === 'observed' || !isHetero(along[i] as Residue));
  if (kept.length === along.length) return { row: protein };
  const [missing, modified] = [along.length - observed.length, observed.length - kept.length];
  const lacking = [
    ...(missing ? [`${count(missing, 'residue')} without coordinates`] : []),
    ...(modified ? [count(modified, 'modified residue')] : []),
  ];
  const omission = `The row of ${protein.id} leaves out ${list(lacking)}, as TM-align’s would; ${POSITION} has the positions in the whole sequence. -residues all keeps them.`;
  const positions = kept.map((i) => getRange(protein).first - 1 + i);
  const residues = pick(protein.residues, kept) as string;
  const { id, description, properties, chain } = protein;
  const row: Protein = {
    id,
    description,
    residues,
    ...(properties && { properties }),
    tracks: {
      ...mapTracks(protein.tracks ?? {}, (track) => pick(track, kept)),
      [POSITION]: positions.map((position) => position + 1),
    },
    chain: {
      ...chain,
      sequence: residues,
      models: chain.models.map((model) => thinnedModel(model, protein, positions)),
    },
  };
  return { row, omission };
}

function wholeModel({ atoms, residues, alternates, whole }: Conformation): Conformation {
  return {
    atoms,
    residues: whole?.residues ?? residues,
    ...(alternates && { alternates: { ...alternates, residues: whole?.alternates ?? [] } }),
  };
}

/** The protein that a row was thinned from, and for each of the row's residues its index there. */
export function restoreWhole(row: Protein): { protein: Protein; indices?: number[] } {
  const { whole } = row.chain.models[0];
  if (!whole) return { protein: row };
  const { sequence, first, last } = whole;
  const own = getRange(row);
  const indices = whole.positions.slice(own.first - 1, own.last).map((at) => at - first + 1);
  const inRow = new Int32Array(last - first + 1).fill(-1);
  indices.forEach((index, i) => (inRow[index] = i));
  const tracks = Object.entries(row.tracks ?? {}).filter(([name]) => name !== POSITION);
  const protein: Protein = {
    id: row.id,
    description: row.description,
    residues: sequence.slice(first - 1, last),
    ...(inRow.length < sequence.length && { start: first, wholeLength: sequence.length }),
    ...(row.properties && { properties: row.properties }),
    tracks: mapTracks(Object.fromEntries(tracks), (track) => pick(track, inRow)),
    chain: { ...row.chain, sequence, models: row.chain.models.map(wholeModel) },
  };
  return { protein, indices };
}

/** Tracks of the whole protein, along the row that was thinned from it. */
export function alongRow(tracks: Tracks, row: Protein): Tracks {
  const { indices } = restoreWhole(row);
  return indices ? mapTracks(tracks, (track) => pick(track, indices)) : tracks;
}

/** The alignment of the whole proteins, in which each residue that was left out has a column to itself. */
export function withWholeRows(alignment: Alignment): Alignment {
  const wholes = alignment.sequences.map((row) =>
    hasCoordinates(row) ? restoreWhole(row) : undefined,
  );
  if (!wholes.some((whole) => whole?.indices)) return alignment;
  const sequences = alignment.sequences.map((row, k) => wholes[k]?.protein ?? row);
  const rows = sequences.map(() => '');
  /** For each row, how many of its letters, and of its whole protein's, are placed. */
  const [letters, placed] = [rows.map(() => 0), rows.map(() => 0)];
  let width = 0;
  const placeUpTo = (k: number, end: number): void => {
    if (end > placed[k])
      rows[k] = rows[k].padEnd(width, GAP) + sequences[k].residues.slice(placed[k], end);
    placed[k] = end;
  };
  const placeAlone = (k: number, end: number): void => {
    const added = end - placed[k];
    placeUpTo(k, end);
    width += added;
  };
  for (let column = 0; column < columnCount(alignment); column++) {
    const present = [...rows.keys()].filter((k) => alignment.rows[k][column] !== GAP);
    for (const k of present) placeAlone(k, wholes[k]?.indices?.[letters[k]++] ?? placed[k]);
    for (const k of present) placeUpTo(k, placed[k] + 1);
    width++;
  }
  sequences.forEach(({ residues }, k) => placeAlone(k, residues.length));
  return { kind: 'alignment', sequences, rows: rows.map((row) => row.padEnd(width, GAP)) };
}
