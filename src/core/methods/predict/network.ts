/** The residual convolutional network of training/network.py, for inference. */
import { sum } from '../../model/collections';
import { AMINO_ACIDS } from '../../model/residues';
import { addConvolution, MARGIN, padRows, rectify, zeros, type Signal } from './convolve';
import { readMatrix, type Matrix, type StoredMatrix } from './stored';

interface Layers<M> {
  stem: M;
  /** A dilation of 0 marks a context layer. */
  layers: { dilation: number; expand: M; project: M }[];
  head: M;
}

export type StoredNetwork = Layers<StoredMatrix>;
export type Network = Layers<Matrix>;

const INPUTS = 24;
/** The input that is 1 on every residue. Letters outside the twenty have only this one. */
const PRESENT = AMINO_ACIDS.length;
const BLOCK = 8;
const CONTEXT_RADII = [4, 24];

/** No network sees further than this. A multiple of `BLOCK`, so that cuts keep blocks whole. */
export const NETWORK_REACH = 640;

export function readNetwork({ stem, layers, head }: StoredNetwork): Network {
  return {
    stem: readMatrix(stem),
    layers: layers.map(({ dilation, expand, project }) => ({
      dilation,
      expand: readMatrix(expand),
      project: readMatrix(project),
    })),
    head: padRows(readMatrix(head)),
  };
}

function apply(input: Signal, matrix: Matrix, dilation = 1): Signal {
  const output = zeros(input.length, matrix.rows);
  addConvolution(input, matrix, dilation, output);
  return output;
}

function oneHot(codes: Uint8Array): Signal {
  const input = zeros(codes.length, INPUTS);
  codes.forEach((code, i) => {
    input.values[(MARGIN + i) * INPUTS + PRESENT] = 1;
    if (code < PRESENT) input.values[(MARGIN + i) * INPUTS + code] = 1;
  });
  return input;
}

function addScaled(
  to: Signal,
  toRow: number,
  from: Signal,
  fromRow: number,
  scale: number,
  first = 0,
  last = to.channels,
): void {
  const [target, source] = [(MARGIN + toRow) * to.channels, (MARGIN + fromRow) * to.channels];
  for (let c = first; c < last; c++) to.values[target + c] += scale * from.values[source + c];
}

/** Triangular means over blocks: a narrow one for half of the channels, a wide one for the rest. */
function smooth(blocks: Signal, residues: number): Signal {
  const means = zeros(blocks.length, blocks.channels);
  const share = blocks.channels / CONTEXT_RADII.length;
  CONTEXT_RADII.forEach((radius, part) => {
    for (let block = 0; block < blocks.length; block++) {
      const from = Math.max(0, block - radius + 1);
      const weights = Array.from(
        { length: Math.min(blocks.length, block + radius) - from },
        (_, i) =>
          (radius - Math.abs(from + i - block)) * Math.min(BLOCK, residues - (from + i) * BLOCK),
      );
      const total = sum(weights);
      weights.forEach((weight, i) =>
        addScaled(means, block, blocks, from + i, weight / total, part * share, (part + 1) * share),
      );
    }
  });
  return means;
}

function addContext(x: Signal, expand: Matrix, project: Matrix): void {
  const blocks = zeros(Math.ceil(x.length / BLOCK), x.channels);
  for (let i = 0; i < x.length; i++) addScaled(blocks, Math.floor(i / BLOCK), x, i, 1 / BLOCK);
  const hidden = apply(blocks, expand);
  rectify(hidden);
  const update = apply(smooth(hidden, x.length), project);
  for (let i = 0; i < x.length; i++) addScaled(x, i, update, Math.floor(i / BLOCK), 1);
}

/** The outputs at each residue, as a function of its index. */
export function runNetwork(network: Network, codes: Uint8Array): (residue: number) => Float64Array {
  const x = apply(oneHot(codes), network.stem);
  for (const { dilation, expand, project } of network.layers) {
    if (dilation) {
      const hidden = apply(x, expand, dilation);
      rectify(hidden);
      addConvolution(hidden, project, 1, x);
    } else addContext(x, expand, project);
  }
  const { values, channels } = apply(x, network.head);
  return (i) => values.subarray((MARGIN + i) * channels, (MARGIN + i + 1) * channels);
}
