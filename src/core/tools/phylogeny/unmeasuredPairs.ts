import type { Triangle } from '../../methods/phylogeny/triangle';
import { fillUnmeasured } from '../../methods/phylogeny/unmeasured';
import type { RunContext } from '../../model/context';
import { tableData, type Cell } from '../../model/data';
import { InputError } from '../../model/errors';
import type { SideResult } from '../../model/output';
import { count, list } from '../../model/words';
import type { InputDistances } from './treeInput';

const MOST_LISTED = 10_000;

/** Estimates the distances that could not be measured, and tells the user which they are. */
export function completeDistances(
  { measured, fallback, source }: InputDistances,
  labels: readonly string[],
  { warn, progress }: RunContext,
): { distances: Triangle; sides: SideResult[] } {
  const { filled, unlinked } = fillUnmeasured(measured, fallback, progress);
  if (filled === measured) return { distances: filled, sides: [] };
  if (unlinked === measured.values.length) {
    throw new InputError(
      'No pair has a distance: the sequences do not overlap, or are too different for the model.',
      'Check the alignment, or try -model p.',
    );
  }

  const absent = source ? 'too few shared columns' : 'no value';
  const rows: Cell[][] = [];
  const totals = new Map<string, number>();
  const involved = new Int32Array(labels.length);
  for (let i = 1, cell = 0; i < labels.length; i++) {
    for (let j = 0; j < i; j++, cell++) {
      if (measured.values[cell] < Infinity) continue;
      const reason = measured.values[cell] === Infinity ? 'saturated' : absent;
      totals.set(reason, (totals.get(reason) ?? 0) + 1);
      involved[i]++;
      involved[j]++;
      if (rows.length === MOST_LISTED) continue;
      rows.push([labels[j], labels[i], reason, Number(filled.values[cell].toPrecision(6))]);
    }
  }
  const worst = [...labels.keys()]
    .filter((i) => involved[i])
    .sort((a, b) => involved[b] - involved[a])
    .map((i) => `${labels[i]} (${involved[i]})`);
  const reasons = [...totals].map(([reason, pairs]) => `${count(pairs, 'pair')} (${reason})`);
  const listed = rows.length < MOST_LISTED ? 'them' : `the first ${count(MOST_LISTED, 'pair')}`;
  warn(
    `There is no measured distance for ${list(reasons)}, so the shortest path through another sequence is used. The most affected sequences are ${list(worst, 'and', 5)}. Unmeasured.tsv lists ${listed}.`,
  );
  if (unlinked) {
    warn(
      `No such path exists for ${count(unlinked, 'pair')}, so the distance ${fallback} is used. The place of these sequences in the tree is arbitrary. Remove them, or align them again.`,
    );
  }
  const table = tableData(['first', 'second', 'reason', 'distance used'], rows);
  return { distances: filled, sides: [{ name: 'Unmeasured.tsv', value: table }] };
}
