import { readFileSync } from 'node:fs';

/** The blocks of code in one language in the API's manual. */
export const findCodeBlocks = (language: string) =>
  [...readFileSync('docs/api.md', 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);

export const PLUGIN = findCodeBlocks('js').find((code) => code.startsWith('// plugin.mjs'))!;
