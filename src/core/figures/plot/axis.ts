import { scaleLinear } from 'd3-scale';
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

/** The least and greatest finite value, drawn apart if they are equal. */
export function findExtent(lists: readonly ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  if (low > high) return [0, 1];
  if (low < high) return [low, high];
  return [low && low - 1, high + 1];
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
