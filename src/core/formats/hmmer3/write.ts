import type { Hmm } from '../../model/profile';
import { VERSION } from '../../model/version';
import { joinLines } from '../text';
import {
  ANNOTATION_TAGS,
  CUTOFF_TAGS,
  EMISSION_ORDER,
  LETTERS,
  SCORE_TAGS,
  TRANSITION_ORDER,
} from './layout';

function headerLines(hmm: Hmm): string[] {
  const field = (tag: string, value?: string | number): string[] =>
    value === undefined || value === '' ? [] : [`${tag.padEnd(5)} ${value}`];
  const flag = (tag: string, value: unknown): string[] => field(tag, value ? 'yes' : 'no');
  const cutoffs = CUTOFF_TAGS.flatMap(([tag, name]) => {
    const cutoff = hmm[name];
    return field(tag, cutoff && `${cutoff.sequence.toFixed(2)} ${cutoff.domain.toFixed(2)}`);
  });
  const statistics = SCORE_TAGS.flatMap(([tag, name]) => {
    const tail = hmm.statistics?.[name];
    const figures =
      tail && `${tail.location.toFixed(4).padStart(9)} ${tail.lambda.toFixed(5).padStart(8)}`;
    return field('STATS', figures && `LOCAL ${tag.padEnd(7)} ${figures}`);
  });
  return [
    `HMMER3/f [Patina ${VERSION}]`,
    ...field('NAME', hmm.name),
    ...field('ACC', hmm.accession),
    ...field('DESC', hmm.description),
    ...field('LENG', hmm.length),
    ...field('ALPH', 'amino'),
    ...flag('RF', hmm.reference),
    ...flag('MM', hmm.mask),
    ...flag('CONS', hmm.consensus),
    ...flag('CS', hmm.structure),
    ...flag('MAP', hmm.columns),
    ...field('NSEQ', hmm.sequenceCount),
    ...field('EFFN', hmm.effectiveCount?.toFixed(6)),
    ...cutoffs,
    ...(hmm.otherLines ?? []),
    ...statistics,
  ];
}

function row(label: string, values: Float32Array, node: number, order: readonly number[]): string {
  const logs = order.map((place) => {
    const probability = values[node * order.length + place];
    return ` ${(probability ? Math.abs(Math.log(probability)).toFixed(5) : '*').padStart(8)}`;
  });
  return `${label.padStart(7)} ${logs.join('')}`;
}

export function writeHmm(hmm: Hmm): string {
  const moves = ['m->m', 'm->i', 'm->d', 'i->m', 'i->i', 'd->m', 'd->d'];
  const lines = [
    ...headerLines(hmm),
    `HMM  ${[...LETTERS].map((letter) => letter.padStart(9)).join('')}`,
    `       ${moves.map((move) => move.padStart(9)).join('')}`,
  ];
  if (hmm.composition) lines.push(row('COMPO', hmm.composition, 0, EMISSION_ORDER));
  for (let k = 0; k <= hmm.length; k++) {
    if (k > 0) {
      const column = String(hmm.columns?.[k - 1] ?? '-').padStart(6);
      const letters = ANNOTATION_TAGS.map(([, name]) => hmm[name]?.[k - 1] ?? '-');
      const emissions = row(String(k), hmm.match, k, EMISSION_ORDER);
      lines.push([emissions, column, hmm.consensus[k - 1], ...letters].join(' '));
    }
    lines.push(
      row('', hmm.insert, k, EMISSION_ORDER),
      row('', hmm.transitions, k, TRANSITION_ORDER),
    );
  }
  return joinLines([...lines, '//']);
}
