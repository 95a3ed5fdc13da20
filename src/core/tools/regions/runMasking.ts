import { segMask, type SegSettings } from '../../methods/masking/seg';
import { xnuMask, type XnuSettings } from '../../methods/masking/xnu';
import { sum } from '../../model/collections';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { withProperties, withTracks } from '../../model/sequence';
import { count } from '../../model/words';
import { computeEach, type Proteins } from '../prediction';
import type { Run } from '../tool';

async function mark(
  input: Proteins,
  { name, method, mask }: { name: string; method: string; mask: boolean },
  context: RunContext,
  find: (codes: Uint8Array) => Uint8Array,
): Promise<ToolResult> {
  const masks = await computeEach(input, name, context, find);
  let marked = 0;
  const sequences = input.sequences.map((sequence, index) => {
    const found = masks[index];
    const total = sum(found);
    marked += total;
    const residues = mask
      ? sequence.residues.replace(/./g, (letter, i: number) => (found[i] ? 'X' : letter))
      : sequence.residues;
    const track = Array.from(found, (flag) => (flag ? 'X' : '-')).join('');
    const result = { ...sequence, residues };
    // Earlier properties were computed from the residues that are now masked.
    if (residues !== sequence.residues) delete result.properties;
    return withProperties(withTracks(result, { [`${name}.mask`]: track }), {
      [`${name}.fraction`]: Math.round((1000 * total) / (found.length || 1)) / 1000,
    });
  });
  const value: Proteins = { ...input, sequences };
  if (mask && value.kind === 'alignment') {
    value.rows = value.rows.map((row, i) => {
      let next = 0;
      return row.replace(/[^-]/g, () => sequences[i].residues[next++]);
    });
  }
  return { value, method, notes: [`${mask ? 'Masked' : 'Marked'} ${count(marked, 'residue')}.`] };
}

export const runSeg: Run<Proteins, SegSettings & { mask: boolean }> = (input, options, context) => {
  const { window, trigger, extension, mask } = options;
  const method = `SEG (window ${window}, trigger ${trigger} bits, extension ${extension} bits)`;
  return mark(input, { name: 'seg', method, mask }, context, (codes) => segMask(codes, options));
};

export const runXnu: Run<Proteins, XnuSettings & { mask: boolean }> = (input, options, context) => {
  const { period, probability, mask } = options;
  const method = `XNU (PAM120, periods up to ${period}, probability ${probability})`;
  return mark(input, { name: 'xnu', method, mask }, context, (codes) => xnuMask(codes, options));
};
