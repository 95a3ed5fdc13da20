import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasShared, sharedPath } from '../../../test/shared';
import { columnCount } from '../model/alignment';
import { listLeaves } from '../model/tree';
import { readInput } from './read';

const TITLES = {
  fasta: 'FASTA',
  'aligned-fasta': 'FASTA',
  raw: 'Bare sequence',
  uniprot: 'UniProt',
  genpept: 'GenPept',
};

const cases = (hasShared ? ['public', 'typed'] : []).flatMap((folder) => {
  const path = (name: string) => sharedPath('data/formats', folder, name);
  return Object.entries(JSON.parse(readFileSync(path('expected.json'), 'utf8'))).map(
    ([name, want]) => ({ name, want, read: () => readInput(readFileSync(path(name))) }),
  );
});

describe.skipIf(!hasShared)('the reference files', () => {
  it('are all there', () => expect(cases).toHaveLength(58));

  it.each(cases.filter(({ want }) => want.error))('refuses $name', ({ want, read }) => {
    const line = Number(/line (\d+)/.exec(want.error)[1]);
    expect(read).toThrow(expect.objectContaining({ name: 'InputError', place: { line } }));
  });

  it.each(cases.filter(({ want }) => want.leaves))('reads the tree $name', ({ want, read }) => {
    const [{ nodes }] = read().parts;
    expect(listLeaves(nodes).map(({ name }) => name)).toEqual(want.leaves);
    expect(nodes.reduce((sum, { length = 0 }) => sum + length, 0)).toBeCloseTo(want.totalLength, 3);
  });

  it.each(cases.filter(({ want }) => want.sha1))('reads $name', ({ want, read }) => {
    const { parts, formats, warnings } = read();
    const [data] = parts;
    const left = [...data.sequences];
    const records = want.ids.map((id, i) =>
      want.lengths[i] ? left.shift() : { id, residues: '' },
    );
    const letters = records.map(({ residues }) => residues).join('\n');
    expect(left).toEqual([]);
    expect(createHash('sha1').update(letters).digest('hex')).toBe(want.sha1);
    expect(records.map(({ id }) => id)).toEqual(want.ids.map((id) => id ?? 'sequence1'));
    expect(formats[0].toLowerCase()).toBe((TITLES[want.format] ?? want.format).toLowerCase());
    if (want.accessions) expect(records.map(({ accession }) => accession)).toEqual(want.accessions);
    if (data.kind === 'alignment') expect(columnCount(data)).toBe(want.columns);
    else if (want.columns) expect(new Set(want.lengths)).toEqual(new Set([want.columns]));
    for (const { id } of records.filter(({ residues }) => !residues)) {
      expect(warnings.join()).toContain(id);
    }
  });
});

describe.skipIf(!hasShared)('the examples in section 7 of PAT’s help', () => {
  /** The lines of a subsection from its example on, up to `end`. */
  function example(subsection: number, end = `7.${subsection + 1} `) {
    const help = readFileSync(sharedPath('sources/pat-help.txt'), 'utf8');
    const from = help.slice(help.indexOf(`\n7.${subsection} `));
    return from.slice(0, from.indexOf(`\n${end}`)).split(/^Example.*\n/m)[1];
  }
  const read = (text: string) => readInput(text).parts[0];
  const sizes = (data) => data.sequences.map(({ id, residues }) => `${id} ${residues.length}`);

  it('reads SEQNAME and SEGMENT', () => {
    for (const text of [example(1), example(2)]) {
      expect(read(text)).toEqual({ kind: 'names', names: text.split('\n') });
    }
  });

  it('reads FASTA', () => expect(sizes(read(example(3, 'Blank')))).toEqual(['PRTZ_BOVIN 396']));

  it('reads PDB', () => {
    expect(read(example(4)).structures[0].proteins).toMatchObject([{ id: '2eti', residues: 'G' }]);
  });

  it('reads SELEX, unaligned and aligned', () => {
    const [plain, aligned] = example(5).split('\nor\n').map(read);
    expect([plain.kind, ...sizes(plain)]).toEqual(['sequences', '2ETI 28', '4CPAI 37']);
    expect(sizes(aligned)).toEqual(['ITR2_MOMCH/1-28 28', '4CPAI/1-37 37']);
    expect(columnCount(aligned)).toBe(40);
  });

  it('reads PIR and XML as the same protein', () => {
    const [{ id, description, residues }] = read(example(9, '8. ')).sequences;
    expect([id, residues.length]).toEqual(['2ETI', 28]);
    expect(read(example(6)).sequences).toMatchObject([{ id, description, residues }]);
  });

  it('reads MSF, whose checksums hold', () => {
    const { parts, warnings } = readInput(example(7));
    expect([columnCount(parts[0]), ...sizes(parts[0])]).toEqual([115, '1REIA 107', '2RHE 114']);
    expect(warnings).toEqual([]);
  });

  it('reads TREE', () => expect(listLeaves(read(example(8)).nodes)).toHaveLength(4));
});
