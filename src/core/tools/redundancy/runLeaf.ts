import { cull } from '../../methods/cull/cull';
import { recordEdgeCount } from '../../methods/cull/vertices';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { plainText, sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { FATE } from '../../model/graph';
import type { SideResult, ToolResult } from '../../model/output';
import { formatHeader, withProperties, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadSequences } from '../sources';
import { criterionFor, toGraph } from './criterion';
import { rankPreference, namedToKeep } from './preferences';
import { CULL_METHOD_NAMES, describeBound, reasonsTable, toRemoval, type Removal } from './reasons';
import { takeSubset } from '../../methods/columns/subset';
import type { LeafOptions } from './leaf';

/** More pairs than this are not worth storing beside another result. */
const MOST_SIDE_EDGES = 1_000_000;

function lengthFault({ residues }: Sequence, { m = -1, a = -1 }: LeafOptions): string | undefined {
  if (residues.length < m) return `shorter than ${m}`;
  return a >= 0 && residues.length > a ? `longer than ${a}` : undefined;
}

/** Leaf's three files, and the reasons. */
function leafFiles(kept: Sequence[], removals: readonly Removal[]): SideResult[] {
  const rows = kept.map((sequence) => [formatHeader(sequence), sequence.residues.length]);
  const removed = removals.map(({ sequence }) => `${formatHeader(sequence)}\n`);
  return [
    { name: 'KeptFasta.fasta', value: sequencesData(kept) },
    { name: 'KeptList.txt', value: { kind: 'table', columns: ['IDs', 'Length'], rows } },
    { name: 'Removed.txt', value: plainText(removed.join('')) },
    { name: 'Reasons.tsv', value: reasonsTable(removals) },
  ];
}

export async function runLeaf(
  input: Sequences | Alignment,
  options: LeafOptions,
  context: RunContext,
): Promise<ToolResult> {
  const isForced = await namedToKeep(input.sequences, options.keep, context);
  const filtered = input.sequences.map((sequence) =>
    isForced(sequence) ? undefined : lengthFault(sequence, options),
  );
  const own = input.sequences.filter((_, i) => !filtered[i]);
  const all = own.concat(
    options.against === undefined ? [] : await loadSequences(options.against, context),
  );
  const described = await criterionFor(all, options, context);
  const { criterion, rule } = described;
  const forced = new Set([...own.keys()].filter((record) => isForced(own[record])));
  const references = new Set([...all.keys()].slice(own.length));
  const merit = rankPreference(own, options, context);
  const complete = options.complete || options.exact;
  const settings = { criterion, merit, forced, references, method: options.method, complete };
  const culling = await cull(all, { ...settings, bounded: true, assignTo: 'closest' }, context);

  const fates = all.map((_, record) => {
    if (references.has(record)) return 'reference';
    return forced.has(record) ? 'forced' : culling.resembles[record] ? 'removed' : 'kept';
  });
  const kept: number[] = [];
  const removals: Removal[] = [];
  const conflicts: string[] = [];
  let record = -1;
  input.sequences.forEach((sequence, i) => {
    if (filtered[i]) return removals.push({ sequence, reason: filtered[i] });
    const like = culling.resembles[++record];
    if (like && fates[record] === 'forced')
      conflicts.push(`${sequence.id} (like ${all[like.record].id})`);
    if (!like || fates[record] === 'forced') return kept.push(i);
    const source = references.has(like.record) ? options.against : undefined;
    removals.push(toRemoval(sequence, like, all, source));
  });
  if (!kept.length) {
    throw new InputError(
      `No sequence is left: ${own.length ? `all are similar to those of ${options.against}` : 'none is within the length limits'}.`,
      own.length ? 'Raise -p, or cull against another set.' : 'Change -m or -a.',
    );
  }
  if (conflicts.length)
    context.warn(
      `These sequences were kept as you asked, although each is similar to another: ${list(conflicts)}.`,
    );

  const outside = input.sequences.length - own.length;
  const marked = all.map((sequence, i) => withProperties(sequence, { [FATE]: fates[i] }));
  const partial = culling.bound === undefined || forced.size + references.size > 0;
  const keptSequences = kept.map((i) => input.sequences[i]);
  const sides = leafFiles(keptSequences, removals);
  const notes = [
    `Kept ${kept.length} of ${count(input.sequences.length, 'sequence')}${outside ? `; ${outside} were outside the length limits` : ''}.`,
    describeBound(kept.length, culling.bound) +
      (culling.bound === undefined
        ? ' -complete compares every pair and gives an upper bound.'
        : ''),
    rule,
  ];
  if (recordEdgeCount(culling.vertices, culling.edges) > MOST_SIDE_EDGES) {
    notes.push(`The graph has over ${count(MOST_SIDE_EDGES, 'pair')}, and is not stored.`);
  } else sides.push({ name: 'Graph.tsv', value: toGraph(marked, culling, described, partial) });
  const method = CULL_METHOD_NAMES[options.method];
  return { value: takeSubset(input, kept, context.warn), method, notes, sides };
}
