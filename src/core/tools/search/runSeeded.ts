import { applyFilter, type Filter } from '../../methods/masking/filter';
import { fullMatrixName } from '../../methods/scoring/matrixNames';
import { assembleHits, describeAlignment, type Found } from '../../methods/search/found';
import {
  SEARCH_DEFAULTS,
  seededSearch,
  type Query,
  type SearchResult,
  type SearchSettings,
} from '../../methods/search/seeded/iterate';
import { scaleProfile, scoresInBits } from '../../methods/search/seeded/profiles';
import { FINE, makeScoring, type Scoring } from '../../methods/search/seeded/scoring';
import type { RunContext } from '../../model/context';
import { tableData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import type { Profiles, Pssm } from '../../model/profile';
import { encode } from '../../model/residues';
import { byRecord } from '../../model/scatter';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { toGapCosts } from './options';
import { checkQueries, describeLibrary, hitNotes, openLibrary, countCells } from './report';
import type { SeededOptions } from './seeded';

type History = Pick<SearchResult, 'rounds' | 'converged' | 'beyondLimit'>;

function listQueries(input: Sequences | Profiles, scoring: Scoring): [Sequence, Query][] {
  if (input.kind === 'sequences') {
    return input.sequences.map((sequence) => [sequence, { codes: encode(sequence.residues) }]);
  }
  return input.profiles.map((saved) => {
    if (saved.type !== 'pssm') {
      throw new InputError(`${saved.name} is a hidden Markov model.`, 'Search with hmmsearch.');
    }
    const profile = scaleProfile(saved.scores, Math.LN2 / scoring.nats);
    const sequence = { id: saved.name, description: '', residues: saved.residues };
    return [sequence, { codes: encode(saved.residues), profile }];
  });
}

function collectHits({ codes }: Query, { matches }: SearchResult, iterated: boolean): Found[] {
  return matches.map(({ alignment, residues, subject, bits, evalue, round }) => ({
    ...describeAlignment({ ...alignment, subjectFrom: 0 }, codes, residues),
    subjectStart: alignment.subjectFrom + 1,
    score: Math.round(alignment.score / FINE),
    subject,
    bits,
    evalue,
    ...(iterated && { round }),
  }));
}

function roundsTable(queries: readonly Sequence[], histories: readonly History[]): Table {
  const rows = histories.flatMap(({ rounds }, i) =>
    rounds.map(({ included, added, lost }, k) => [queries[i].id, k + 1, included, added, lost]),
  );
  return tableData(['query', 'round', 'included', 'added', 'lost'], rows);
}

function roundNotes(histories: readonly History[], inclusion: number): string[] {
  const added: number[] = [];
  for (const { rounds } of histories) {
    rounds.forEach((round, k) => (added[k] = (added[k] ?? 0) + round.added));
  }
  const open = histories.filter(({ converged }) => !converged).length;
  const whom = histories.length > 1 ? ` for ${count(open, 'query', 'queries')}` : '';
  return [
    ...added.map((n, k) => `Round ${k + 1} added ${count(n, 'subject')} at E ≤ ${inclusion}.`),
    open ? `More rounds may find more hits${whom}.` : 'The search has converged.',
  ];
}

function maskNotes(queries: readonly [Sequence, Query][], filter: Filter): string[] {
  const masked = queries.flatMap(([{ id }, { codes, profile }]) => {
    const n = profile ? 0 : applyFilter(codes, filter).filter((c, i) => c !== codes[i]).length;
    return n ? [`${n} of ${codes.length} in ${id}`] : [];
  });
  return masked.length ? [`Residues masked by ${filter}: ${list(masked, 'and', 5)}.`] : [];
}

const SECONDS_PER_CELL = 8e-11;

function describeMethod(settings: SearchSettings, fromProfile: boolean): string {
  const { matrix, gaps, rounds, inclusion, composition } = settings;
  const parts = [
    fromProfile ? 'a saved profile' : fullMatrixName(matrix),
    `gaps ${gaps.open} + ${gaps.extend} per residue`,
    rounds > 1 && `up to ${rounds} rounds, inclusion at E ≤ ${inclusion}`,
  ];
  const name = rounds > 1 ? 'Iterated profile search' : 'Seeded gapped search';
  const corrected = composition ? 'length and composition' : 'length';
  return `${name} (${parts.filter(Boolean).join(', ')}), Karlin-Altschul E-values corrected for ${corrected}`;
}

export async function runSeeded(
  input: Sequences | Profiles,
  options: SeededOptions,
  context: RunContext,
): Promise<ToolResult> {
  const iterated = options.iterations !== undefined;
  const settings: SearchSettings = {
    matrix: options.matrix,
    gaps: toGapCosts(options),
    filter: options.filter,
    composition: options.composition === 'scale',
    sensitive: options.sensitive,
    evalue: options.evalue,
    mostSubjects: options.hits,
    rounds: options.iterations ?? 1,
    inclusion: options.inclusion ?? SEARCH_DEFAULTS.inclusion,
  };
  const scoring = makeScoring(settings.matrix, settings.gaps);
  const pairs = listQueries(input, scoring);
  const sequences = pairs.map(([sequence]) => sequence);
  const queries = pairs.map(([, query]) => query);
  checkQueries(sequences, false);
  const library = await openLibrary(options.d, false, context);
  context.expect?.(SECONDS_PER_CELL * settings.rounds * countCells(sequences, library));

  const answers = await byRecord(context, describeLibrary(library), queries.length, async () => {
    const own: { found: Found[]; history: History; profile?: Pssm }[] = [];
    for await (const result of seededSearch(queries, library, settings, context)) {
      const { id: name, residues } = sequences[own.length];
      const { rounds, converged, beyondLimit } = result;
      const scores = iterated ? scoresInBits(result.profile, scoring) : undefined;
      own.push({
        found: collectHits(queries[own.length], result, iterated),
        history: { rounds, converged, beyondLimit },
        profile: scores && { type: 'pssm', name, length: residues.length, residues, scores },
      });
    }
    return own;
  });
  const found = answers.map((answer) => answer.found);
  const histories = answers.map(({ history }) => history);
  const profiles = answers.flatMap(({ profile }) => profile ?? []);

  const hits = await assembleHits(sequences, found, library);
  const beyondLimit = histories.map((history) => history.beyondLimit);
  return {
    value: hits,
    method: describeMethod(settings, input.kind === 'profile'),
    library: describeLibrary(library),
    notes: [
      ...hitNotes(hits, beyondLimit, 'hits', context.warn),
      ...(iterated ? roundNotes(histories, settings.inclusion) : []),
      ...maskNotes(pairs, settings.filter),
    ],
    sides: iterated
      ? [
          { name: 'Rounds.tsv', value: roundsTable(sequences, histories) },
          { name: 'Profile.pssm', value: { kind: 'profile', profiles } },
        ]
      : [],
  };
}
