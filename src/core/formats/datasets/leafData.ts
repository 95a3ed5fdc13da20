/**
 * The PDB data that Leaf culls from, in both its layouts. Identical sequences form a group, and
 * similarities are listed between groups. The files are read in pieces, as they may have gigabytes.
 */
import { InputError } from '../../model/errors';
import { XRAY, type PdbChain } from '../../model/pdbChain';
import { count, list } from '../../model/words';
import type { OpenFile } from '../files';
import { unpack } from '../input/unpack';
import { parseNumber, quote } from '../text';

export interface LeafData {
  layout: 'current' | 'older';
  chains: (PdbChain & { group: string })[];
  /** Visits the pairs of groups that this layout counts as similar at a per cent identity. */
  similarGroups: (
    percent: number,
    visit: (a: string, b: string, identity: number) => void,
  ) => Promise<void>;
}

type Tick = () => void;

const PIECE = 1 << 22;
const HINT = 'Give the file as Leaf’s server wrote it, with tabs between its columns.';

/** What Leaf writes for a resolution, and for an R value, that is not known. */
export const NO_RESOLUTION = 100;
export const NO_R_VALUE = 1;

async function* readPieces(file: OpenFile): AsyncGenerator<Uint8Array> {
  if (!file.packed && !/\.gz$/i.test(file.path)) {
    for (let from = 0; from < file.size; from += PIECE) yield file.read(from, from + PIECE);
    return;
  }
  const [{ bytes }] = unpack(await file.read(), () => undefined);
  for (let from = 0; from < bytes.length; from += PIECE) yield bytes.subarray(from, from + PIECE);
}

/** A header is skipped if it starts with `header`. A fault in `visit` gets its file and line. */
async function eachRow(
  file: OpenFile,
  { columns, header }: { columns: number; header?: string },
  tick: Tick,
  visit: (cells: string[]) => void,
): Promise<void> {
  const decoder = new TextDecoder();
  let [line, open] = [0, ''];
  const take = (text: string): void => {
    const isHeader = ++line === 1 && header !== undefined && text.startsWith(header);
    if (isHeader || !text.trim()) return;
    const cells = text.trimEnd().split('\t');
    if (cells.length !== columns) {
      throw new InputError(
        `This row has ${count(cells.length, 'cell')}, but should have ${columns}.`,
        HINT,
      );
    }
    visit(cells);
  };
  try {
    for await (const piece of readPieces(file)) {
      tick();
      const lines = (open + decoder.decode(piece, { stream: true })).split('\n');
      open = lines.pop() as string;
      lines.forEach(take);
    }
    take(open);
  } catch (error) {
    if (error instanceof InputError) Object.assign(error.place, { source: file.path, line });
    throw error;
  }
}

function numberIn(cell: string): number {
  const value = parseNumber(cell.trim());
  if (value === undefined) throw new InputError(`${quote(cell)} is not a number.`, HINT);
  return value;
}

function known(cell: string, unknown: number): number | undefined {
  const value = numberIn(cell);
  return value === unknown ? undefined : value;
}

function isYes(cell: string): boolean {
  if (cell !== 'yes' && cell !== 'no')
    throw new InputError(`${quote(cell)} is neither yes nor no.`, HINT);
  return cell === 'yes';
}

async function readCurrent(table: OpenFile, pairs: OpenFile, tick: Tick): Promise<LeafData> {
  const chains: LeafData['chains'] = [];
  await eachRow(table, { columns: 7, header: 'Chain' }, tick, (cells) => {
    const [id, resolution, rValue, length, nonXray, alphaCarbons, group] = cells;
    chains.push({
      id,
      entry: id.slice(0, 4),
      length: numberIn(length),
      method: isYes(nonXray) ? 'NA' : XRAY,
      resolution: known(resolution, NO_RESOLUTION),
      rValue: known(rValue, NO_R_VALUE),
      alphaCarbonsOnly: isYes(alphaCarbons),
      group,
    });
  });
  return {
    layout: 'current',
    chains,
    similarGroups: (percent, visit) =>
      eachRow(pairs, { columns: 3, header: 'Chain' }, tick, ([a, b, cell]) => {
        const identity = numberIn(cell);
        if (identity >= percent) visit(a, b, identity);
      }),
  };
}

async function readOlder([table, groups, pairs]: OpenFile[], tick: Tick): Promise<LeafData> {
  const representatives = new Map<string, string>();
  await eachRow(groups, { columns: 2 }, tick, ([id, group]) => representatives.set(id, group));
  const chains: LeafData['chains'] = [];
  await eachRow(table, { columns: 12 }, tick, (cells) => {
    const [id, entry, method, resolution, rValue, rFree, alphaCarbons, ...rest] = cells;
    const [description, database, databaseCode, organism, sequence] = rest;
    if (!/^[A-Za-z]+$/.test(sequence))
      throw new InputError(`${quote(sequence)} is not a sequence.`, HINT);
    chains.push({
      ...{ id, entry, method, description, database, databaseCode, organism },
      length: sequence.length,
      residues: sequence.toUpperCase(),
      resolution: known(resolution, NO_RESOLUTION),
      rValue: known(rValue, NO_R_VALUE),
      rFree: known(rFree, NO_R_VALUE),
      alphaCarbonsOnly: numberIn(alphaCarbons) !== 0,
      group: representatives.get(id) ?? id,
    });
  });
  return {
    layout: 'older',
    chains,
    similarGroups: (percent, visit) =>
      eachRow(pairs, { columns: 7 }, tick, ([, a, , b, , cell]) => {
        const identity = numberIn(cell);
        if (identity > percent) visit(a, b, identity);
      }),
  };
}

const CURRENT = ['Chains.tsv', 'Similarity.tsv'];
const OLDER = ['ProteinInformation.txt', 'Representative.txt', 'Similarity.txt'];
/** These only list what ProteinInformation.txt has, and what is no protein. */
const UNNEEDED = ['AllPDBEntries.txt', 'ChainType.txt'];

const getFileName = ({ path }: OpenFile): string => path.replace(/^.*\/|\.gz$/gi, '');

/** Leaf's data, if the files are that. Most have no header, so they are known by their names. */
export async function readLeafData(
  files: readonly OpenFile[],
  warn: (message: string) => void,
  tick: Tick,
): Promise<LeafData | undefined> {
  const named = (name: string): OpenFile | undefined =>
    files.find((file) => getFileName(file) === name);
  const layouts = [CURRENT, OLDER].filter((names) => names.some(named));
  const layout = layouts.find((names) => names.every(named)) ?? layouts[0];
  if (!layout) return undefined;
  const lacking = layout.filter((name) => !named(name));
  if (lacking.length) {
    throw new InputError(
      `Leaf’s data lacks ${list(lacking)}.`,
      `Give ${list(layout)} together, or their folder.`,
    );
  }
  const used = layout.map(named) as OpenFile[];
  const others = files
    .filter((file) => !used.includes(file) && !UNNEEDED.includes(getFileName(file)))
    .map(({ path }) => path);
  const unread = list(others, 'and', 3);
  if (unread) warn(`Only Leaf’s data was read, and not ${unread}. Give a list of chains with -i.`);
  return layout === CURRENT ? readCurrent(used[0], used[1], tick) : readOlder(used, tick);
}
