import { format, resolveConfig } from 'prettier';

export const code = (text: string): string => `\`${text}\``;

export const bullets = (items: string[]): string => items.map((item) => `- ${item}`).join('\n');

/** The anchor that GitHub gives a heading. */
export const toAnchor = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** Paragraphs, headings and lists as the text of a page, laid out as Prettier has it. */
export async function pageText(path: string, blocks: string[]): Promise<string> {
  return format(blocks.join('\n\n'), { ...(await resolveConfig(path)), filepath: path });
}
