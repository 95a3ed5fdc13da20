import type { RunContext } from '../../model/context';
import { KIND_NOUNS } from '../../model/data';
import { InputError } from '../../model/errors';
import { formatHeader, type Property, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadSource } from '../sources';
import { checkProperty, getProperty } from './preferences';

export interface LabelOptions {
  balance: string | undefined;
  labels: string | undefined;
  pattern: string | undefined;
}

type Label = Property | undefined;

async function fromTable(
  sequences: readonly Sequence[],
  source: string,
  column: string | undefined,
  context: RunContext,
): Promise<Label[]> {
  const table = await loadSource(source, context);
  if (table.kind !== 'table') {
    throw new InputError(
      `-labels names ${KIND_NOUNS[table.kind]}.`,
      'It takes a tab-separated table with a header: ids first, then labels.',
    );
  }
  const index = column === undefined ? 1 : table.columns.indexOf(column);
  if (index < 0) {
    throw new InputError(
      `${source} has no column “${column}”.`,
      `Give -balance ${list(table.columns.slice(1), 'or')}.`,
    );
  }
  const labels = new Map(table.rows.map((row) => [String(row[0]), row[index]]));
  return sequences.map(({ id }) => labels.get(id));
}

function fromHeaders(sequences: readonly Sequence[], pattern: string): Label[] {
  const expression = new RegExp(pattern);
  return sequences.map((sequence) => {
    const match = expression.exec(formatHeader(sequence));
    return match?.[1] ?? match?.[0];
  });
}

/** The label of each sequence that a split is to balance, if the options ask for that. */
export async function findLabels(
  sequences: readonly Sequence[],
  { balance, labels, pattern }: LabelOptions,
  context: RunContext,
): Promise<Label[] | undefined> {
  let found: Label[];
  if (labels !== undefined) found = await fromTable(sequences, labels, balance, context);
  else if (pattern !== undefined) found = fromHeaders(sequences, pattern);
  else if (balance === undefined) return undefined;
  else {
    checkProperty(sequences, 'balance', balance);
    found = sequences.map((sequence) => getProperty(sequence, balance));
  }
  found = found.map((label) => (label === '' || Number.isNaN(label) ? undefined : label));
  const lacking = found.filter((label) => label === undefined).length;
  if (lacking === found.length) {
    throw new InputError(
      'No sequence has a label to balance.',
      'Check that -labels or -pattern fits the headers.',
    );
  }
  if (lacking)
    context.warn(
      `${count(lacking, 'sequence has', 'sequences have')} no label, and were balanced as a class of their own.`,
    );
  return found;
}
