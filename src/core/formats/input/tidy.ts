/** Undoes what editors, web pages and mail programs do to text. Lines keep their numbers. */

const LINE_END = /\r{0,2}\n|[\r\v\u0085\u2028\u2029]/g;
/** Format characters (zero-width spaces, soft hyphens, stray byte order marks), NUL and Ctrl+Z. */
const INVISIBLE = /[\p{Cf}\0\cZ]/gu;
/** The escape sequences with which a terminal colours text. */
const COLOUR = /[^\P{Cc}\t\n]\[[\d;]*[mK]/gu;
const ODD_SPACE = /[^\P{Zs} ]|[^\P{Cc}\t\n]/gu;

export function tidyCharacters(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  const lines = text.replace(LINE_END, '\n');
  if (!/[^\t\n -~]/.test(lines)) return lines;
  return lines.replace(COLOUR, '').replace(INVISIBLE, '').replace(ODD_SPACE, ' ');
}

const DEEPEST_QUOTE = 20;

/** A list of empty FASTA records also starts every line with `>`, but has no quoted header. */
const isQuoted = (text: string): boolean =>
  /^>/m.test(text) && !/^[^>\n]/m.test(text) && (/^> ?>/m.test(text) || !/^>\S/m.test(text));

/** Takes off spaces at line ends, an e-mail's `> ` if every line has it, and common indentation. */
export function tidyMargin(text: string): string {
  let bare = text.includes(' \n') ? text.replace(/(?<! ) +$/gm, '') : text;
  for (let depth = 0; depth < DEEPEST_QUOTE && isQuoted(bare); depth++) {
    bare = bare.replace(/^> ?/gm, '');
  }
  if (/^\S/m.test(bare)) return bare;
  let margin = Infinity;
  for (const [indent] of bare.matchAll(/^[ \t]+(?=\S)/gm)) margin = Math.min(margin, indent.length);
  return margin < Infinity ? bare.replace(new RegExp(`^[ \\t]{${margin}}`, 'gm'), '') : bare;
}

/** FASTA that was kept in the first column of a spreadsheet comes with quotes and empty cells. */
export function tidyFirstColumn(text: string): string {
  if (!/^\s*("?>.*[,;]\n.*[,;]\n|">)/.test(text)) return text;
  return text
    .replace(/(?<![,;])[,;]+$/gm, '')
    .replace(/^"(.*)"$/gm, (_, cell: string) => cell.replaceAll('""', '"'));
}
