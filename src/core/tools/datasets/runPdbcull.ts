import { DEFAULT_RULE, describeRule } from '../../methods/cull/rule';
import {
  byQuality,
  cullByChain,
  cullByEntry,
  cullWithinEntries,
  getEntryKey,
  type CullChain,
} from '../../methods/dataset/cullChains';
import { compareText } from '../../model/collections';
import { phase, type RunContext } from '../../model/context';
import { sequencesData } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Files } from '../../model/files';
import type { ToolResult } from '../../model/output';
import type { Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { namesIn } from '../redundancy/preferences';
import { CULL_METHOD_NAMES, describeBound } from '../redundancy/reasons';
import { admitChains } from './admitChains';
import { findRefusals, makeKey, makeSelector, type Refusal } from './chainFilters';
import { chainsToCull, type ChainSource } from './chainSources';
import { asRecord, leafFiles, reasonsTable, type Removals } from './leafResults';
import { pdbcull, type PdbcullOptions } from './pdbcull';
import { reasonCounts } from './tables';

/** The share of the time that reading takes, for progress. */
const READING = 0.5;

function nothingLeft(refusals: readonly Refusal[], { unread = [] }: ChainSource): InputError {
  if (!refusals.length) {
    const [first] = unread;
    return new InputError(
      `There is no protein chain to cull.${first ? ` ${first.path}: ${first.fault}` : ''}`,
      'Give structures or Leaf’s data files, and check -i, -n and -query.',
    );
  }
  const reasons = reasonCounts(refusals).map(([reason, times]) => `${reason} (${times})`);
  const remedies = [...new Set(refusals.map(({ remedy }) => remedy))].filter(Boolean);
  return new InputError(
    `No chain passes the filters: ${list(reasons)}.`,
    remedies.length ? `Give ${list(remedies)}.` : 'Give other structures.',
  );
}

/** The chains that were asked for and pass the filters, best first, and why the others are out. */
function admit(
  source: ChainSource,
  listed: readonly string[] | undefined,
  options: PdbcullOptions,
  context: RunContext,
): { passed: CullChain[]; unasked: Removals; refused: Removals } {
  if (options.n !== undefined && source.leaf?.layout === 'current') {
    throw new InputError(
      'Chains.tsv names no organisms, so -n cannot be used with it.',
      'List the chains with -i, or use -rcsb.',
    );
  }
  const unwanted = makeSelector(source.chains, listed, options, context.warn);
  const unasked: Removals = new Map();
  const refused: Removals = new Map();
  const refusals: Refusal[] = [];
  const passed = new Map<string, CullChain>();
  for (const chain of source.chains.toSorted(byQuality)) {
    const outside = unwanted(chain);
    const own = outside ? [] : findRefusals(chain, options);
    const key = `${makeKey(chain)} ${chain.checksum} ${chain.group}`;
    refusals.push(...own);
    if (outside) unasked.set(chain, { reason: outside });
    else if (own.length) refused.set(chain, { reason: own.map(({ reason }) => reason).join('; ') });
    else if (passed.has(key)) unasked.set(chain, { reason: 'given twice; the other copy counts' });
    else passed.set(key, chain);
  }
  if (!passed.size) throw nothingLeft(refusals, source);
  return { passed: [...passed.values()], unasked, refused };
}

function describePairs({ leaf }: ChainSource, percent: number): string {
  if (!leaf) return describeRule({ ...DEFAULT_RULE, identity: percent });
  const limit = leaf.layout === 'current' ? 'at least' : 'more than';
  return `Two chains are similar if they are identical, or if Leaf’s data gives them ${limit} ${percent}% identity.`;
}

const entriesIn = (chains: readonly CullChain[]): number => new Set(chains.map(getEntryKey)).size;

export async function runPdbcull(
  input: Files | Structures,
  options: PdbcullOptions,
  context: RunContext,
): Promise<ToolResult> {
  const listed = options.i === undefined ? undefined : await namesIn(options.i, new Set(), context);
  const source = await chainsToCull(input, options, listed, phase(context, 0, READING));
  const { passed, unasked, refused } = admit(source, listed, options, context);
  if (!source.leaf) admitChains(pdbcull, passed, options.p, context);

  const end = options.e ? 0.9 : 1;
  const rules = { similarGroups: source.leaf?.similarGroups, method: options.method };
  const culler = { ...rules, percent: options.p, work: phase(context, READING, end) };
  const culled = await (options.c ? cullByEntry : cullByChain)(passed, culler);
  const staying = passed.filter((chain) => !culled.removed.has(chain));
  const inner = { ...rules, percent: options.s, work: phase(context, end, 1) };
  const within = options.e ? await cullWithinEntries(staying, inner) : undefined;
  const removed: Removals = new Map([...refused, ...culled.removed, ...(within?.removed ?? [])]);
  const kept = staying
    .filter((chain) => !removed.has(chain))
    .sort((a, b) => compareText(a.id, b.id));

  const asked = [...kept, ...removed.keys()];
  const size = options.c ? entriesIn(kept) : kept.length;
  const unit: [string, string] = options.c ? ['entry', 'entries'] : ['chain', 'chains'];
  const tally = `${size} of ${count(options.c ? entriesIn(asked) : asked.length, ...unit)}`;
  const filtered = refused.size ? `; ${count(refused.size, 'chain')} failed the filters` : '';
  // Leaf's data is the whole PDB, of which a list or an organism picks a small part.
  const explained = source.leaf ? removed : new Map([...removed, ...unasked]);
  const ignored = reasonCounts([...unasked.values()]).map(
    ([reason, times]) => `${count(times, 'chain')} (${reason})`,
  );
  const named = source.leaf?.layout === 'current';
  return {
    value: named
      ? { kind: 'names', names: kept.map(({ id }) => id) }
      : sequencesData(kept.map(asRecord)),
    method: `Leaf's PDB filters, then by ${unit[0]}: ${CULL_METHOD_NAMES[options.method]}`,
    notes: [
      `Kept ${tally}${options.c ? `, with ${count(kept.length, 'chain')}` : ''}${filtered}.`,
      ...(ignored.length ? [`Not considered: ${list(ignored)}.`] : []),
      ...(source.notes ?? []),
      describeBound(size, culled.bound, unit),
      describePairs(source, options.p),
      ...(within ? [`Within an entry the threshold is ${options.s}%.`] : []),
      ...(named ? ['Chains.tsv has no sequences, so the result is a list of names.'] : []),
    ],
    sides: [
      ...leafFiles(kept, removed, source, options.c),
      { name: 'Reasons.tsv', value: reasonsTable(explained, source) },
      ...(source.sides ?? []),
    ],
  };
}
