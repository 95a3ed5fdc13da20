import { bootstrap, NO_LENGTH } from '../../methods/phylogeny/bootstrap';
import { buildTopology, type Recipe } from '../../methods/phylogeny/build';
import type { JoinMethod } from '../../methods/phylogeny/join';
import type { Rearrangement } from '../../methods/phylogeny/minimumEvolution';
import { topologyNodes, type Topology } from '../../methods/phylogeny/topology';
import { toSquare } from '../../methods/phylogeny/triangle';
import type { Alignment } from '../../model/alignment';
import { phase, type RunContext, type Warn } from '../../model/context';
import type { Matrix } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import type { Tree } from '../../model/tree';
import { count } from '../../model/words';
import type { Run } from '../tool';
import { BALANCED_EVOLUTION, BOOTSTRAP, JOINING } from './citations';
import { findOutgroup, placeRoot } from './rooting';
import { alignmentDistances, matrixDistances, type DistanceOptions } from './treeInput';
import { completeDistances } from './unmeasuredPairs';

/** The last four belong to the methods that find an unrooted tree. */
interface Options extends DistanceOptions {
  bootstrap: number;
  seed: number;
  distances: boolean;
  refine?: Rearrangement | 'none';
  root?: 'midpoint' | 'none';
  outgroup?: string;
  negative?: boolean;
}

const TITLES = { bionj: 'BIONJ', nj: 'Neighbour joining', upgma: 'UPGMA' };

/** A matrix of 1,000 takes 8 MB; one of 5,000 takes 200 MB, and more as text. */
const MOST_IN_SIDE_MATRIX = 1000;

function checkInput(input: Alignment | Matrix, leaves: number, options: Options): void {
  if (leaves < 2) {
    const found = count(leaves, 'sequence');
    throw new InputError(
      `A tree needs two sequences or more, but the input has ${found}.`,
      'Add related sequences.',
    );
  }
  if (options.bootstrap && input.kind === 'matrix') {
    throw new InputError(
      'The bootstrap resamples columns, and a matrix has none.',
      'Give the alignment, or leave out -bootstrap.',
    );
  }
}

function fixNegativeLengths({ length }: Topology, keep: boolean, warn: Warn): void {
  const negative = length.filter((value) => value < -NO_LENGTH).sort();
  length.forEach((value, node) => {
    if (value < NO_LENGTH && !(keep && value < -NO_LENGTH)) length[node] = 0;
  });
  if (!negative.length) return;
  warn(
    `${count(negative.length, 'branch', 'branches')} came out with a negative length (down to ${negative[0].toPrecision(2)})${keep ? '.' : ', which was set to 0. -negative keeps such lengths.'}`,
  );
}

async function buildTree(
  method: JoinMethod,
  input: Alignment | Matrix,
  options: Options,
  context: RunContext,
): Promise<ToolResult> {
  const { sequences } = input;
  const labels = input.kind === 'matrix' ? input.labels : input.sequences.map(({ id }) => id);
  checkInput(input, labels.length, options);
  const outgroup = options.outgroup
    ? findOutgroup(options.outgroup, labels, context.warn)
    : undefined;
  const rearrangement = options.refine === 'none' ? undefined : options.refine;
  const recipe: Recipe = { method, rearrangement };
  const share = 1 / (1 + options.bootstrap);
  const step = (from: number, to: number, name: string): RunContext =>
    phase(context, from * share, to * share, name);

  const given =
    input.kind === 'matrix'
      ? matrixDistances(input, options)
      : await alignmentDistances(input, options, step(0, 0.7, 'Measuring distances'));
  const { definition, notes, source } = given;
  const { distances, sides } = completeDistances(given, labels, step(0.7, 0.75, 'Estimating'));
  if (labels.length <= MOST_IN_SIDE_MATRIX || options.distances) {
    const values = toSquare(distances);
    const measure = 'distance';
    const value: Matrix = { kind: 'matrix', labels, values, measure, definition, sequences };
    sides.unshift({ name: 'Distances.dist', value });
  } else {
    notes.push('The distance matrix is large, and was not kept. -distances keeps it.');
  }

  const built = buildTopology(distances, recipe, step(0.75, 1, 'Joining').progress);
  const account = [`${TITLES[method]} on ${definition}`];
  const citations = [JOINING[method], ...given.citations];
  if ('moves' in built) {
    account.push(`balanced minimum evolution by ${rearrangement?.toUpperCase()}`);
    citations.push(BALANCED_EVOLUTION);
    notes.push(
      `Made ${count(built.moves, 'rearrangement')}; the balanced length of the tree went from ${built.before.toPrecision(6)} to ${built.after.toPrecision(6)}.`,
    );
  }
  fixNegativeLengths(built.topology, options.negative ?? false, context.warn);

  let supports: Float64Array | undefined;
  if (source && options.bootstrap) {
    const { seed, bootstrap: replicates } = options;
    const work = phase(context, share, 1, 'Bootstrap');
    const resampling = { ...source, recipe, seed };
    const resampled = await bootstrap(built.topology, resampling, replicates, work);
    supports = resampled.supports.map((percent) => Math.round(percent * 10) / 10);
    account.push(`${count(replicates, 'bootstrap replicate')} (seed ${seed})`);
    citations.push(BOOTSTRAP);
    if (resampled.incomplete) {
      context.warn(
        `In ${count(resampled.incomplete, 'bootstrap replicate')}, some pairs were saturated or did not overlap; their distances were estimated through other sequences.`,
      );
    }
  }

  let tree: Tree = { kind: 'tree', nodes: topologyNodes(built.topology, labels, supports) };
  if (options.root) {
    const placed = placeRoot(tree, options.root, outgroup, context.warn);
    tree = placed.tree;
    account.push(placed.rooting);
  }
  if (sequences) tree.sequences = sequences;
  else for (const node of tree.nodes) delete node.sequence;
  if (input.kind === 'alignment') tree.rows = input.rows;
  return { value: tree, method: account.join('; '), citations, notes, sides };
}

export function treeBuilder(method: JoinMethod): Run<Alignment | Matrix, Options> {
  return (input, options, context) => buildTree(method, input, options, context);
}
