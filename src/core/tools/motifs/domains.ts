import type { CalibratedHmm, Domain } from '../../methods/hmm/compare';
import type { Match } from '../../methods/hmm/search';
import { toHitAlignment, transpose, writeRows } from '../../methods/pairwise/path';
import { groupBy } from '../../model/collections';
import { tableData, type Cell, type Table } from '../../model/data';
import type { Hit } from '../../model/hits';
import type { Cutoff, Hmm } from '../../model/profile';
import { toPositions, type Sequence } from '../../model/sequence';

/** A domain that is reported, with its E-values. */
export interface Finding {
  hmm: CalibratedHmm;
  sequence: Sequence;
  match: Match;
  domain: Domain;
  /** Its place among the sequence's reported domains, from 1, and their number. */
  place: number;
  of: number;
  sequenceEvalue: number;
  /** Among the matches reported for the query, and as if it were the sequence's only domain. */
  conditionalEvalue: number;
  evalue: number;
}

export interface Thresholds {
  e: number;
  dome: number;
  cutoff: 'evalue' | 'gathering' | 'trusted' | 'noise';
}

export interface Selection {
  /** The side whose members are the queries. */
  query: 'profile' | 'sequence';
  /** The number of targets that each query was compared with. */
  targets: number;
  hmms: readonly CalibratedHmm[];
  sequenceAt(index: number): Sequence;
}

/**
 * The domains that pass the thresholds: by query, then best match first, then along the sequence.
 * `diffuse` has the matches that pass only as a whole.
 */
export function selectDomains(
  matches: readonly Match[],
  selection: Selection,
  { e, dome, cutoff }: Thresholds,
): { findings: Finding[]; diffuse: Match[] } {
  const { query, targets, hmms } = selection;
  const curated = ({ profile }: Match): Cutoff | undefined =>
    cutoff === 'evalue' ? undefined : hmms[profile][cutoff];
  const reported = matches
    .filter((match) => {
      const least = curated(match)?.sequence;
      return least === undefined ? match.pValue * targets <= e : match.bits >= least;
    })
    .sort((a, b) => a[query] - b[query] || a.pValue - b.pValue || b.bits - a.bits);
  const perQuery = groupBy(reported, (match) => match[query]);

  const diffuse: Match[] = [];
  const findings = reported.flatMap((match) => {
    const among = perQuery.get(match[query])?.length ?? 1;
    const least = curated(match)?.domain;
    const domains = match.domains.filter(({ pValue, bits }) =>
      least === undefined ? pValue * among <= dome : bits >= least,
    );
    if (!domains.length) diffuse.push(match);
    return domains.map((domain, i) => ({
      hmm: hmms[match.profile],
      sequence: selection.sequenceAt(match.sequence),
      match,
      domain,
      place: i + 1,
      of: domains.length,
      sequenceEvalue: match.pValue * targets,
      conditionalEvalue: domain.pValue * among,
      evalue: domain.pValue * targets,
    }));
  });
  return { findings, diffuse };
}

export function consensusSequence({ name, accession, description = '', consensus }: Hmm): Sequence {
  return {
    id: name,
    description,
    residues: consensus.toUpperCase(),
    ...(accession && { accession }),
  };
}

/** The domain as a hit, with the profile's consensus on one side and the sequence on the other. */
export function toHit(
  { hmm, sequence, domain, evalue }: Finding,
  querySide: Selection['query'],
): Omit<Hit, 'query' | 'subject'> {
  const { nodes, from, to, path, bits } = domain;
  const span = { queryFrom: nodes.from, queryTo: nodes.to, subjectFrom: from, subjectTo: to };
  const consensus = hmm.consensus.toUpperCase();
  const rows = writeRows({ ...span, path, score: bits }, consensus, sequence.residues);
  const { score, ...aligned } = toHitAlignment(querySide === 'profile' ? rows : transpose(rows));
  return { bits: score, evalue, ...aligned };
}

const tenths = (bits: number): number => Number(bits.toFixed(1));
const twoDigits = (value: number): number => Number(value.toPrecision(2));

const COLUMNS: Record<string, (finding: Finding) => Cell> = {
  id: ({ sequence }) => sequence.id,
  start: ({ sequence, domain }) => toPositions(sequence, domain)[0],
  end: ({ sequence, domain }) => toPositions(sequence, domain)[1],
  profile: ({ hmm }) => hmm.name,
  accession: ({ hmm }) => hmm.accession ?? '',
  bits: ({ domain }) => tenths(domain.bits),
  evalue: ({ evalue }) => twoDigits(evalue),
  conditional_evalue: ({ conditionalEvalue }) => twoDigits(conditionalEvalue),
  bias: ({ domain }) => tenths(domain.bias),
  domain: ({ place }) => place,
  domains: ({ of }) => of,
  sequence_bits: ({ match }) => tenths(match.bits),
  sequence_evalue: ({ sequenceEvalue }) => twoDigits(sequenceEvalue),
  sequence_bias: ({ match }) => tenths(match.bias),
  profile_start: ({ domain }) => domain.nodes.from + 1,
  profile_end: ({ domain }) => domain.nodes.to,
  envelope_start: ({ sequence, domain }) => toPositions(sequence, domain.envelope)[0],
  envelope_end: ({ sequence, domain }) => toPositions(sequence, domain.envelope)[1],
  accuracy: ({ domain }) => Number(domain.accuracy.toFixed(2)),
  description: ({ hmm }) => hmm.description ?? '',
};

export function domainTable(findings: readonly Finding[]): { name: string; value: Table } {
  const cells = Object.values(COLUMNS);
  const rows = findings.map((finding) => cells.map((cell) => cell(finding)));
  return { name: 'Domains.tsv', value: tableData(Object.keys(COLUMNS), rows) };
}
