/**
 * The first release had no keys, and kept metadata among the properties. Its stored values must
 * open, and programs written for it still look for a table's columns in `properties`.
 */
import type { Data } from './data';
import { assignKeys, mapRecordSets } from './identity';
import { isPropertyName, type Property, type Sequence } from './sequence';

function separateMetadata<S extends Sequence>(record: S): S {
  const { key, metadata = {}, properties, ...rest } = record;
  if (!properties) return record;
  const given = new Map(Object.entries(metadata));
  const computed: [string, Property][] = [];
  for (const [name, value] of Object.entries(properties)) {
    if (given.get(name) === String(value)) continue;
    if (isPropertyName(name) || (key && !given.has(name))) computed.push([name, value]);
    else given.set(name, String(value));
  }
  return {
    ...(key && { key }),
    ...rest,
    ...(given.size && { metadata: Object.fromEntries(given) }),
    ...(computed.length && { properties: Object.fromEntries(computed) }),
  } as S;
}

/** A value that was stored, or made by a program, with keys and with its metadata set apart. */
export function upgradeValue<D extends Data>(data: D): D {
  return assignKeys(mapRecordSets(data, (records) => records.map(separateMetadata)));
}

function copyMetadata<S extends Sequence>(record: S): S {
  const copies = Object.entries(record.metadata ?? {})
    .filter(([, text]) => text)
    .map(([name, text]) => {
      const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
      return [name, isNumber ? Number(text) : text] as const;
    });
  if (!copies.length) return record;
  return { ...record, properties: { ...Object.fromEntries(copies), ...record.properties } };
}

/** A value for a program, with its metadata repeated in `properties`. `upgradeValue` undoes it. */
export function exposeValue<D extends Data>(data: D): D {
  return mapRecordSets(data, (records) => records.map(copyMetadata));
}
