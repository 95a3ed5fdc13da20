import { describe, expect, it } from 'vitest';
import { parseSvg, record } from '../../../../test/figures';
import { run } from '../../../../test/run';
import { protein, structure, structures } from '../../../../test/structures';
import { distance, pointAt, torsion } from '../../methods/structure/vector';
import { sequencesData } from '../../model/data';
import { sliceSequence, withTracks } from '../../model/sequence';
import { structuresData } from '../../model/structure';
import { chooseColouring, colourScene } from './colouring';
import { composeScene, MOST_ATOMS } from './compose';
import type { Scene } from './scene';

const UBIQUITIN = structures('1ubi');
const ubiquitin = composeScene(UBIQUITIN, {});

const findAtom = ({ residues, atoms }: Scene, residue: number, name: string) =>
  pointAt(atoms.xyz, atoms.names.indexOf(name, residues[residue].from));
const pairs = ({ atoms: { bonds } }: Scene) =>
  bonds.flatMap((atom, k) => (k % 2 ? [] : [[atom, bonds[k + 1]]]));
const readLegend = (scene: Scene, name: string) =>
  record(colourScene(scene, name).legend(600))
    .texts.map(({ text }) => text)
    .filter(Boolean);

describe('a scene', () => {
  it.each(['1ubi', '1ejg', '1cih', '1a8o'])('of %s is turned, and never mirrored', (code) => {
    const scene = composeScene(structures(code), {});
    const alanine = scene.residues.findIndex(({ label }) => label.startsWith('ALA'));
    const [n, ca, c, cb] = ['N', 'CA', 'C', 'CB'].map((name) => findAtom(scene, alanine, name));
    // The improper torsion of an L-amino acid is about +34°.
    expect(torsion(ca, n, c, cb)).toBeGreaterThan(25);
    expect(distance(ca, cb)).toBeCloseTo(1.53, 1);
  });

  it('has the bonds that chemistry gives', () => {
    // A chain of 602 atoms is a tree, plus one bond for each ring: 3 P, 2 F, 1 Y and 1 H.
    expect([ubiquitin.atoms.names.length, pairs(ubiquitin).length]).toEqual([602, 601 + 7]);
    const crambin = composeScene(structures('1ejg'), {});
    const { names, elements } = crambin.atoms;
    expect(pairs(crambin).filter(([a, b]) => names[a] + names[b] === 'SGSG')).toHaveLength(3);
    expect(elements).not.toContain('H');
  });

  it('has ubiquitin’s helix and first strand, and water only on request', () => {
    const ss = ubiquitin.residues.map((residue) => residue.ss).join('');
    expect([ss.slice(1, 7), ss.slice(22, 34)]).toEqual(['E'.repeat(6), 'H'.repeat(12)]);
    expect(ubiquitin.residues).toHaveLength(76);
    expect(composeScene(UBIQUITIN, { water: true }).residues.length).toBeGreaterThan(100);
  });

  it('shows one NMR model or all, in one view, with DNA and no bond between models', () => {
    const [one, all] = [2, 0].map((model) => composeScene(structures('1lcd'), { model }));
    expect([one.chains.length, all.chains.length, all.sequences.length]).toEqual([3, 9, 1]);
    expect(one.residues.filter(({ type }) => type === 'nucleotide')).toHaveLength(22);
    const second = all.residues.findIndex(({ chain }) => chain === 3);
    expect(findAtom(all, second, 'CA')).toEqual(findAtom(one, 0, 'CA'));
    const start = all.residues[second].from;
    expect(pairs(all).filter(([a, b]) => a < start !== b < start)).toEqual([]);
  });

  it('shows only the residues of a segment, under their own letters', () => {
    const scene = composeScene(sequencesData([sliceSequence(protein('2hhbB'), 4, 7)]), {});
    expect(scene.residues.map(({ label, letter }) => `${label} ${letter}`)).toEqual([
      'PRO 5 0',
      'GLU 6 1',
      'GLU 7 2',
    ]);
  });

  it('refuses more atoms than the limit', () => {
    const many = structuresData(Array(Math.ceil(MOST_ATOMS / 600)).fill(structure('1ubi')));
    expect(() => composeScene(many, {})).toThrow('The limit of one picture is 400,000 atoms');
    expect(composeScene(many, { structure: 2 }).residues).toHaveLength(76);
  });
});

describe('the colours of a scene', () => {
  it('tell structures, chains or else positions apart', () => {
    const scenes = [structures('1cih', '1lfm'), structures('2hhb')].map((each) =>
      composeScene(each, {}),
    );
    expect([...scenes, ubiquitin].map((scene) => chooseColouring(scene))).toEqual([
      'structure',
      'chain',
      'position',
    ]);
    expect(readLegend(scenes[1], 'chain')).toEqual(['Chain', 'A', 'B', 'C', 'D', 'unnamed']);
  });

  it('follow a track, and never give a missing value the colour of a number', () => {
    const tracks = {
      'x.score': [-1, 0, 2, NaN],
      'x.phi': [-180, 180, 0, 1],
      'model.origin': 'CB C',
    };
    const scene = composeScene(
      sequencesData([withTracks(sliceSequence(protein('1ubiA'), 9, 13), tracks)]),
      {},
    );
    expect(new Set(colourScene(scene, 'x.score').colours).size).toBe(4);
    expect(readLegend(scene, 'x.score')).toEqual(['x.score', '−2', '2', 'no value']);
    const [minus, plus] = colourScene(scene, 'x.phi').colours;
    expect(minus).toBe(plus);
    expect(readLegend(scene, 'model.origin').slice(1)).toEqual([
      'copied',
      'built without a template',
      'no value',
    ]);
  });
});

describe('view3d', () => {
  it('passes its value on, and says what it leaves out or leaves apart', async () => {
    const input = structures('1lcd', '1ubi');
    const { value, notes, warnings, text } = await run('jmol -format svg -width 85', input);
    expect(value).toEqual(input);
    expect(notes).toEqual(['Model 1 of 3 is shown; -model 0 shows them all.']);
    expect(warnings.join()).toMatch(/are not superposed/);
    expect(parseSvg(text)).toMatchObject({ millimetres: 85, texts: ['1lcd', '1ubiA'] });
    await expect(run('view3d -model 4', input)).rejects.toThrow('There is no model 4');
    await expect(run('view3d -color mass', UBIQUITIN)).rejects.toThrow(/“mass”.*chain, position/);
  });

  it('colours the rows of an alignment that have coordinates by conservation', async () => {
    const known = protein('1ubiA');
    const other = { id: 'other', description: '', residues: known.residues.slice(10) };
    const rows = [`--${known.residues}`, '-'.repeat(12) + other.residues];
    const alignment = { kind: 'alignment', sequences: [known, other], rows };
    const { warnings } = await run('view3d -color conservation -format svg', alignment);
    expect(warnings).toEqual(['These rows have no coordinates and are not shown: other.']);
    const { Conservation } = composeScene(alignment, {}).sequences[0].tracks;
    expect(Conservation.slice(8, 12)).toEqual([0.5, 0.5, 1, 1]);
  });

  it('finds the coordinates of an aligned row by its name', async () => {
    const { value, notes } = await run('align | view3d -format svg', '1cihA\nCYC_PANTR\n');
    expect(notes).toEqual(['1cihA took the coordinates of the chain of that name.']);
    expect(composeScene(value, {}).residues).toHaveLength(108);
  });

  it('color shows the proteins of structures, and passes their DNA on too', async () => {
    const { value, text } = await run('color -format svg', structures('1lcd'));
    expect(value.structures[0].others).toHaveLength(2);
    expect(parseSvg(text).texts).toContain('1lcdA');
  });
});
