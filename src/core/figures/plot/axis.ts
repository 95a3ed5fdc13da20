import { scaleLinear } from 'd3-scale';
import { findExtent } from '../extent';
import type { Axis } from './plot';

export interface Tick {
  value: number;
  label: string;
}

export interface Scale {
  low: number;
  high: number;
  ticks: Tick[];
  /** From 0 at the start of the axis to 1 at its end. */
  share(value: number): number;
}

function findDomain(axis: Axis, lists: readonly ArrayLike<number>[]): readonly number[] {
  if (axis.categories) return [-0.6, axis.categories.length - 0.4];
  return findExtent(axis.range ? [axis.range] : lists);
}

export function makeScale(axis: Axis, lists: readonly ArrayLike<number>[], wanted: number): Scale {
  const scale = scaleLinear().domain(findDomain(axis, lists));
  if (!axis.range && !axis.categories) scale.nice(wanted);
  const [low, high] = scale.domain();
  const whole = lists.every((values) =>
    Array.from(values).every((value) => !Number.isFinite(value) || Number.isInteger(value)),
  );
  const values = scale.ticks(wanted).filter((value) => !whole || Number.isInteger(value));
  // Ticks at even steps share their number of decimals.
  const label = scale.tickFormat(wanted, whole ? 'd' : 'f');
  return {
    low,
    high,
    ticks:
      axis.categories?.map((label, value) => ({ value, label })) ??
      values.map((value) => ({ value, label: label(value) })),
    share: (value) => (axis.reversed ? 1 - scale(value) : scale(value)),
  };
}
