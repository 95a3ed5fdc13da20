import { sum } from '../../core/model/collections';
import type { RunContext } from '../../core/model/context';
import { isKind, sequencesData, type Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import type { PairTask } from '../../core/model/scatter';
import { measureSize } from '../../core/model/size';
import { count } from '../../core/model/words';
import { checkLimits } from '../../core/tools/admit';
import { conversionPath } from '../../core/tools/conversions';
import { joinInput, type StepInput } from '../../core/tools/execute';
import type { Tool } from '../../core/tools/tool';
import type { Block, PairPiece, RecordPiece, RunTool } from './piece';

/** What is kept of them is written as one text, and V8 has none over 536 million characters. */
export const MOST_PAIRED_RESIDUES = 350e6;

/** At most `most` runs of items, none empty, of about equal total size. */
export function divideEvenly(sizes: readonly number[], most: number): [from: number, to: number][] {
  const runs: [number, number][] = [];
  let left = sum(sizes);
  for (let from = 0; from < sizes.length;) {
    const wanted = runs.length + 1 < most ? left / (most - runs.length) : Infinity;
    let [to, taken] = [from + 1, sizes[from]];
    while (to < sizes.length && taken + sizes[to] / 2 <= wanted) taken += sizes[to++];
    runs.push([from, to]);
    left -= taken;
    from = to;
  }
  return runs;
}

/** The value that a tool will get, unless another tool must run to make it. */
async function findToolInput(
  tool: Tool,
  input: StepInput,
  context: RunContext,
): Promise<Data | undefined> {
  let data = await joinInput(tool, input, context);
  for (const conversion of conversionPath(data.kind, tool.takes) ?? []) {
    if (!('extract' in conversion)) return undefined;
    data = await conversion.extract(data, context);
  }
  return tool.takes.includes(data.kind) ? data : undefined;
}

/** The chunks of a step's records. With none, the step that gathers does all the work. */
export async function divideRecords(
  tool: Tool,
  input: StepInput,
  most: number,
  context: RunContext,
): Promise<RecordPiece[]> {
  const data = await findToolInput(tool, input, context);
  // What the gathering would refuse is not worth a cluster's time.
  if (data) checkLimits(tool, measureSize(data), true);
  if (data?.kind === 'profile') {
    const sizes = data.profiles.map((profile) => ('length' in profile ? profile.length : 1));
    return divideEvenly(sizes, most).map(([first, to]) => ({
      first,
      records: { ...data, profiles: data.profiles.slice(first, to) },
    }));
  }
  if (!data || !isKind(data, 'sequences', 'alignment')) return [];
  // An alignment's columns are left to the gathering, which pools the homologues.
  const sizes = data.sequences.map(({ residues }) => residues.length);
  return divideEvenly(sizes, most).map(([first, to]) => ({
    first,
    records: sequencesData(data.sequences.slice(first, to)),
  }));
}

/** Every block with itself and with each later one: as many blocks as give at most `most` pieces. */
function pairBlocks({ residues, rule, members }: PairTask, most: number): PairPiece[] {
  const sizes = members.map((member) => residues[member].length);
  if (residues.reduce((sum, { length }) => sum + length, 0) > MOST_PAIRED_RESIDUES) {
    throw new InputError(
      `One job cannot gather the pairs of more than ${count(MOST_PAIRED_RESIDUES, 'residue')}.`,
      'First reduce the set with a clustering program whose running time is linear.',
    );
  }
  const mostBlocks = Math.floor((Math.sqrt(8 * most + 1) - 1) / 2);
  const blocks = divideEvenly(sizes, mostBlocks).map(([from, to]): Block => {
    const own = members.slice(from, to);
    return { members: Uint32Array.from(own), residues: own.map((member) => residues[member]) };
  });
  return blocks.flatMap((block, i) =>
    blocks.slice(i).map((other, k): PairPiece => ({ rule, blocks: k ? [block, other] : [block] })),
  );
}

/** Runs a tool until it asks for pairs. Only the tool knows which sequences it compares, and how. */
export async function dividePairs(run: RunTool, most: number): Promise<PairPiece[]> {
  const enough = new Error('The pairs are divided.');
  let pieces: PairPiece[] = [];
  await run({
    pairs(task) {
      pieces = pairBlocks(task, most);
      return Promise.reject(enough);
    },
  }).catch((error: unknown) => {
    if (error !== enough) throw error;
  });
  return pieces;
}
