import { GAP, ungap } from '../../model/alignment';
import { phase, type Work } from '../../model/context';
import { encode, pack } from '../../model/residues';
import { alignUnits } from './alignUnits';
import { addSequence, emptyBlock } from './block';
import { fastTree } from './fastTree';
import { cutTree, leafWeights, leavesUnder } from './guideTree';
import { alignSubfamilies, type Subfamily } from './progressive';
import { planFor, type Plan, type Strategy } from './strategy';
import { addSupport, toConfidence, emptySupport } from './support';

export interface AlignSettings {
  strategy: Strategy | 'auto';
  /** The rows of alignments whose columns stay as they are. Each column must hold a residue. */
  fixed?: readonly (readonly string[])[];
}

export interface MultipleAlignment extends Plan {
  /** Those of the fixed alignments, then the sequences, each in the order given. */
  rows: string[];
  /** NaN for a column in which no two residues were brought together. */
  confidence: number[];
  /** The indices of the rows along the guide tree. */
  treeOrder: number[];
  /** For each fixed alignment, where its columns went. */
  fixedColumns: Int32Array[];
}

/** A subfamily, with the residues of each member and the rows of the result that it stands for. */
interface Unit extends Subfamily {
  members: { residues: string; rows: number[] }[];
}

function buildRow(
  residues: string,
  columns: Int32Array,
  places: Int32Array,
  width: number,
): string {
  const row = new Uint8Array(width).fill(GAP.charCodeAt(0));
  for (let i = 0; i < columns.length; i++) row[places[columns[i]]] = residues.charCodeAt(i);
  return new TextDecoder().decode(row);
}

async function fixedUnit(rows: readonly string[], firstRow: number, work: Work): Promise<Unit> {
  const members = rows.map((row, r) => ({ residues: ungap(row), rows: [firstRow + r] }));
  const weights = leafWeights(await fastTree(pack(members.map(({ residues }) => residues)), work));
  const block = emptyBlock(rows[0].length);
  const all = new Int32Array(block.width).map((_, column) => column);
  const columns = rows.map((row, r) => {
    const own = all.filter((column) => row[column] !== GAP);
    addSequence(block, encode(members[r].residues), weights[r], own);
    work.progress(1);
    return own;
  });
  return { block, columns, members, support: emptySupport(block.width) };
}

/** Each sequence once, and sorted, so that neither repeats nor their order change the result. */
function distinctMembers(sequences: readonly string[], firstRow: number): Unit['members'] {
  const rows = new Map(
    [...new Set(sequences)].sort().map((residues) => [residues, [] as number[]]),
  );
  sequences.forEach((residues, r) => rows.get(residues)?.push(firstRow + r));
  return [...rows].map(([residues, own]) => ({ residues, rows: own }));
}

async function freeUnits(members: Unit['members'], count: number, work: Work): Promise<Unit[]> {
  if (!members.length) return [];
  const sequences = members.map(({ residues }) => residues);
  const tree = await fastTree(pack(sequences), phase(work, 0, 0.25, 'Building a guide tree'));
  const leaves = leafWeights(tree).map((weight, i) => ({ codes: encode(sequences[i]), weight }));
  const tops = cutTree(tree, count);
  const aligning = phase(work, 0.25, 1, 'Aligning relatives');
  return (await alignSubfamilies(tree, tops, leaves, aligning)).map((subfamily, k) => ({
    ...subfamily,
    members: leavesUnder(tree, tops[k]).map((index) => members[index]),
  }));
}

/** Aligns sequences, none of them empty, with each other and with any fixed alignments. */
export async function alignSequences(
  sequences: readonly string[],
  { strategy, fixed = [] }: AlignSettings,
  work: Work,
): Promise<MultipleAlignment> {
  const fixedRows = fixed.flat().length;
  const members = distinctMembers(sequences, fixedRows);
  const residues = members.reduce((sum, member) => sum + member.residues.length, 0);
  const plan = planFor(members.length, residues, strategy);

  // Progress is shared out by the number of comparisons that each part makes.
  const [reading, joining] = [fixedRows / 4, 2 * (members.length - plan.units)];
  const comparisons = reading + joining + (plan.units + fixed.length) ** 2;
  const [read, joined] = [reading / comparisons, (reading + joining) / comparisons];
  const units: Unit[] = [];
  const weighting = phase(work, 0, read, 'Weighting the rows');
  for (const [k, rows] of fixed.entries()) {
    const share = phase(weighting, k / fixed.length, (k + 1) / fixed.length);
    units.push(await fixedUnit(rows, fixed.slice(0, k).flat().length, share));
  }
  units.push(...(await freeUnits(members, plan.units, phase(work, read, joined))));
  const blocks = units.map(({ block }) => block);
  const { width, columns, support, order } = await alignUnits(blocks, phase(work, joined, 1));

  const rows = new Array<string>(fixedRows + sequences.length);
  units.forEach((unit, u) => {
    addSupport(support, unit.support, columns[u]);
    unit.members.forEach((member, m) => {
      const row = buildRow(member.residues, unit.columns[m], columns[u], width);
      for (const index of member.rows) rows[index] = row;
    });
  });
  return {
    ...plan,
    rows,
    confidence: toConfidence(support),
    treeOrder: order.flatMap((u) => units[u].members.flatMap((member) => member.rows)),
    fixedColumns: columns.slice(0, fixed.length),
  };
}
