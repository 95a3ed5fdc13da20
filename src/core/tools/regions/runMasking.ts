import { segMask, type SegSettings } from '../../methods/masking/seg';
import { xnuMask, type XnuSettings } from '../../methods/masking/xnu';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Sequences } from '../../model/data';
import type { ToolResult } from '../../model/output';
import { encode } from '../../model/residues';
import { byRecord } from '../../model/scatter';
import { withProperties, withTracks } from '../../model/sequence';
import { count } from '../../model/words';

type Input = Sequences | Alignment;

interface Masking {
  name: string;
  method: string;
  find: (codes: Uint8Array) => Uint8Array;
  mask: boolean;
}

async function mark(
  input: Input,
  { name, method, find, mask }: Masking,
  work: RunContext,
): Promise<ToolResult> {
  const masks = await byRecord(work, name, input.sequences.length, () =>
    input.sequences.map(({ residues }, done) => {
      work.progress(done / input.sequences.length);
      return find(encode(residues));
    }),
  );
  let marked = 0;
  const sequences = input.sequences.map((sequence, index) => {
    const found = masks[index];
    const total = found.reduce((sum, flag) => sum + flag, 0);
    marked += total;
    const residues = mask
      ? sequence.residues.replace(/./g, (letter, i: number) => (found[i] ? 'X' : letter))
      : sequence.residues;
    const track = Array.from(found, (flag) => (flag ? 'X' : '-')).join('');
    return withProperties(withTracks({ ...sequence, residues }, { [`${name}.mask`]: track }), {
      [`${name}.fraction`]: Math.round((1000 * total) / (found.length || 1)) / 1000,
    });
  });
  const value: Input = { ...input, sequences };
  if (mask && value.kind === 'alignment') {
    value.rows = value.rows.map((row, i) => {
      let next = 0;
      return row.replace(/[^-]/g, () => sequences[i].residues[next++]);
    });
  }
  return { value, method, notes: [`${mask ? 'Masked' : 'Marked'} ${count(marked, 'residue')}.`] };
}

export function runSeg(
  input: Input,
  options: SegSettings & { mask: boolean },
  context: RunContext,
): Promise<ToolResult> {
  const { window, trigger, extension, mask } = options;
  const method = `SEG (window ${window}, trigger ${trigger} bits, extension ${extension} bits)`;
  const find = (codes: Uint8Array): Uint8Array => segMask(codes, options);
  return mark(input, { name: 'seg', method, find, mask }, context);
}

export function runXnu(
  input: Input,
  options: XnuSettings & { mask: boolean },
  context: RunContext,
): Promise<ToolResult> {
  const { period, probability, mask } = options;
  const method = `XNU (PAM120, periods up to ${period}, probability ${probability})`;
  const find = (codes: Uint8Array): Uint8Array => xnuMask(codes, options);
  return mark(input, { name: 'xnu', method, find, mask }, context);
}
