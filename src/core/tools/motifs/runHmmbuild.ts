import { buildHmm } from '../../methods/hmm/build';
import { calibrate } from '../../methods/hmm/calibrate';
import type { Alignment } from '../../model/alignment';
import { phase, type RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { parseSegmentName } from '../../model/sequence';
import { count } from '../../model/words';
import type { BuildOptions } from './hmms';

function referenceColumns({ columnTracks = {} }: Alignment): number[] {
  const [, line] = Object.entries(columnTracks).find(([name]) => /(^|\.)RF$/i.test(name)) ?? [];
  const columns = typeof line === 'string' ? [...line.matchAll(/[^-._~ ]/g)] : [];
  if (columns.length) return columns.map(({ index }) => index);
  throw new InputError(
    'The alignment has no RF line that marks match columns.',
    'Give a Stockholm file with a “#=GC RF” line, or leave out -hand.',
  );
}

export function runHmmbuild(
  alignment: Alignment,
  options: BuildOptions,
  context: RunContext,
): ToolResult {
  const { rows, sequences } = alignment;
  if (!rows.length)
    throw new InputError(
      'The alignment is empty.',
      'Give an alignment with at least one sequence.',
    );
  const name = (
    options.name?.trim() || `${parseSegmentName(sequences[0].id).name}-profile`
  ).replace(/\s+/g, '_');
  const weighted = options.weights === 'position';
  const matchColumns = options.hand ? referenceColumns(alignment) : undefined;
  const settings = { ...options, weighted, matchColumns };
  const counting = phase(context, 0, 0.3, 'Counting');
  const { hmm, fragments } = buildHmm(name, rows, settings, counting.progress);
  hmm.statistics = calibrate(hmm, options.seed, phase(context, 0.3, 1, 'Calibrating').progress);
  const notes = [
    `${name} has ${count(hmm.length, 'match state')} from ${count(rows[0].length, 'column')}. It was built from ${count(rows.length, 'sequence')}, with an effective number of ${hmm.effectiveCount?.toFixed(2)}.`,
  ];
  if (fragments)
    notes.push(
      `Treated ${count(fragments, 'sequence')} as fragments, so their end gaps do not count as deletions.`,
    );
  const steps = [
    weighted && 'position-based weights',
    'Dirichlet priors',
    options.entropy && 'entropy weighting',
  ];
  return {
    value: { kind: 'profile', profiles: [hmm] },
    method: `Profile HMM by the method of HMMER3 (${steps.filter(Boolean).join(', ')})`,
    notes,
  };
}
