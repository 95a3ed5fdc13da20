import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run } from './run';

const TUTORIAL = readFileSync('docs/tutorial.md', 'utf8');
const STEPS = [...TUTORIAL.matchAll(/^patina run '(.*)' (.*)\n```\n\n> (.*)/gm)].map(
  ([, ...step]) => step,
);

it('every section of the tutorial has a command and what it reports', () => {
  expect(STEPS).toHaveLength(TUTORIAL.match(/^## \d/gm)!.length);
});

it.each(STEPS)('the tutorial’s %s reports what it says', async (macro, files, report) => {
  const texts = files.split(' ').map((file) => readFileSync(`public/examples/${file}`, 'utf8'));
  const { steps } = await run(macro, texts.join('#!PAT\n'));
  expect(steps.flatMap(({ notes }) => notes).join('\n')).toContain(report);
});
