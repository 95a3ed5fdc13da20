/** A field is an item of metadata or a property. Options, tables and figures take either. */
import { annotationNames, type Property, type Sequence } from './sequence';

type Fields = Pick<Sequence, 'metadata' | 'properties'>;

/** Metadata comes as written, so `3.10` is text. An empty cell is no value. */
export function getField({ metadata, properties }: Fields, name: string): Property | undefined {
  if (properties && Object.hasOwn(properties, name)) return properties[name];
  return (metadata && Object.hasOwn(metadata, name) && metadata[name]) || undefined;
}

/** What an option can name: a field, or `length`. */
export function getOptionField(sequence: Sequence, name: string): Property | undefined {
  return name === 'length' ? sequence.residues.length : getField(sequence, name);
}

/** The names of the metadata, then those of the properties. */
export function listFields(sequences: readonly Sequence[]): string[] {
  const metadata = annotationNames(sequences, 'metadata');
  return [...new Set([...metadata, ...annotationNames(sequences, 'properties')])];
}

/** A zero before another digit marks a code, such as the plate `007`, and not a quantity. */
export const QUANTITY = /^[+-]?(?!0\d)(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * A field of each sequence, for ranking, binning or a colour scale. The values are numbers if all of
 * them read as numbers. To show or write a field, use `getField`.
 */
export function getFieldValues(
  sequences: readonly Fields[],
  name: string,
): (Property | undefined)[] {
  const values = sequences.map((sequence) => getField(sequence, name));
  const numeric = values.every((value) => typeof value !== 'string' || QUANTITY.test(value));
  return numeric ? values.map((value) => (value === undefined ? value : Number(value))) : values;
}
