import { extractWholeBackbone } from '../../methods/structure/backbone';
import { assignDssp, UNASSIGNED } from '../../methods/structure/dssp';
import { threeStates } from '../../model/assignment';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { getRange } from '../../model/sequence';
import { residuesAlong, type Protein } from '../../model/structure';
import { list } from '../../model/words';
import { countShare, type Findings } from '../prediction';
import { nameProperties } from '../primary/report';
import { withMainChain } from './checks';
import { findSubjects, type Subject } from './subjects';

function toFindings(ss8: string): Findings {
  const ss = threeStates(ss8);
  const assigned = ss.replaceAll(UNASSIGNED, '');
  return {
    tracks: { 'dssp.ss8': ss8, 'dssp.ss': ss },
    properties: nameProperties('dssp', {
      assigned: assigned.length,
      helixFraction: countShare(assigned, 'H'),
      strandFraction: countShare(assigned, 'E'),
    }),
  };
}

export async function runDssp(
  input: Subject,
  { ppii, model }: { ppii: boolean; model: number },
  context: RunContext,
): Promise<ToolResult> {
  const subjects = await findSubjects(input, model, context);
  const { structures } = subjects;
  const all = structures.flatMap(({ proteins }) => proteins);
  const usable = withMainChain(all, context.warn);
  const findings = new Map<Protein, Findings>();
  const incomplete: string[] = [];
  structures.forEach((structure, done) => {
    context.progress(done / structures.length);
    const proteins = structure.proteins.filter((protein) => usable.has(protein));
    assignDssp(proteins.map(extractWholeBackbone), { polyproline: ppii }).forEach((whole, k) => {
      const { first, last } = getRange(proteins[k]);
      const ss8 = whole.slice(first - 1, last);
      findings.set(proteins[k], toFindings(ss8));
      const lacking = residuesAlong(proteins[k]).filter((it, i) => it && ss8[i] === UNASSIGNED);
      if (lacking.length) incomplete.push(`${lacking.length} of ${proteins[k].id}`);
    });
  });
  const blank = `Residues that lack N, CA, C or O are left blank: ${list(incomplete, 'and', 6)}.`;
  return {
    value: subjects.annotated(findings),
    method: 'Patina’s implementation of DSSP, by the rules of its version 4',
    notes: [...subjects.notes, ...(incomplete.length ? [blank] : [])],
    naturalFormat: 'selex',
  };
}
