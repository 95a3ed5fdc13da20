/**
 * The first release had no keys, and kept metadata among the properties. Its stored values must
 * open, and programs written for it still look for a table's columns in `properties`.
 */
import type { Warn } from './context';
import type { Data } from './data';
import { getField } from './fields';
import { assignKeys, mapRecordSets } from './identity';
import type { Property, Sequence } from './sequence';

/** Any other name with a dot, such as R's `collection.date`, was a column of the user's. */
const METHODS = `access closest cluster compo consensus contacts digest disorder dssp envclass envtree
  fit globular hmmscan hmmsearch hydropathy input interproscan leaf locate model ncoils needle pairpot
  pattern pdbgeo pir prosite protparam seg signal sim2ali split sshmm ssinfo ssnear ssnet structalign
  tmnet tmscan translate trim water xnu`;

/** Only the name of a program's own tool has an underscore. */
const COMPUTED = new RegExp(`^(${METHODS.replace(/\s+/g, '|')}|\\w+_\\w+)\\.`);

/** The copies as a program got them, which tell whether it changed a copy or the metadata. */
const COPIES = Symbol('copies of the metadata');
type Exposed = Sequence & { [COPIES]?: Record<string, Property> };

function separateMetadata<S extends Sequence>(record: S, warn?: Warn): S {
  // Every value from the history passes here, so a record with nothing to separate is not copied.
  const mayBeMixed = record.properties && (record.metadata || !record.key);
  if (!mayBeMixed && !(COPIES in record)) return record;
  const { [COPIES]: copies, metadata = {}, properties, ...rest } = record as Exposed;
  const given = new Map(Object.entries(metadata));
  const computed: [string, Property][] = [];
  for (const [name, value] of Object.entries(properties ?? {})) {
    const copy = getField({ properties: copies }, name);
    if (value === copy || given.get(name) === String(value)) continue;
    if (COMPUTED.test(name) || (record.key && !given.has(name))) computed.push([name, value]);
    else if (copy !== undefined || !given.get(name)) given.set(name, String(value));
    else warn?.(`${name} differs between metadata and properties, so the metadata is used.`);
  }
  return {
    ...rest,
    ...(given.size && { metadata: Object.fromEntries(given) }),
    ...(computed.length && { properties: Object.fromEntries(computed) }),
  } as S;
}

/** A value that was stored, or made by a program, with keys and with its metadata set apart. */
export function upgradeValue<D extends Data>(data: D, warn?: Warn): D {
  return assignKeys(mapRecordSets(data, (all) => all.map((one) => separateMetadata(one, warn))));
}

function copyMetadata<S extends Sequence>(record: S): S {
  const entries = Object.entries(record.metadata ?? {})
    .filter(([, text]) => text)
    .map(([name, text]) => {
      const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
      return [name, isNumber ? Number(text) : text] as const;
    });
  if (!entries.length) return record;
  const copies = Object.fromEntries(entries);
  return { ...record, properties: { ...copies, ...record.properties }, [COPIES]: copies };
}

/** A value for a program, with its metadata repeated in `properties`. `upgradeValue` undoes it. */
export function exposeValue<D extends Data>(data: D): D {
  return mapRecordSets(data, (records) => records.map(copyMetadata));
}
