import type { Text } from '../../core/model/data';

const BY_EXTENSION = new Map([
  ['svg', 'image/svg+xml'],
  ['html', 'text/html'],
  ['htm', 'text/html'],
  ['json', 'application/json'],
  ['tsv', 'text/tab-separated-values'],
  ['csv', 'text/csv'],
]);

const BY_START: [RegExp, string][] = [
  [/^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*|<!doctype svg[^>]*>\s*)*<svg[\s>/]/i, 'image/svg+xml'],
  [/^\s*<(!doctype html|html)[\s>]/i, 'text/html'],
];

/** The type that a text declares or, where that says nothing, that its start or its name shows. */
export function detectMediaType({ text, mediaType }: Omit<Text, 'kind'>, name = ''): string {
  const declared = mediaType.split(';')[0].trim().toLowerCase();
  if (declared.endsWith('+json')) return 'application/json';
  if (!['', 'text/plain', 'application/octet-stream'].includes(declared)) return declared;
  const start = text.slice(0, 1000);
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const shown = BY_START.find(([pattern]) => pattern.test(start))?.[1];
  return shown ?? BY_EXTENSION.get(extension) ?? 'text/plain';
}
