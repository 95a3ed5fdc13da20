import { columnCount } from './alignment';
import { KIND_NOUNS, type Data, type Kind } from './data';
import { listProteins } from './structure';
import { listLeaves } from './tree';

/** `1 sequence`, `5,000 sequences`. */
export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${String(n).replace(/\B(?=(\d{3})+$)/g, ',')} ${n === 1 ? singular : plural}`;
}

/** `a, b and c`; past `most` items, `a, b and 7 more`. */
export function list(items: readonly string[], conjunction = 'and', most = 12): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

/** The ids of some records, as `list` joins them. */
export function listIds(records: Iterable<{ id: string }>, conjunction = 'and', most = 12): string {
  const ids = Array.from(records, ({ id }) => id);
  return list(ids, conjunction, most);
}

/** `sequences or an alignment`. */
export function listKinds(kinds: readonly Kind[]): string {
  const nouns = kinds.map((kind) => KIND_NOUNS[kind]);
  return list(nouns, 'or');
}

/** `about 40 seconds`, `about 3 hours`: an estimate deserves no more than one or two digits. */
export function roughly(seconds: number): string {
  const units = [
    [172_800, 86_400, 'day'],
    [7200, 3600, 'hour'],
    [90, 60, 'minute'],
  ] as const;
  const [, size, unit] = units.find(([from]) => seconds >= from) ?? [0, 1, 'second'];
  const amount = Math.max(1, Math.round(seconds / size));
  return `about ${count(amount > 12 ? Math.round(amount / 5) * 5 : amount, unit)}`;
}

/** What a value holds, in a few words. */
export function describeData(data: Data): string {
  switch (data.kind) {
    case 'sequences':
      return count(data.sequences.length, 'sequence');
    case 'alignment':
      return `${count(data.rows.length, 'sequence')} in ${count(columnCount(data), 'column')}`;
    case 'hits':
      return `${count(data.hits.length, 'hit')} for ${count(data.queries.length, 'query', 'queries')}`;
    case 'graph':
      return `${count(data.edges.a.length, 'pair')} among ${count(data.sequences.length, 'sequence')}`;
    case 'matrix':
      return `${data.labels.length} × ${data.labels.length} ${data.measure} matrix`;
    case 'tree':
      return `tree of ${count(listLeaves(data.nodes).length, 'leaf', 'leaves')}`;
    case 'profile':
      return count(data.profiles.length, 'profile');
    case 'structures': {
      const [chains, structures] = [listProteins(data).length, data.structures.length];
      const all = count(structures, 'structure');
      return chains === structures ? all : `${count(chains, 'protein chain')} in ${all}`;
    }
    case 'table':
      return `table of ${count(data.rows.length, 'row')}`;
    case 'names':
      return count(data.names.length, 'entry name');
    case 'files':
      return count(data.files.length, 'file');
    case 'text':
      return count(data.text.length, 'character');
  }
}
