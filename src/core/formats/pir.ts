import type { Warn } from '../model/context';
import { getRange, type Sequence } from '../model/sequence';
import { listIds } from '../model/words';
import { defineWriter, type Format } from './format';
import { asRecords, getRows, sameWidths, type Draft, type Records } from './records/assemble';
import { oneLine, splitAtHeaders, type HeadedText } from './records/fastaText';
import { readRow } from './records/row';
import { InputError } from '../model/errors';
import { chunks, joinLines, quote, splitFirstWord } from './text';

const TYPE = /^(P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);/;

/** A template's line of fields, which Modeller needs back as it was. */
const FIELDS = 'pir.fields';

/** Modeller's line has ten fields, of which the seventh describes; PAT's ends with the seventh. */
function readTitle(title: string): Pick<Draft, 'description' | 'properties'> {
  const fields = title.split(':');
  if (fields.length < 7 || !/^(sequence|structure\w?)\s*$/.test(fields[0])) {
    return { description: title };
  }
  const description = fields
    .slice(6, fields.length >= 10 ? -3 : undefined)
    .join(':')
    .trim();
  return { description, properties: title.startsWith('structure') ? { [FIELDS]: title } : {} };
}

function parseDraft({ header, body, line }: HeadedText, warn: Warn): Draft {
  if (!TYPE.test(header)) {
    throw new InputError(
      `${quote(`>${header}`)} is not a PIR header, but the headers above it are.`,
      'Start it with “>P1;”. To mix formats, put a line #!PAT above it.',
      { line },
    );
  }
  const [id, rest] = splitFirstWord(header.slice(3));
  const [first, ...others] = body.split('\n');
  const untitled = /^[A-Z-]{30,}$|^[A-Z-]+\*$/.test(first.trim()) && !others.join('').includes(':');
  if (untitled)
    warn(`${id} has no description line: the line below its header is read as residues.`);
  const lines = (untitled ? [first, ...others] : others).join('\n').replace(/^[A-Z];.*/gm, '');
  // The PIR database marks uncertain stretches with punctuation. Modeller's `/` ends a chain.
  const plain = lines.replace(/[(),=]/g, '').replace(/[./]/g, '.');
  const row = readRow(plain, { id, line: line + (untitled ? 1 : 2) }, warn);
  if (!row.endsWith('*')) warn(`${id} does not end with “*”, so it may be cut short.`);
  if (lines.includes('/')) warn(`Left out the chain breaks (/) of ${id}: its chains are joined.`);
  const title = readTitle(untitled ? '' : first.trim());
  const description = `${rest} ${title.description}`.trim();
  return { ...title, id, description, row: row.replace(/\*$/, ''), line };
}

function read(text: string, warn: Warn): Records[] {
  const drafts = splitAtHeaders(text).map((record) => parseDraft(record, warn));
  if (drafts.length > 1 && sameWidths(drafts)) return [asRecords(drafts, warn)];
  const unmarked = drafts.map((draft) => ({ ...draft, row: draft.row.replaceAll('.', '') }));
  return [asRecords(unmarked, warn)];
}

function formatTitle(sequence: Sequence): string {
  const given = sequence.properties?.[FIELDS];
  if (given) return oneLine(String(given));
  const { first, last } = getRange(sequence);
  const fields = ['sequence', sequence.id, first, ' ', last, ' ', sequence.description, '', '', ''];
  return fields.map((field) => oneLine(String(field)).replaceAll(':', ';')).join(':');
}

function write(data: Records, warn: Warn): string {
  const rows = getRows(data);
  const names = listIds(data.sequences.filter(({ description }) => description.includes(':')));
  if (names) {
    warn(
      `Colons separate PIR's fields, so those in the descriptions of ${names} became semicolons.`,
    );
  }
  return data.sequences
    .map((sequence, i) =>
      joinLines([`>P1;${sequence.id}`, formatTitle(sequence), ...chunks(`${rows[i]}*`, 60)]),
    )
    .join('\n');
}

export const pir: Format = {
  name: 'pir',
  title: 'PIR',
  extension: 'pir',
  reader: {
    sniff: (head) => TYPE.test(/^\s*>(.*)/.exec(head.replace(/^[CR];.*/gm, ''))?.[1] ?? ''),
    read,
  },
  writer: defineWriter(['sequences', 'alignment'], write),
};
