import { cull } from '../../methods/cull/cull';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { plainText, sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { FATE } from '../../model/graph';
import type { SideResult, ToolResult } from '../../model/output';
import { formatHeader, withProperties, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadSequences } from '../sources';
import { criterionFor } from './criterion';
import { graphSide } from './graphs';
import { rankPreference, namedToKeep } from './preferences';
import { CULL_METHOD_NAMES, describeBound, reasonsTable, type Removal } from './reasons';
import { takeSubset } from '../../methods/columns/subset';
import type { LeafOptions } from './leaf';

function lengthFault({ residues }: Sequence, { m = -1, a = -1 }: LeafOptions): string | undefined {
  if (residues.length < m) return `shorter than ${m}`;
  return a >= 0 && residues.length > a ? `longer than ${a}` : undefined;
}

/** Leaf's three files. */
function leafFiles(kept: Sequence[], removed: readonly Sequence[]): SideResult[] {
  const rows = kept.map((sequence) => [formatHeader(sequence), sequence.residues.length]);
  return [
    { name: 'KeptFasta.fasta', value: sequencesData(kept) },
    { name: 'KeptList.txt', value: { kind: 'table', columns: ['IDs', 'Length'], rows } },
    {
      name: 'Removed.txt',
      value: plainText(removed.map((each) => `${formatHeader(each)}\n`).join('')),
    },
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
  const settings = { criterion, merit, forced, references, method: options.method };
  const culling = await cull(
    all,
    {
      ...settings,
      complete: options.complete || options.exact,
      bounded: true,
      assignTo: 'closest',
    },
    context,
  );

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
    const reason = references.has(like.record)
      ? `similar to a sequence of ${options.against}`
      : 'similar to a kept sequence';
    removals.push({ sequence, reason, like: { ...like, sequence: all[like.record] } });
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
  const graph = graphSide(marked, culling, described, partial);
  return {
    value: takeSubset(input, kept, context.warn),
    method: CULL_METHOD_NAMES[options.method],
    notes: [
      `Kept ${kept.length} of ${count(input.sequences.length, 'sequence')}${outside ? `; ${outside} were outside the length limits` : ''}.`,
      describeBound(kept.length, culling.bound) +
        (culling.bound === undefined
          ? ' -complete compares every pair and gives an upper bound.'
          : ''),
      rule,
      ...graph.notes,
    ],
    sides: [
      ...leafFiles(
        kept.map((i) => input.sequences[i]),
        removals.map(({ sequence }) => sequence),
      ),
      { name: 'Reasons.tsv', value: reasonsTable(removals) },
      ...graph.sides,
    ],
  };
}
