import { format, resolveConfig } from 'prettier';

export const code = (text: string): string => `\`${text}\``;

export function table(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** Paragraphs, headings and tables as the text of a page, laid out as Prettier has it. */
export async function pageText(path: string, blocks: string[]): Promise<string> {
  return format(blocks.join('\n\n'), { ...(await resolveConfig(path)), filepath: path });
}
