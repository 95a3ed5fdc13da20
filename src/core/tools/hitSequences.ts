import type { RunContext } from '../model/context';
import { sequencesData, type Sequences } from '../model/data';
import { InputError } from '../model/errors';
import { hitSegment, type Hits } from '../model/hits';

/** The segments that hits cover. Where a report has only figures, they are fetched by name. */
export async function hitSequences(hits: Hits, context: RunContext): Promise<Sequences> {
  const segments = hits.hits.map((hit) => hitSegment(hits, hit));
  const known = segments.filter(({ residues }) => residues);
  const names = segments.filter(({ residues }) => !residues).map(({ id }) => id);
  if (!names.length) return sequencesData(known);
  const entries = await context.resources.entries(names, context.warn);
  const fetched = entries.flatMap((entry) => (entry.kind === 'sequences' ? entry.sequences : []));
  if (known.length + fetched.length) return sequencesData([...known, ...fetched]);
  throw new InputError(
    'These hits come without residues, and the names of their subjects are not known entries.',
    'Import the library that was searched, or give a report with alignments.',
  );
}
