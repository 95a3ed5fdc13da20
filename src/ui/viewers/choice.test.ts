import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/run';
import { protein, structures } from '../../../test/structures';
import { plainText, sequencesData } from '../../core/model/data';
import { heldFile } from '../../core/model/files';
import { previewFile } from '../../browser/views/previewFile';
import { addViewer, viewersFor } from './registry';
import { interpretText } from '../../browser/views/interpretText';
import { detectMediaType } from '../../browser/views/mediaType';
import { defineViewer } from './viewer';

const titles = (value, presentation?) =>
  viewersFor({ value, presentation, sides: [] }).map(({ title }) => title);

describe('the viewers of a value', () => {
  it('have 3D first for a structure, and among them for whatever carries coordinates', () => {
    expect(titles(structures('1ubi'))).toEqual(['3D', 'Sequences', 'Properties', 'Text']);
    const carrying = sequencesData([protein('1ubiA')]);
    expect(titles(carrying)).toEqual(['Sequences', '3D', 'Properties', 'Text']);
    expect(titles(carrying, { type: 'figure', figure: 'structure', settings: {} })[0]).toBe('3D');
    expect(titles(sequencesData([{ ...protein('1ubiA'), residues: 'WWW' }]))).not.toContain('3D');
  });

  it.each([
    ['<?xml version="1.0"?>\n<svg/>', 'text/plain', 'Picture'],
    ['<p>x</p>', 'Text/HTML; charset=utf-8', 'Page'],
    ['[1]', 'application/ld+json', 'JSON'],
    ['<svg/>', 'application/x-unknown', 'Text'],
  ])('follow the media type of %j as %s', (text, mediaType, first) => {
    expect(titles({ kind: 'text', text, mediaType })[0]).toBe(first);
  });

  it('take in an added viewer, and pass over one that cannot judge the value', () => {
    const load = async () => () => null;
    addViewer(defineViewer({ title: 'Mine', kinds: ['names'], load }));
    addViewer(
      defineViewer({ title: 'Broken', kinds: ['names'], fits: () => JSON.parse(''), load }),
    );
    expect(titles({ kind: 'names', names: [] })).toEqual(['Mine', 'Text']);
  });
});

describe('a text', () => {
  const read = (text, name?) =>
    interpretText({ ...plainText(text), mediaType: detectMediaType(plainText(text), name) })?.value;

  it('is read as the FASTA, Newick or table that it is', () => {
    expect([read('>a\nMKV\n>b\nMKLL\n').kind, read('(a,b,c);').kind]).toEqual([
      'sequences',
      'tree',
    ]);
    expect(read('id,sequence\n"a,b",MKVLA,3.10\n', 'x.CSV')).toEqual({
      kind: 'table',
      columns: ['id', 'sequence', 'column 3'],
      rows: [['a,b', 'MKVLA', '3.10']],
    });
  });

  it('stays text if it is a list, a report or empty', async () => {
    const { sides } = await run('cdhit', '>a\nMKVLAAGIWHE\n>b\nMKVLAAGIWHE\n');
    const report = sides.find(({ name }) => name === 'Clusters.clstr').value.text;
    const texts = [report, 'HBB_HUMAN\nHBA_HUMAN\n', 'KEPT ALL\n', '{"a":1}', ''];
    expect(texts.map((text) => read(text))).toEqual(texts.map(() => undefined));
  });
});

it('an .npz file is shown as its arrays', async () => {
  const npy = (shape) =>
    Buffer.from(`\x93NUMPY\x01\x00v\x00{'descr': '<f4', 'shape': (${shape}), }`, 'latin1');
  const file = heldFile('a.npz', zipSync({ 'crd_bb.npy': npy('76, 4, 3'), 'n.npy': npy('') }));
  expect((await previewFile(file)).rows).toEqual([
    ['crd_bb', '<f4', '76 × 4 × 3'],
    ['n', '<f4', 'one value'],
  ]);
});
