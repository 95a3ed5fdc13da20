import type { Property } from '../../model/sequence';

export interface Strata {
  names: string[];
  /** For each value, an index in `names`. */
  of: number[];
}

/** Numbers with more distinct values than this are a quantity, not class labels. */
const MOST_NUMERIC_CLASSES = 10;
const QUANTILES = 5;

/** Labels as they are, and a quantity in fifths. What lacks a value forms a stratum of its own. */
export function assignStrata(values: readonly (Property | undefined)[]): Strata {
  const known = values.filter((value) => value !== undefined);
  const numbers = known.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const isQuantity =
    numbers.length === known.length && new Set(numbers).size > MOST_NUMERIC_CLASSES;
  const floors = Array.from(
    { length: QUANTILES },
    (_, i) => numbers[Math.floor((i * numbers.length) / QUANTILES)],
  );
  const classes = values.map((value) =>
    isQuantity && typeof value === 'number' ? floors.findLast((floor) => floor <= value) : value,
  );
  const distinct = [...new Set(classes)].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : String(a) < String(b) ? -1 : 1,
  );
  const places = new Map(distinct.map((each, place) => [each, place]));
  return {
    names: distinct.map((each) =>
      each === undefined ? '(none)' : `${isQuantity ? 'from ' : ''}${each}`,
    ),
    of: classes.map((each) => places.get(each) as number),
  };
}
