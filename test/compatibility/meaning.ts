/** Comparing what two releases give, where a later one may add fields but may lose nothing. */

/** The first release kept a table's columns among the properties, and as numbers where it could. */
function withColumns(record) {
  const columns = Object.entries({ ...record.metadata, ...record.properties });
  const properties = columns.map(([name, value]) => [name, String(value)]);
  return { ...record, metadata: undefined, properties: Object.fromEntries(properties) };
}

/** Each place where `now` lacks something that `then` had, or has another value for it. */
export function findLosses(then, now, path = ''): string[] {
  const loss = [
    `${path}: ${JSON.stringify(then)?.slice(0, 300)} became ${JSON.stringify(now)?.slice(0, 300)}`,
  ];
  if (then === undefined) return [];
  if (then === null || typeof then !== 'object') return then === now ? [] : loss;
  if (now === null || typeof now !== 'object') return loss;
  if (Array.isArray(then) && then.length !== now.length) return loss;
  const [before, after] = 'residues' in then ? [then, now].map(withColumns) : [then, now];
  return Object.keys(before).flatMap((key) =>
    findLosses(before[key], after[key], `${path}/${key}`),
  );
}

/** What the `json` tool wrote, without the version of its format. */
export const parseValue = (text: string) => ({ ...JSON.parse(text), version: undefined });

/** A list as an object, so that `findLosses` lets it grow and change its order. */
export const asSet = (items: Iterable<string>) =>
  Object.fromEntries([...items].map((item) => [item, true]));
