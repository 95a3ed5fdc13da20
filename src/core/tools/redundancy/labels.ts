import { isQuantity } from '../../methods/split/strata';
import type { RunContext } from '../../model/context';
import { KIND_NOUNS } from '../../model/data';
import { InputError } from '../../model/errors';
import { getFieldValues, getOptionField } from '../../model/fields';
import { formatHeader, type Property, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadSource } from '../sources';
import { checkField } from './preferences';
import type { SplitOptions } from './splitting';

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
      'It needs a tab-separated table with a header, with ids in the first column and labels after them.',
    );
  }
  const index = column === undefined ? 1 : table.columns.indexOf(column);
  if (index < 0) {
    throw new InputError(
      `${source} has no column “${column}”.`,
      `Give -balance ${list(table.columns.slice(1), 'or')}.`,
    );
  }
  const labels = new Map<string, Label>();
  for (const { 0: name, [index]: label } of table.rows) {
    if ((labels.get(String(name)) ?? label) !== label) {
      throw new InputError(
        `${source} gives ${name} two different labels.`,
        'Give each sequence its own name, or put the labels in the table that holds the sequences.',
      );
    }
    labels.set(String(name), label);
  }
  return sequences.map(({ id }) => labels.get(id));
}

/** Numbers are balanced as a quantity, unless that would change a class label such as `3.10`. */
function fromField(sequences: readonly Sequence[], name: string): Label[] {
  const written = sequences.map((sequence) => getOptionField(sequence, name));
  if (name === 'length') return written;
  const values = getFieldValues(sequences, name);
  const isSame = values.every((value, i) => String(value) === String(written[i]));
  return isSame || isQuantity(values) ? values : written;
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
  { balance, labels, pattern }: SplitOptions,
  context: RunContext,
): Promise<Label[] | undefined> {
  let found: Label[];
  if (labels !== undefined) found = await fromTable(sequences, labels, balance, context);
  else if (pattern !== undefined) found = fromHeaders(sequences, pattern);
  else if (balance === undefined) return undefined;
  else {
    checkField(sequences, 'balance', balance);
    found = fromField(sequences, balance);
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
      `${count(lacking, 'sequence has', 'sequences have')} no ${balance ?? 'label'}. Such sequences are balanced as a class of their own.`,
    );
  return found;
}
