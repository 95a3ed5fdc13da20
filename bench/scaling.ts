// Each tool at its usual input, then at ten times the sequences and at ten times their length.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, PATINA, printTable, SCRATCH, wanted, type Cost } from './measure';
import { CASES, type Case } from './scalingCases';

const INPUT = join(SCRATCH, 'input');

function cost(macro: string, input: string): Cost {
  writeFileSync(INPUT, input);
  return measure(`${PATINA} run '${macro}' ${INPUT} --threads 1 --quiet >/dev/null`);
}

/** Start-up would hide how the cheap tools grow. */
const START_UP = Math.min(...[1, 2, 3].map(() => cost('fasta', '>a\nMKW\n').cpu));

function row({ macro, input, count, length, needs }: Case): (string | number)[] {
  const costs = [input(count, length), input(10 * count, length), input(count, 10 * length)].map(
    (text) => cost(macro, text),
  );
  return [
    `\`${macro.replaceAll('|', '\\|')}\``,
    `${count} × ${length}`,
    ...costs.map(({ cpu }) => Math.max(0, cpu - START_UP).toFixed(2)),
    needs.map((power) => 10 ** power).join(', '),
    Math.round(Math.max(...costs.map(({ megabytes }) => megabytes))),
  ];
}

printTable(
  `CPU seconds, without the ${START_UP.toFixed(2)} of start-up`,
  ['Tool', 'Usual input', 'Usual', '10 × as many', '10 × as long', 'The job grows', 'Peak MB'],
  CASES.filter(({ macro }) => wanted(macro.split(' ')[0])).map(row),
);
