import { getQuerySpan } from '../../../core/figures/hits/coverage';
import { formatNumber } from '../../../core/figures/text';
import type { Hit } from '../../../core/model/hits';

export interface Column {
  title: string;
  help: string;
  rem: number;
  value(hit: Hit): number;
  text(value: number): string;
  /** The first click sorts the best to the top. */
  highIsGood?: boolean;
}

const percent = (value: number): string =>
  isNaN(value) ? '–' : `${value.toFixed(value === 100 ? 0 : 1)}%`;

export function figureColumns(queryLength: number | undefined, rounds: boolean): Column[] {
  const covered = (hit: Hit): number => getQuerySpan(hit)[1] - getQuerySpan(hit)[0] + 1;
  const columns: (Column | false)[] = [
    {
      title: 'E-value',
      help: 'Hits this good that chance would give',
      rem: 5,
      value: (hit) => hit.evalue,
      text: (value) => formatNumber(value, 2),
    },
    {
      title: 'Bits',
      help: 'The score in bits',
      rem: 3.75,
      value: (hit) => hit.bits,
      text: (value) => value.toFixed(value < 1000 ? 1 : 0),
      highIsGood: true,
    },
    {
      title: 'Identity',
      help: 'Identical columns, gap columns counted',
      rem: 5,
      value: (hit) => (100 * hit.identities) / hit.columns,
      text: percent,
      highIsGood: true,
    },
    !!queryLength && {
      title: 'Cover',
      help: 'The share of the query that is aligned',
      rem: 4.25,
      value: (hit) => (100 * covered(hit)) / queryLength,
      text: percent,
      highIsGood: true,
    },
    rounds && {
      title: 'Round',
      help: 'The round that first found the subject',
      rem: 4.5,
      value: (hit) => hit.round ?? NaN,
      text: formatNumber,
    },
  ];
  return columns.filter((column) => column !== false);
}
