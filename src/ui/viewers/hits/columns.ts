import type { HitColumn } from '../../../core/figures/hits/list';
import { formatNumber } from '../../../core/figures/text';

export interface Column {
  name: Exclude<HitColumn, 'subject' | 'start'>;
  title: string;
  help: string;
  rem: number;
  text(value: number): string;
  /** The first click sorts the best to the top. */
  highIsGood?: boolean;
}

const percent = (value: number): string =>
  isNaN(value) ? '–' : `${value.toFixed(value === 100 ? 0 : 1)}%`;

export const COLUMNS: readonly Column[] = [
  {
    name: 'evalue',
    title: 'E-value',
    help: 'The number of hits this good that are expected by chance',
    rem: 5,
    text: (value) => formatNumber(value, 2),
  },
  {
    name: 'bits',
    title: 'Bits',
    help: 'The score in bits',
    rem: 3.75,
    text: (value) => value.toFixed(value < 1000 ? 1 : 0),
    highIsGood: true,
  },
  {
    name: 'identity',
    title: 'Identity',
    help: 'The share of all columns, gaps included, that are identical',
    rem: 5,
    text: percent,
    highIsGood: true,
  },
  {
    name: 'cover',
    title: 'Cover',
    help: 'The share of the query that is aligned',
    rem: 4.25,
    text: percent,
    highIsGood: true,
  },
  {
    name: 'round',
    title: 'Round',
    help: 'The round that first found the subject',
    rem: 4.5,
    text: formatNumber,
  },
];
