import { clamp } from '../../../core/figures/extent';

export interface GridPlace {
  row: number;
  column: number;
}

/** Where a key moves a cursor in a grid; undefined for any other key. */
export function moveInGrid(
  { key, ctrlKey, metaKey }: { key: string; ctrlKey: boolean; metaKey: boolean },
  from: GridPlace,
  size: { rows: number; columns: number; pageRows: number },
): GridPlace | undefined {
  const far = ctrlKey || metaKey ? size.rows : 0;
  const step = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [-size.pageRows, 0],
    PageDown: [size.pageRows, 0],
    Home: [-far, -size.columns],
    End: [far, size.columns],
  }[key];
  return (
    step && {
      row: clamp(from.row + step[0], 0, size.rows - 1),
      column: clamp(from.column + step[1], 0, size.columns - 1),
    }
  );
}

/** Where a key moves a cursor along a sequence, given the steps of some `more` keys. */
export function stepAlong(
  key: string,
  from: number | undefined,
  length: number,
  more: Record<string, number>,
): number | undefined {
  const step = { ArrowLeft: -1, ArrowRight: 1, Home: -length, End: length, ...more }[key];
  return step && clamp((from ?? -1) + step, 0, length - 1);
}
