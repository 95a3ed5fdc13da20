/** A plot as plain data. `svgText(plotDrawing(plot))` makes it a side result. */
export interface Plot {
  title: string;
  caption?: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** Dashed lines across the plot: a threshold, an isoelectric point. */
  guides?: readonly Guide[];
  /** The size of the whole picture, in fifths of a millimetre. By default 640 by 380. */
  width?: number;
  height?: number;
}

export interface Axis {
  label: string;
  /** By default, round numbers that hold the data. */
  range?: readonly [low: number, high: number];
  /** Runs from right to left, or from the top down. */
  reversed?: boolean;
  /** Names for the values 0, 1, 2 and so on. */
  categories?: readonly string[];
}

export interface Series {
  name: string;
  /** NaN breaks a line, so one line can hold many separate segments. */
  type: 'line' | 'bar' | 'scatter';
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export interface Guide {
  axis: 'x' | 'y';
  value: number;
  label?: string;
}
