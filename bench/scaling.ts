// Each tool at its usual input, then at ten times the sequences and at ten times their length.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, PATINA, printTable, SCRATCH, wanted, type Cost } from './measure';
import { CASES, type Case } from './scalingCases';

const INPUT = join(SCRATCH, 'input');

function cost({ macro, input }: Case, count: number, length: number): Cost {
  writeFileSync(INPUT, input(count, length));
  const node = PATINA.replace('node', 'node --max-old-space-size=1024');
  return measure(
    `${node} run '${macro}' ${INPUT} --threads 1 --quiet >/dev/null 2>&1 || echo failed`,
  );
}

function row(each: Case): (string | number)[] {
  const { macro, count, length, needs } = each;
  const costs = [
    cost(each, count, length),
    cost(each, 10 * count, length),
    cost(each, count, 10 * length),
  ];
  const [usual, ...larger] = costs.map(({ cpu, stdout }) => stdout.trim() || cpu.toFixed(1));
  const megabytes = Math.round(Math.max(...costs.map((measured) => measured.megabytes)));
  const growth = (i: number): string =>
    `${larger[i]} (×${(costs[i + 1].cpu / costs[0].cpu).toFixed(0)} of ${10 ** needs[i]})`;
  const cells = [
    `\`${macro.replaceAll('|', '\\|')}\``,
    `${count} × ${length}`,
    usual,
    growth(0),
    growth(1),
    megabytes,
  ];
  console.error(cells.join('  '));
  return cells;
}

printTable(
  'CPU seconds at ten times the usual input (growth, of what the job needs)',
  ['Tool', 'Usual input', 'Seconds', 'Ten times as many', 'Ten times as long', 'Peak MB'],
  CASES.filter(({ macro }) => wanted(macro.split(' ')[0])).map(row),
);
