import { InputError } from '../model/errors';
import type { PrositeEntry, Profiles } from '../model/profile';
import type { Format } from './format';
import { quote } from './text';

const HINT = 'The file is cut short or damaged. Download prosite.dat again.';
const FORMS = { PATTERN: 'pattern', MATRIX: 'matrix', RULE: 'rule' } as const;

/** The lines of an entry by their two-letter codes. */
type Fields = Partial<Record<string, string[]>>;

function parseEntry(fields: Fields, line: number, release?: string): PrositeEntry {
  const joined = (code: string, between = ' '): string => fields[code]?.join(between) ?? '';
  const id = /^([^\s;]+);\s*(PATTERN|MATRIX|RULE)\.?$/.exec(joined('ID'));
  if (!id) {
    const message = `Found ${quote(joined('ID'))} where an entry's name and type were expected.`;
    throw new InputError(message, HINT, { line });
  }
  const form = FORMS[id[2] as keyof typeof FORMS];
  const definition = { pattern: joined('PA', ''), matrix: joined('MA'), rule: joined('RU') }[form];
  if (!definition) throw new InputError(`The entry ${id[1]} has no ${form}.`, HINT, { line });
  return {
    type: 'prosite',
    name: id[1],
    accession: joined('AC').split(';')[0] || id[1],
    description: joined('DE').replace(/\.$/, ''),
    form,
    definition,
    frequent: joined('CC').includes('/SKIP-FLAG=TRUE'),
    postProcessed: 'PP' in fields,
    release,
  };
}

function read(text: string): Profiles[] {
  const profiles: PrositeEntry[] = [];
  let release: string | undefined;
  let fields: Fields = {};
  let start = 1;
  text.split('\n').forEach((line, index) => {
    const code = line.slice(0, 2);
    if (code === '//') {
      // The file's heading has only comments.
      if (Object.keys(fields).some((key) => key !== 'CC'))
        profiles.push(parseEntry(fields, start, release));
      else release ??= /\bRelease (\d[\w.]*\d)/i.exec(fields.CC?.join(' ') ?? '')?.[1];
      [fields, start] = [{}, index + 2];
    } else if (/^[A-Z3][A-Z](\s|$)/.test(line)) {
      (fields[code] ??= []).push(line.slice(2).trim());
    } else if (line.trim()) {
      const message = `Found ${quote(line)} where a line should start with a code such as ID or PA.`;
      throw new InputError(message, HINT, { line: index + 1 });
    }
  });
  if (fields.ID || !profiles.length) {
    throw new InputError('The text ends before an entry is closed by “//”.', HINT, { line: start });
  }
  return [{ kind: 'profile', profiles }];
}

export const prosite: Format = {
  name: 'prosite',
  title: 'PROSITE',
  extension: 'dat',
  reader: {
    sniff: (head) =>
      /^\s*ID +[^\s;]+; *(PATTERN|MATRIX|RULE)\b/.test(head) ||
      (/^\s*CC {3}/.test(head) && /PROSITE|^ID +\S+; *(PATTERN|MATRIX)/im.test(head)),
    read,
  },
};
