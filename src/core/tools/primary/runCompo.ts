import {
  countResidues,
  sumCounts,
  RESIDUE_CLASSES,
  type Composition,
} from '../../methods/primary/composition';
import { BACKGROUND } from '../../methods/scoring/background';
import type { RunContext } from '../../model/context';
import type { SideResult, ToolResult } from '../../model/output';
import { AMINO_ACIDS } from '../../model/residues';
import { count } from '../../model/words';
import { plotFile, nameProperties, round, annotateEach, type Proteins } from './report';

const toPercent = (composition: Composition, letters: string): number =>
  (100 * sumCounts(composition, letters)) / sumCounts(composition);

function barChart(pooled: Composition, letters: readonly string[], name: string): SideResult {
  const x = [...letters.keys()];
  const usual = letters.map((letter) => 100 * BACKGROUND[AMINO_ACIDS.indexOf(letter)]);
  return plotFile('Composition.svg', {
    title: `Composition of ${name}`,
    caption: 'The averages are the frequencies of Robinson and Robinson (1991).',
    x: { label: 'Amino acid', categories: letters },
    y: { label: 'Residues (%)' },
    series: [
      { name, type: 'bar', x, y: letters.map((letter) => toPercent(pooled, letter)) },
      { name: 'Average proteins', type: 'bar', x, y: usual },
    ],
  });
}

export function runCompo(
  input: Proteins,
  { counts }: { counts: boolean },
  context: RunContext,
): ToolResult {
  const { sequences } = input;
  const pooled = countResidues(sequences.map(({ residues }) => residues).join(''));
  const letters = [...new Set([...[...AMINO_ACIDS].sort(), ...pooled.keys()])];
  const groups = [...letters.map((letter) => [letter, letter]), ...Object.entries(RESIDUE_CLASSES)];
  const { value, presentation } = annotateEach(input, 'summary', context, ({ residues }) => {
    const composition = countResidues(residues);
    const figures = groups.map(([name, members]): [string, number] => [
      name,
      counts ? sumCounts(composition, members) : round(toPercent(composition, members), 3),
    ]);
    return { properties: nameProperties('compo', Object.fromEntries(figures)) };
  });
  const name = sequences.length === 1 ? sequences[0].id : count(sequences.length, 'sequence');
  const method = `Amino acid composition, in ${counts ? 'residues' : 'per cent of residues'}`;
  return { value, method, sides: [barChart(pooled, letters, name)], presentation };
}
