// Writes the pages of the docs that come from the code. With --check, fails where one is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { LIMITS_PAGE } from './limitsPage';
import { pageText } from './markdown';
import { TOOL_REFERENCE } from './toolReference';

const PAGES = { 'docs/tools.md': TOOL_REFERENCE, 'docs/limits.md': LIMITS_PAGE };

for (const [path, blocks] of Object.entries(PAGES)) {
  const text = await pageText(path, blocks);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text)
    throw new Error(`${path} is out of date: npm run docs`);
}
