import { codesAt, type Packed } from '../../model/residues';
import { getTileWidth, type Tile } from './tile';

/** Residues in the key by which a sequence is looked for, at five bits each. */
const KEY_LENGTH = 6;
const SLOT_BITS = 16;

const findSlot = (key: number): number => Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);

function occursAt(part: Uint8Array, whole: Uint8Array, at: number): boolean {
  let i = 0;
  while (i < part.length && part[i] === whole[at + i]) i++;
  return i === part.length;
}

type Found = (part: number, whole: number) => void;

/** Looks for the parts by their first `keyLength` residues, in one pass over the wholes. */
function scan(
  parts: Uint8Array[],
  places: number[],
  keyLength: number,
  wholes: Uint8Array[],
  found: Found,
): void {
  const heads = new Int32Array(1 << SLOT_BITS).fill(-1);
  const links = new Int32Array(parts.length);
  const lastFoundIn = new Int32Array(parts.length).fill(-1);
  // Chained shortest first, so that a walk can stop at the first part that is too long.
  for (const place of places.toReversed()) {
    const slot = findSlot(
      parts[place].subarray(0, keyLength).reduce((key, c) => (key << 5) | c, 0),
    );
    links[place] = heads[slot];
    heads[slot] = place;
  }
  const mask = (1 << (5 * keyLength)) - 1;
  wholes.forEach((whole, index) => {
    for (let end = 0, key = 0; end < whole.length; end++) {
      key = ((key << 5) | whole[end]) & mask;
      const at = end + 1 - keyLength;
      for (let place = heads[findSlot(key)]; place >= 0 && at >= 0; place = links[place]) {
        const part = parts[place];
        if (part.length >= whole.length || at + part.length > whole.length) break;
        if (lastFoundIn[place] === index || !occursAt(part, whole, at)) continue;
        lastFoundIn[place] = index;
        found(place, index);
      }
    }
  });
}

function findParts(parts: Uint8Array[], wholes: Uint8Array[], found: Found): void {
  for (let keyLength = 1; keyLength <= KEY_LENGTH; keyLength++) {
    const places = [...parts.keys()].filter(
      (place) => Math.min(parts[place].length, KEY_LENGTH) === keyLength,
    );
    if (places.length) scan(parts, places, keyLength, wholes, found);
  }
}

/** The cells of a tile in which one sequence occurs whole in the other. Nothing is missed. */
export function containedCells(sequences: Packed, tile: Tile): number[] {
  const getCodes = (members: Uint32Array): Uint8Array[] =>
    Array.from(members, (member) => codesAt(sequences, member));
  const rows = getCodes(tile.rows);
  const columns = tile.columns ? getCodes(tile.columns) : rows;
  const cells: number[] = [];
  findParts(columns, rows, (column, row) => cells.push(row * getTileWidth(tile) + column));
  if (tile.columns)
    findParts(rows, columns, (row, column) => cells.push(row * getTileWidth(tile) + column));
  return cells;
}
