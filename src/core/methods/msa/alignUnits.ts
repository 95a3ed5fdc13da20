import { phase, type Work } from '../../model/context';
import { Assembly } from './assembly';
import { occupancies, type Block } from './block';
import { makeConsistent } from './consistency';
import { clusterTree, leafWeights, leavesUnder } from './guideTree';
import { buildLibrary } from './library';
import type { Support } from './support';

export interface UnitAlignment {
  width: number;
  /** For each unit, where its columns go. */
  columns: Int32Array[];
  /** Of the pairs between units. */
  support: Support;
  /** The units along their tree. */
  order: number[];
}

const CONSISTENCY_ROUNDS = 2;

/** Aligns sequences or subfamilies: all pairs, consistency, a tree, assembly and refinement. */
export async function alignUnits(blocks: Block[], work: Work): Promise<UnitAlignment> {
  const built = await buildLibrary(blocks, phase(work, 0, 0.65, 'Comparing all pairs'));
  const distances = built.accuracies.map((share) => 1 - share);
  const tree = clusterTree(distances, blocks.length);
  const weights = leafWeights(tree).map((weight, u) => Math.sqrt(weight * blocks[u].weight));
  let { library } = built;
  const rounds = blocks.length > 2 ? CONSISTENCY_ROUNDS : 0;
  const relaxing = phase(work, 0.65, 0.9, 'Making the pairs consistent');
  for (let round = 0; round < rounds; round++) {
    const part = phase(relaxing, round / rounds, (round + 1) / rounds);
    library = await makeConsistent(library, weights, part);
  }
  const weightAt = new Float32Array(library.starts.length - 1);
  blocks.forEach((block, unit) => {
    const shares = occupancies(block).map((occupied) => (weights[unit] * occupied) / block.weight);
    weightAt.set(shares, library.offsets[unit]);
  });
  const assembly = new Assembly(library, weightAt);
  assembly.follow(tree, phase(work, 0.9, 0.93, 'Aligning').progress);
  assembly.refine(tree, phase(work, 0.93, 1, 'Refining').progress);
  return {
    width: assembly.width,
    columns: blocks.map((_, unit) => assembly.getColumns(unit)),
    support: assembly.support(built.library, blocks.map(occupancies)),
    order: leavesUnder(tree),
  };
}
