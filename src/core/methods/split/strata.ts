import type { Property } from '../../model/sequence';

export interface Strata {
  names: string[];
  /** For each value, an index in `names`. */
  of: number[];
}

/** Numbers with more distinct values than this are a quantity, not class labels. */
const MOST_NUMERIC_CLASSES = 10;
const QUANTILES = 5;

export function isQuantity(values: readonly (Property | undefined)[]): boolean {
  const known = new Set(values.filter((value) => value !== undefined));
  return (
    known.size > MOST_NUMERIC_CLASSES && [...known].every((value) => typeof value === 'number')
  );
}

/** Labels as they are, and a quantity in fifths. Missing values form a stratum of their own. */
export function assignStrata(values: readonly (Property | undefined)[]): Strata {
  const numbers = values.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const binned = isQuantity(values);
  const floors = Array.from(
    { length: QUANTILES },
    (_, i) => numbers[Math.floor((i * numbers.length) / QUANTILES)],
  );
  const classes = values.map((value) =>
    binned && typeof value === 'number' ? floors.findLast((floor) => floor <= value) : value,
  );
  const distinct = [...new Set(classes)].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : String(a) < String(b) ? -1 : 1,
  );
  const places = new Map(distinct.map((each, place) => [each, place]));
  return {
    names: distinct.map((each) =>
      each === undefined ? '(none)' : `${binned ? 'from ' : ''}${each}`,
    ),
    of: classes.map((each) => places.get(each) as number),
  };
}
