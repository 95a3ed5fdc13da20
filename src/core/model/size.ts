import { columnCount } from './alignment';
import { sum } from './collections';
import type { Data } from './data';
import type { Sequence } from './sequence';
import { listProteins } from './structure';
import { listLeaves } from './tree';

/** How much there is to work on. Limits and estimates go by it. */
export interface Size {
  /** Or leaves, labels or profiles. */
  sequences: number;
  residues: number;
  /** The residues of the longest sequence. */
  longest: number;
  /** Of an alignment; for sequences that are not aligned, `longest`. */
  columns: number;
}

function sizeOfLengths(lengths: readonly number[]): Size {
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  return { sequences: lengths.length, residues: sum(lengths), longest, columns: longest };
}

export function sizeOfSequences(sequences: readonly Sequence[]): Size {
  return sizeOfLengths(sequences.map(({ residues }) => residues.length));
}

export function measureSize(data: Data): Size {
  switch (data.kind) {
    case 'sequences':
    case 'graph':
      return sizeOfSequences(data.sequences);
    case 'alignment':
      return { ...sizeOfSequences(data.sequences), columns: columnCount(data) };
    case 'structures':
      return sizeOfSequences(listProteins(data));
    case 'hits':
      return sizeOfLengths(data.hits.map((hit) => hit.columns));
    case 'profile':
      return sizeOfLengths(
        data.profiles.map((profile) => ('length' in profile ? profile.length : 0)),
      );
    case 'matrix':
      return { ...sizeOfLengths([]), sequences: data.labels.length };
    case 'tree':
      return { ...sizeOfLengths([]), sequences: listLeaves(data.nodes).length };
    default:
      return sizeOfLengths([]);
  }
}
