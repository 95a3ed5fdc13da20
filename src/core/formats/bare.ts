import { splitBefore } from '../model/collections';
import type { Warn } from '../model/context';
import { count } from '../model/words';
import type { Format } from './format';
import { asRecords, type Draft, type Records } from './records/assemble';
import { extractLetters, readRow, readsAsProse } from './records/row';
import { fromThreeLetters } from '../model/threeLetters';
import { filledLines, quote, splitFirstWord, type Line } from './text';

/** Programs and pages wrap a sequence at this many residues or more; peptides are shorter. */
const LEAST_WRAP = 40;

function holdsResidues(text: string): boolean {
  if (fromThreeLetters(text)) return true;
  const odd = text.replace(/[A-Za-z\s\d.*~?-]/g, '').length;
  return odd <= 0.1 * text.length && !readsAsProse(text);
}

/** A first line that is written unlike the residues below it. */
function isTitle([first, second]: readonly Line[]): boolean {
  if (!second || fromThreeLetters(first.text) || !/[A-Za-z]/.test(first.text)) return false;
  const otherCase = /[a-z]/.test(first.text) && !/[a-z]/.test(second.text);
  const named = /_|[A-Za-z]\d/.test(first.text) && first.text.trim().length < 20;
  return (
    !holdsResidues(first.text) || otherCase || named || /^[A-Z][a-z]+$/.test(first.text.trim())
  );
}

/** Whether lines are one sequence, wrapped, rather than a sequence each. */
function isWrapped(lines: readonly Line[], warn: Warn): boolean {
  const lengths = lines.map(({ text }) => extractLetters(text).length);
  const full = lengths.slice(0, -1);
  const most = lengths.reduce((a, b) => Math.max(a, b));
  if (lines.some(({ text }) => /\S\s+\S/.test(text))) return true;
  if (most < LEAST_WRAP) return false;
  const gapped = lines.some(({ text }) => text.includes('-'));
  if (gapped && lines.every(({ text }) => text.length === lines[0].text.length)) return false;
  const even = full.every((length) => length === most);
  // In proportional type, as in a PDF, lines of one width hold unequal numbers of letters.
  const wrapped = even || (most <= 130 && full.every((length) => length > 0.8 * most));
  if (wrapped && (!even || most > 130)) {
    warn(
      'The lines are joined into one sequence. If each line is a sequence, give it a header (>name).',
    );
  }
  return wrapped;
}

function groupLines(lines: readonly Line[], warn: Warn): (readonly Line[])[] {
  if (lines.some(({ text }) => /\d/.test(text))) return [lines];
  const paragraphs = splitBefore(lines, ({ number }, i) => number !== lines[i - 1].number + 1);
  const doubleSpaced = paragraphs.length === lines.length;
  return (doubleSpaced ? [lines] : paragraphs).flatMap((group) =>
    isWrapped(group, warn) ? [group] : group.map((line) => [line]),
  );
}

function parseDraft(group: readonly Line[], id: string, warn: Warn): Draft {
  const line = group[0].number;
  // Blank lines go back in, so that a fault is found at its own line.
  const text = group.map(
    (each, i) => '\n'.repeat(each.number - (group[i - 1] ?? each).number) + each.text,
  );
  return { id, description: '', row: readRow(text.join(''), { id: '', line }, warn), line };
}

const dataLines = (text: string): Line[] =>
  filledLines(text).filter((line) => !/^\s*[#;]/.test(line.text));

function read(text: string, warn: Warn): Records[] {
  const lines = dataLines(text);
  const title = isTitle(lines) ? lines.shift()?.text : undefined;
  const drafts = groupLines(lines, warn).map((group, i) =>
    parseDraft(group, `sequence${i + 1}`, warn),
  );
  if (drafts.length > 1) {
    const found = count(drafts.length, 'sequence');
    warn(`The lines are read as ${found}. If they are one sequence, put a line >name above them.`);
  }
  if (title && drafts.length > 1) warn(`Left out the title ${quote(title)}.`);
  else if (title) {
    warn(`The first line, ${quote(title)}, is read as the name of the sequence.`);
    [drafts[0].id, drafts[0].description] = splitFirstWord(title);
  }
  return [asRecords(drafts, warn)];
}

function sniff(head: string): boolean {
  const lines = dataLines(head);
  const titled = isTitle(lines);
  const below = lines.slice(titled ? 1 : 0).map((line) => line.text);
  const first = below.find((text) => /[A-Za-z]/.test(text));
  if (!first || !holdsResidues(first)) return false;
  return !titled || /[A-Z]{5}|[a-z]{10}/.test(first) || fromThreeLetters(first) !== undefined;
}

/** Residues without a header: one sequence, numbered or not, or a list of them. */
export const bare: Format = {
  name: 'bare',
  title: 'Bare sequence',
  extension: 'txt',
  reader: { sniff, read, loose: true },
};
