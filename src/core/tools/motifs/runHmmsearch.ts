import { calibrate } from '../../methods/hmm/calibrate';
import type { CalibratedHmm } from '../../methods/hmm/compare';
import { searchProfiles, type Match } from '../../methods/hmm/search';
import { fetchRecords } from '../../methods/search/found';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Hits } from '../../model/hits';
import { toLibrary, type Library } from '../../model/library';
import type { ToolResult } from '../../model/output';
import type { Hmm, Profiles } from '../../model/profile';
import { byChunks } from '../../model/scatter';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadLibrary } from '../sources';
import { annotate, type Records } from './annotate';
import {
  consensusSequence,
  domainTable,
  toHit,
  selectDomains,
  type Finding,
  type Selection,
  type Thresholds,
} from './domains';
import { loadProfiles, requireProfiles } from './profileSets';

interface Options extends Thresholds {
  d: string;
  max: boolean;
  nonull2: boolean;
}

/** The E-value up to which HMMER counts a match as significant. */
const SIGNIFICANT = 0.01;

const SECONDS_PER_CELL = 3e-9;

function prepare(hmms: readonly Hmm[], { cutoff }: Options, context: RunContext): CalibratedHmm[] {
  const lacking = (field: keyof Hmm): string[] =>
    hmms.filter((hmm) => !hmm[field]).map(({ name }) => name);
  if (cutoff !== 'evalue' && lacking(cutoff).length) {
    throw new InputError(
      `There is no ${cutoff} cut-off in ${list(lacking(cutoff))}.`,
      'Curated profiles such as Pfam’s have one. Leave out -cutoff to use E-values.',
    );
  }
  if (lacking('statistics').length) {
    context.warn(
      `The file has no STATS lines for ${list(lacking('statistics'))}, so Patina calibrated the E-values on random sequences.`,
    );
  }
  const tick = (): void => context.progress(0, 'Calibrating');
  return hmms.map((hmm) => ({ ...hmm, statistics: hmm.statistics ?? calibrate(hmm, 1, tick) }));
}

async function findDomains(
  query: Selection['query'],
  given: readonly Hmm[],
  library: Library,
  options: Options,
  context: RunContext,
): Promise<Finding[]> {
  const hmms = prepare(given, options, context);
  const nodes = hmms.reduce((sum, { length }) => sum + length, 0);
  context.expect?.(SECONDS_PER_CELL * nodes * library.info.residues);
  const targets = query === 'profile' ? library.info.sequences : hmms.length;
  const greatestPValue = options.cutoff === 'evalue' ? options.e / targets : 1;
  const settings = { filters: !options.max, null2: !options.nonull2, greatestPValue };
  const matches = await byChunks<Match[]>(context, {
    name: `${query} against ${targets}`,
    records: query === 'profile' ? hmms.length : library.info.sequences,
    compute: () => searchProfiles(hmms, library, settings, context),
    join: (chunks) =>
      chunks.flatMap(({ first, result }) =>
        result.map((match) => ({ ...match, [query]: first + match[query] })),
      ),
  });

  const matched = matches.map(({ sequence }) => sequence);
  const records = await fetchRecords(library, matched);
  const sequenceAt = (index: number): Sequence => records.get(index) as Sequence;
  const selection = { query, targets, hmms, sequenceAt };
  const { findings, diffuse } = selectDomains(matches, selection, options);
  const missed = diffuse.filter(({ pValue }) => pValue * targets <= SIGNIFICANT);
  if (missed.length) {
    const named = ({ sequence, profile }: Match): string =>
      `${sequenceAt(sequence).id} (${hmms[profile].name})`;
    context.warn(
      `These matches are not listed, because the whole sequence is significant but no single domain passes the threshold: ${list(missed.map(named))}.`,
    );
  }
  return findings;
}

function collectHits(
  findings: readonly Finding[],
  side: Selection['query'],
  queries: Sequence[],
): Hits {
  const subjects: Sequence[] = [];
  const places = new Map<number, number>();
  const hits = findings.map((finding) => {
    const { match, hmm, sequence } = finding;
    const target = side === 'profile' ? match.sequence : match.profile;
    const subject =
      places.get(target) ??
      subjects.push(side === 'profile' ? sequence : consensusSequence(hmm)) - 1;
    places.set(target, subject);
    return { query: match[side], subject, ...toHit(finding, side) };
  });
  hits.sort((a, b) => a.query - b.query || a.evalue - b.evalue || b.bits - a.bits);
  return { kind: 'hits', queries, subjects, hits };
}

function describeMethod({ max, nonull2, cutoff }: Options): string {
  const traits = [
    max ? 'no filters' : 'ungapped, composition and Viterbi filters',
    'Forward scores',
    !nonull2 && 'null2 correction',
    cutoff !== 'evalue' && `${cutoff} cut-offs`,
  ];
  return `Profile HMM search by the method of HMMER3 (${traits.filter(Boolean).join(', ')})`;
}

export async function runHmmsearch(
  input: Profiles,
  options: Options,
  context: RunContext,
): Promise<ToolResult> {
  const hmms = requireProfiles(input, 'hmm', 'The input');
  const library = await loadLibrary(options.d, context);
  const findings = await findDomains('profile', hmms, library, options, context);
  const value = collectHits(findings, 'profile', hmms.map(consensusSequence));
  const notes = [
    `Found ${count(findings.length, 'domain')} in ${value.subjects.length} of ${count(library.info.sequences, 'sequence')}.`,
  ];
  const doubtful = findings.filter(
    (each) => Math.max(each.sequenceEvalue, each.conditionalEvalue) > SIGNIFICANT,
  );
  if (doubtful.length && options.cutoff === 'evalue') {
    notes.push(
      `Of these domains, ${doubtful.length} ${doubtful.length === 1 ? 'is' : 'are'} not significant. To list only significant ones, give -e ${SIGNIFICANT} -dome ${SIGNIFICANT}.`,
    );
  }
  const { name, release } = library.info;
  return {
    value,
    method: describeMethod(options),
    notes,
    sides: [domainTable(findings)],
    library: [name, release].filter(Boolean).join(', release '),
  };
}

export async function runHmmscan(
  input: Records,
  options: Options & { hits: boolean },
  context: RunContext,
): Promise<ToolResult> {
  const hmms = await loadProfiles(options.d, 'hmm', context);
  const library = toLibrary('input', input.sequences);
  const findings = await findDomains('sequence', hmms, library, options, context);
  findings.sort((a, b) => a.match.sequence - b.match.sequence || a.domain.from - b.domain.from);
  const features = findings.map(({ match, domain, hmm }) => ({
    ...domain,
    sequence: match.sequence,
    name: hmm.name,
  }));
  const result = {
    ...annotate(input, 'hmmscan', features, domainTable(findings), context.warn),
    method: describeMethod(options),
    library: `${options.d}, ${count(hmms.length, 'profile')}`,
  };
  if (!options.hits) return result;
  const value = collectHits(findings, 'sequence', input.sequences);
  return { ...result, value, presentation: undefined };
}
