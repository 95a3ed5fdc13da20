import { PatternTarget, type MatchMode } from '../../methods/motifs/patternMatch';
import { parsePattern } from '../../methods/motifs/patternSyntax';
import { scanProsite, findTermini, type Scan } from '../../methods/motifs/scan';
import type { RunContext } from '../../model/context';
import { tableData, type Cell } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import type { PrositeEntry } from '../../model/profile';
import { encode } from '../../model/residues';
import { byChunks } from '../../model/scatter';
import { toPositions, type Sequence, type Span } from '../../model/sequence';
import { count, list } from '../../model/words';
import { annotate, type Feature, type Records } from './annotate';
import { loadProfiles } from './profileSets';

/** The table quotes every match, and must fit in memory. */
const [MOST_MATCHES, MOST_MATCHED_RESIDUES] = [2e6, 1e8];

function describeMatch(sequence: Sequence, span: Span, details: Cell[] = []): Cell[] {
  const residues = sequence.residues.slice(span.from, span.to);
  return [sequence.id, ...toPositions(sequence, span), ...details, residues];
}

export function runPattern(
  input: Records,
  { p, matches }: { p: string; matches: MatchMode },
  { progress, warn }: RunContext,
): ToolResult {
  const pattern = parsePattern(p);
  const features: Feature[] = [];
  const rows: Cell[][] = [];
  let matched = 0;
  input.sequences.forEach((sequence, i, { length }) => {
    progress(i / length);
    const target = new PatternTarget(encode(sequence.residues), findTermini(sequence));
    for (const span of target.matches(pattern, matches)) {
      features.push({ ...span, sequence: i, name: 'match' });
      rows.push(describeMatch(sequence, span));
      matched += span.to - span.from;
      if (rows.length > MOST_MATCHES || matched > MOST_MATCHED_RESIDUES) {
        throw new InputError(
          `The pattern has more than ${count(rows.length - 1, 'match', 'matches')}, which is too many to list.`,
          'Make it stricter, or use -matches longest.',
        );
      }
    }
  });
  const table = tableData(['id', 'start', 'end', 'match'], rows);
  return {
    ...annotate(input, 'pattern', features, { name: 'Matches.tsv', value: table }, warn),
    method: `Search for the pattern ${p} (${matches} matches)`,
  };
}

interface PrositeOptions {
  d: string;
  frequent: boolean;
  only?: 'patterns' | 'profiles';
  weak: boolean;
}

export async function runProsite(
  input: Records,
  { d, frequent, only, weak }: PrositeOptions,
  context: RunContext,
): Promise<ToolResult> {
  const all = await loadProfiles(d, 'prosite', context);
  const wanted = all.filter(
    ({ form }) => !only || form === (only === 'patterns' ? 'pattern' : 'matrix'),
  );
  const entries = wanted.filter((entry) => frequent || !entry.frequent);
  const { matches, unused } = await byChunks<Scan>(context, {
    name: `${entries.length} entries of ${all[0].release ?? d}`,
    records: input.sequences.length,
    compute: () => scanProsite(entries, input.sequences, weak, context),
    join: (chunks) => ({
      matches: chunks.flatMap(({ first, result }) =>
        result.matches.map((match) => ({ ...match, sequence: first + match.sequence })),
      ),
      unused: chunks[0].result.unused,
    }),
  });
  matches.sort((a, b) => a.sequence - b.sequence || a.from - b.from || a.entry - b.entry);

  if (unused.size) {
    const reasons = [...unused].map(([entry, reason]) => `${entries[entry].name} ${reason}`);
    context.warn(`${count(unused.size, 'entry', 'entries')} could not be used: ${list(reasons)}.`);
  }
  const provisional = new Set(
    matches.map(({ entry }) => entries[entry]).filter((entry) => entry.postProcessed),
  );
  if (provisional.size) {
    context.warn(
      `PROSITE checks the matches of ${list([...provisional].map(({ name }) => name))} against those of related entries. Patina does not, so ScanProsite may list fewer matches.`,
    );
  }

  const rows = matches.map((match): Cell[] => {
    const { accession, name, description } = entries[match.entry];
    const score = match.score === undefined ? '' : Number(match.score.toFixed(3));
    const details = [accession, name, score, match.level ?? '', description];
    return describeMatch(input.sequences[match.sequence], match, details);
  });
  const columns = 'id start end accession name score level description match'.split(' ');
  const features = matches.map((match) => ({ ...match, name: entries[match.entry].name }));
  const side = { name: 'Matches.tsv', value: tableData(columns, rows) };
  const result = annotate(input, 'prosite', features, side, context.warn);
  if (entries.length < wanted.length) {
    const skipped = count(wanted.length - entries.length, 'entry', 'entries');
    result.notes.push(
      `Left out ${skipped} that PROSITE marks as matching often by chance. To use those too, give -frequent.`,
    );
  }
  const used = (form: PrositeEntry['form']): number =>
    entries.filter((entry, i) => entry.form === form && !unused.has(i)).length;
  return {
    ...result,
    method: `Scan with ${count(used('pattern'), 'pattern')} and ${count(used('matrix'), 'generalised profile')}`,
    library: [d, all[0].release].filter(Boolean).join(', release '),
  };
}
