import type { LOGO_OPTIONS } from '../../figures/settings';
import {
  alignmentLogo,
  MOST_BITS,
  profileLogo,
  smallSampleCorrection,
  type Logo,
} from '../../methods/columns/logo';
import { summariseColumns } from '../../methods/columns/summary';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { OptionValues } from '../../model/options';
import type { ToolResult } from '../../model/output';
import type { Profiles } from '../../model/profile';
import { AMINO_ACIDS } from '../../model/residues';
import { count } from '../../model/words';

function informationTable({ stacks }: Logo): Table {
  const rounded = (value: number): number => Number(value.toFixed(4));
  return {
    kind: 'table',
    columns: ['position', 'bits', 'occupancy', ...AMINO_ACIDS],
    rows: stacks.map(({ bits, occupancy, shares }, i) => [
      i + 1,
      ...[bits, occupancy, ...shares].map(rounded),
    ]),
  };
}

export function logo(
  value: Alignment | Profiles,
  options: OptionValues<typeof LOGO_OPTIONS>,
  { warn }: RunContext,
): ToolResult {
  const { first = 1, uncorrected, units } = options;
  const aligned = value.kind === 'alignment';
  const logos = aligned
    ? [alignmentLogo(summariseColumns(value.rows), !uncorrected)]
    : value.profiles.map(profileLogo);
  const short = logos.find(({ stacks }) => stacks.length < first);
  if (short) {
    throw new InputError(
      `The logo cannot start at position ${first}, because it has only ${count(short.stacks.length, 'position')}.`,
      'Give -first a smaller number.',
    );
  }
  const correction = aligned && !uncorrected ? smallSampleCorrection(value.rows.length) : 0;
  if (aligned && units === 'bits' && correction > MOST_BITS / 2) {
    warn(
      `With ${count(value.rows.length, 'sequence')}, the small-sample correction removes ${Math.min(correction, MOST_BITS).toFixed(1)} of the ${MOST_BITS.toFixed(1)} bits. Add sequences, or use -uncorrected or -units probability.`,
    );
  }
  return {
    value,
    method: `Sequence logo (${units === 'bits' ? (aligned ? 'information content' : 'relative entropy') : 'probabilities'})`,
    notes: units === 'bits' ? logos.slice(0, 1).map(({ rule }) => rule) : [],
    sides:
      logos.length === 1 ? [{ name: 'Information.tsv', value: informationTable(logos[0]) }] : [],
    presentation: { type: 'figure', figure: 'logo', settings: { ...options } },
  };
}
