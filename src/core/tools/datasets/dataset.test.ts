import { execFileSync, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  makeFolder,
  readRows,
  runOn,
  scratch,
  side,
  readStarterText,
  xrayEntry,
} from '../../../../test/datasets';
import { hasShared, sharedPath } from '../../../../test/shared';
import { protein, starterPath, structure } from '../../../../test/structures';
import type { Sequences } from '../../model/data';
import type { Files } from '../../model/files';
import type { Hits } from '../../model/hits';

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import numpy']).status === 0,
);

const parts = (output: Parameters<typeof readRows>[0]) =>
  readRows(output, 'Entries.tsv', 'name', 'part');
const removed = (output: Parameters<typeof readRows>[0]) =>
  readRows(output, 'Removed.tsv', 'name', 'reason');

/** Ubiquitin without the atoms of some residues. */
function ubiquitinWithout(lacks: (number: number) => boolean): string {
  const folder = makeFolder();
  const lines = readStarterText('1ubi').split('\n');
  const kept = lines.filter(
    (line) => !line.startsWith('ATOM') || !lacks(Number(line.slice(22, 26))),
  );
  writeFileSync(join(folder, '1ubi.pdb'), kept.join('\n'));
  return folder;
}

describe.skipIf(!PYTHON)('dataset’s arrays, in NumPy (python3-numpy)', () => {
  it('have the shapes, and the values of the PDB file', async () => {
    const out = scratch();
    await runOn('dataset -features all -load_ligands', makeFolder('2hhb'), out);
    const file = join(out, '1-dataset/dataset/train/2hhb.npz');
    const script = 'src/core/tools/datasets/fixtures/check_arrays.py';
    const found = JSON.parse(execFileSync(PYTHON!, [script, file, starterPath('2hhb')]).toString());
    expect(found).toMatchObject({
      shapes: {
        version: 'int32 ()',
        seq: '<U1 (574,)',
        crd_bb: 'float32 (574, 4, 3)',
        crd_sc: 'float32 (574, 10, 3)',
        msk: 'uint8 (574,)',
        dihedral: 'float32 (574, 2)',
        secondary_structure: 'uint8 (574, 3)',
        sidechain_orientation: 'float32 (574, 3)',
        chemical: 'float32 (574, 6)',
      },
      seq: structure('2hhb')
        .proteins.map(({ residues }) => residues)
        .join(''),
      noDihedral: 8,
      states: [expect.closeTo(0.78, 1), 0, expect.closeTo(0.22, 1)],
      valine: [0.84, 0.7, 0, 0, 0, 0],
      haems: ['A', 'B', 'C', 'D'],
    });
  });

  it('give a missing residue its letter, and nothing that looks measured', async () => {
    const out = scratch();
    await runOn(
      'dataset -features all',
      ubiquitinWithout((n) => n === 30 || n > 73),
      out,
    );
    const script = `import numpy as np, sys
d = np.load(sys.argv[1]); gone = d['msk'] == 0
names = 'crd_bb crd_sc msk_sc dihedral msk_dihedral secondary_structure sidechain_orientation'
print(*np.flatnonzero(gone) + 1, ''.join(d['seq'][gone]), any(d[k][gone].any() for k in names.split()), *d['msk_dihedral'][28:31].ravel())`;
    const file = join(out, '1-dataset/dataset/train/1ubi-1.npz');
    expect(execFileSync(PYTHON!, ['-c', script, file]).toString()).toBe(
      '30 74 75 76 IRGG False 1 0 0 0 0 1\n',
    );
  });
});

describe('dataset', () => {
  it('removes by each filter, with the reason', async () => {
    const folder = makeFolder(
      '1ubi',
      '1ejg',
      '1lcd',
      '1a8o',
      '2hhb',
      '1cih',
      xrayEntry('1lfm', 1.5),
    );
    copyFileSync(join(folder, '1lfm.pdb'), join(folder, 'again.pdb'));
    const output = await runOn('dataset -max_chains 3 -min_length 50 -resolution_thr 1.75', folder);
    expect(removed(output)).toEqual([
      '1cih method',
      '1ejg-1 too short',
      '1lcd method',
      '1ubi-1 resolution',
      '2hhb too many chains',
      'again redundant',
    ]);
    expect(readRows(output, 'Entries.tsv', 'name', 'type', 'chains')).toEqual([
      '1a8o-1 homomer A A-2',
      '1lfm single chain A',
    ]);
    expect(output.warnings[0]).toMatch(/No .npz files were made.*--out/);
  });

  it('tells the missing ends from the missing middle', async () => {
    await expect(
      runOn(
        'dataset',
        ubiquitinWithout((n) => n < 12 || n > 64),
      ),
    ).rejects.toThrow('missing at the ends, 1 (1ubi-1: 1ubiA: 30.3%)');
    await expect(
      runOn(
        'dataset',
        ubiquitinWithout((n) => n > 30 && n < 39),
      ),
    ).rejects.toThrow('missing in the middle, 1 (1ubi-1: 1ubiA: 10.5%)');
  });

  it('keeps relatives and their partners together, so that leaks finds nothing', async () => {
    const folder = makeFolder(
      '1ubi',
      '1ejg',
      '1a8o',
      xrayEntry('1cih', 2),
      xrayEntry('9het', 2, ['1ejg', '2pcb']),
    );
    const output = await runOn('dataset -valid_split 0.2 -test_split 0.2 | leaks', folder);
    expect(parts(output).filter((row) => row.endsWith('train'))).toEqual([
      '1cih train',
      '1ejg-1 train',
      '9het train',
    ]);
    expect(new Set(readRows(output, 'Entries.tsv', 'part')).size).toBe(3);
    expect((output.steps[1].value as Hits).hits).toEqual([]);
  });

  it('sets aside the like of given chains, their clusters, and entries without a ligand', async () => {
    const folder = makeFolder('1ubi', '1cih', '1crj', '1lfm', '2hhb');
    const aside = async (options: string) =>
      parts(await runOn(`dataset -skip_splitting -not_filter_methods ${options}`, folder))
        .filter((row) => row.endsWith('excluded'))
        .map((row) => row.slice(0, 4));
    expect(await aside('-exclude_chains 1CIH-A')).toEqual(['1cih', '1crj']);
    expect(await aside('-exclude_chains 1CIH-A -exclude_clusters')).toEqual([
      '1cih',
      '1crj',
      '1lfm',
    ]);
    const listed = join(folder, '../exclude.txt');
    writeFileSync(listed, `${protein('1ubiA').residues}\n${protein('1lfmA').residues}\n`);
    expect(await aside(`-exclude_chains_file ${listed}`)).toEqual(['1lfm', '1ubi']);
    expect(await aside('-exclude_chains_without_ligands')).toEqual([
      '1cih',
      '1crj',
      '1lfm',
      '1ubi',
    ]);
    await expect(aside('-exclude_chains 1CIH-Z')).rejects.toThrow('-exclude_chains names 1CIH-Z');
  });

  it('takes a zip, in which a damaged file spares the rest and no name escapes the folder', async () => {
    const [ubiquitin, crambin] = ['1ubi', '1ejg'].map((code) => strToU8(readStarterText(code)));
    const members = {
      'a/cut.pdb.gz': readFileSync(starterPath('1a8o')).subarray(0, 2000),
      'a/flipped.pdb': crambin,
      'a/..\u0001 x:.pdb': ubiquitin,
      '../../NUL.pdb': strToU8(readStarterText('1ejg').replace(/^REMARK 350.*\n/gm, '')),
      'b/notes.txt': strToU8('Dear all, here are the files that you asked me for.'),
    };
    const zip = zipSync(members, { level: 0 });
    zip[3000] ^= 1;
    const out = scratch();
    writeFileSync(join(out, 'in.zip'), zip);
    const output = await runOn('dataset -skip_splitting', join(out, 'in.zip'), out);
    expect(
      readRows(output, 'Removed.tsv', 'reason', 'source').map((row) =>
        row.replace(/ \S+zip\//, ' '),
      ),
    ).toEqual(['not read a/cut.pdb.gz', 'not read a/flipped.pdb', 'not read b/notes.txt']);
    expect(readdirSync(join(out, '1-dataset/dataset/all'))).toEqual([
      'NUL_.npz',
      expect.stringMatching(/^[\w-]+\.npz$/),
    ]);
  });

  it('resumes only what has the same file and options, and is whole', async () => {
    const [folder, out] = [makeFolder('1ubi', '1ejg', '1a8o'), scratch()];
    const made = join(out, '1-dataset/dataset/all');
    const resumed = async (options = '') => {
      const { notes } = await runOn(`dataset -skip_splitting ${options}`, folder, out);
      return Number(/had converted (\d+)/.exec(notes.join())?.[1] ?? 0);
    };
    expect([await resumed(), await resumed('-random_seed 7'), await resumed('-force')]).toEqual([
      0, 3, 0,
    ]);

    const whole = readFileSync(join(made, '1ubi-1.npz'));
    const pieces = join(out, '1-dataset/.resume');
    const paths = readdirSync(pieces).map((name) => join(pieces, name));
    writeFileSync(
      paths.find((path) => readFileSync(path).equals(whole))!,
      whole.subarray(0, 999),
    );
    const record = paths.find((path) => readFileSync(path, 'latin1').includes('"1ejg"'))!;
    writeFileSync(record, readFileSync(record).subarray(0, 99));
    expect(await resumed()).toBe(1);
    expect(readFileSync(join(made, '1ubi-1.npz')).equals(whole)).toBe(true);

    copyFileSync(starterPath('2hhb'), join(folder, '1ubi.pdb.gz'));
    rmSync(join(folder, '1a8o.pdb.gz'));
    expect(await resumed()).toBe(1);
    expect(existsSync(join(made, '1a8o-1.npz'))).toBe(false);
    expect(await resumed('-features dihedral')).toBe(0);
    expect(readdirSync(pieces)).toHaveLength(4);
  });

  it('lets any other tool read a folder', async () => {
    const { value } = await runOn('fasta', makeFolder('1ubi', '1ejg'));
    expect((value as Sequences).sequences.map(({ id }) => id)).toEqual(['1ejgA', '1ubiA']);
  });
});

describe.skipIf(!hasShared)('dataset -sabdab', () => {
  it('builds complexes from the summary or remark 5, and splits them by CDR', async () => {
    const folder = sharedPath('data/structures/antibodies');
    const output = await runOn('dataset -sabdab', folder, scratch());
    expect(readRows(output, 'Entries.tsv', 'name', 'residues', 'observed')).toEqual([
      '2p45-B_nan_A 247 245',
      '3d9a-H_L_C 552 552',
      '3eak-A_nan_nan 127 127',
      '6her-B_nan_A 234 227',
      '7zor-H_L_nan 436 436',
      '8u4r-H_L_R 513 513',
    ]);
    expect(removed(output)).toEqual([
      '3tv3-H_L_A antigen is no protein',
      '5ivn-A_nan_B too short',
      '3eak-B_nan_nan redundant',
      '7zor-I_M_nan redundant',
    ]);
    // SAbDab's file for 2p45 has its selenomethionines after the chain's end.
    expect(
      readRows(output, 'Clusters.tsv', 'name', 'cdr', 'sequence')
        .filter((row) => /^2p45|^3d9a/.test(row))
        .map((row) => row.replace(/^\S* /, ''))
        .sort(),
    ).toEqual([
      'H1 GDSITSD',
      'H1 GYAYTYI',
      'H2 DSGGGG',
      'H2 SYSGS',
      'H3 DGD',
      'H3 GYELRDRTYG',
      'L1 SQSIGNN',
      'L2 YAS',
      'L3 SNSWPY',
    ]);
    const [clusters, placed] = [['cluster'], ['cluster', 'part']].map(
      (columns) => new Set(readRows(output, 'Clusters.tsv', ...columns)),
    );
    expect(placed.size).toBe(clusters.size);
    const arrays = (side(output, 'dataset') as Files).files.filter(({ path }) =>
      path.endsWith('.npz'),
    );
    expect(arrays).toHaveLength(6);
  });
});
