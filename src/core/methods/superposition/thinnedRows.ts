/**
 * With `-residues standard` or `observed`, and by default in the first release, `structalign` takes
 * residues out of its rows. Tools that compute on atoms put them back.
 */
import { GAP, type Alignment } from '../../model/alignment';
import { inheritIdentity } from '../../model/identity';
import { getRange, mapTracks, type Track } from '../../model/sequence';
import {
  hasCoordinates,
  type Conformation,
  type Protein,
  type Residue,
} from '../../model/structure';
import type { ChainMatch } from '../structure/chainMatch';
import { buildWholeRows } from './rows';

/** Where each residue of a thinned row lies in the whole sequence, from 1. */
export const POSITION_TRACK = 'structalign.position';

export function pickValues(track: Track, indices: ArrayLike<number>): Track {
  return typeof track === 'string'
    ? Array.from(indices, (i) => track[i] ?? ' ').join('')
    : Array.from(indices, (i) => track[i] ?? NaN);
}

function thinModel(model: Conformation, protein: Protein, positions: number[]): Conformation {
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

/** The protein with only the residues at `kept`. Its chain is rewritten, so that the two still agree. */
export function thinProtein(protein: Protein, kept: readonly number[]): Protein {
  if (kept.length === protein.residues.length) return protein;
  const positions = kept.map((i) => getRange(protein).first - 1 + i);
  const residues = pickValues(protein.residues, kept) as string;
  const { id, description, properties, chain } = protein;
  return {
    ...inheritIdentity(protein),
    id,
    description,
    residues,
    ...(properties && { properties }),
    tracks: {
      ...mapTracks(protein.tracks ?? {}, (track) => pickValues(track, kept)),
      [POSITION_TRACK]: positions.map((position) => position + 1),
    },
    chain: {
      ...chain,
      sequence: residues,
      models: chain.models.map((model) => thinModel(model, protein, positions)),
    },
  };
}

function restoreModel({ atoms, residues, alternates, whole }: Conformation): Conformation {
  return {
    atoms,
    residues: whole?.residues ?? residues,
    ...(alternates && { alternates: { ...alternates, residues: whole?.alternates ?? [] } }),
  };
}

/** Matches a row with the protein that it was thinned from, or else with itself. */
export function restoreWhole(row: Protein): ChainMatch {
  const { whole } = row.chain.models[0];
  if (!whole) return { protein: row, residueMap: Int32Array.from(row.residues, (_, i) => i) };
  const { sequence, first, last } = whole;
  const own = getRange(row);
  const indices = whole.positions.slice(own.first - 1, own.last).map((at) => at - first + 1);
  const inRow = new Int32Array(last - first + 1).fill(-1);
  indices.forEach((index, i) => (inRow[index] = i));
  const tracks = Object.entries(row.tracks ?? {}).filter(([name]) => name !== POSITION_TRACK);
  const protein: Protein = {
    ...inheritIdentity(row),
    id: row.id,
    description: row.description,
    residues: sequence.slice(first - 1, last),
    ...(inRow.length < sequence.length && { start: first, wholeLength: sequence.length }),
    ...(row.properties && { properties: row.properties }),
    tracks: mapTracks(Object.fromEntries(tracks), (track) => pickValues(track, inRow)),
    chain: { ...row.chain, sequence, models: row.chain.models.map(restoreModel) },
  };
  return { protein, residueMap: Int32Array.from(indices) };
}

/** The same alignment with the whole proteins in the place of thinned rows. */
export function restoreWholeRows(alignment: Alignment): Alignment {
  const members = alignment.sequences.map((row, k) => {
    const match = hasCoordinates(row) ? restoreWhole(row) : undefined;
    const columns = [...alignment.rows[k]].flatMap((letter, at) => (letter === GAP ? [] : at));
    const sequence = match?.protein ?? row;
    const indices = match?.residueMap ?? [...columns.keys()];
    return { sequence, residues: sequence.residues, indices, columns };
  });
  const sequences = members.map(({ sequence }) => sequence);
  return { kind: 'alignment', sequences, rows: buildWholeRows(members) };
}
