import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../../test/run';
import { checkMacro } from '../../macro/check';
import { isoelectricPoint, buildTitration } from '../../methods/primary/charge';
import { digest } from '../../methods/primary/digest';
import { ENZYMES } from '../../methods/primary/enzymes';
import { sequencesData } from '../../model/data';
import { AMINO_ACIDS } from '../../model/residues';

const protein = fc.string({ unit: fc.constantFrom(...AMINO_ACIDS), minLength: 1, maxLength: 60 });
const ids = ({ value }) => value.sequences.map(({ id }) => id);

describe('primary analysis', () => {
  it.each([
    ['protparam', /^id\tlength\tprotparam\.mass\tprotparam\.pi/, 'Titration.svg'],
    ['compo', /^id\tlength\tcompo\.A\tcompo\.C/, 'Composition.svg'],
    ['hydropathy', /^id\tposition\tresidue\thydropathy\.kd\n/, 'Hydropathy.svg'],
    ['digest', /^id\tstart\tend\tmissed\tmass/, 'Peptides.svg'],
  ])('%s prints its figures, and draws a plot', async (tool, start, name) => {
    const { text, sides } = await run(tool, GLOBINS);
    expect(text).toMatch(start);
    expect(sides).toMatchObject([{ name, value: { mediaType: 'image/svg+xml' } }]);
    expect(sides[0].value.text).not.toContain('NaN');
  });

  it('passes its properties on, and keeps an alignment', async () => {
    const { text, value } = await run('protparam, compo -counts | summary', '>a\nMK-W\n>b\nMKKW');
    const [header, , second] = text.split('\n').map((line) => line.split('\t'));
    expect(value.rows).toEqual(['MK-W', 'MKKW']);
    expect(['compo.K', 'protparam.positive'].map((name) => second[header.indexOf(name)])).toEqual([
      '2',
      '2',
    ]);
  });

  it('gives no exact mass for ambiguous letters, and says so', async () => {
    const { value, warnings } = await run('protparam', '>vague\nMXWK');
    expect(value.sequences[0].properties).not.toHaveProperty(['protparam.monoisotopic']);
    expect(warnings.join()).toMatch(/vague are estimates/);
  });

  it('does not count the stop of a translation', async () => {
    const figures = async (residues: string) =>
      (await run('protparam', sequencesData([{ id: 'a', description: '', residues }]))).value
        .sequences[0].properties;
    expect(await figures('MWKD*')).toEqual(await figures('MWKD'));
  });

  it('finds the pH at which the charge is zero', () => {
    fc.assert(
      fc.property(protein, (residues) => {
        const chargeAt = buildTitration(residues, 'bjellqvist');
        expect(chargeAt(isoelectricPoint(chargeAt))).toBeCloseTo(0, 4);
      }),
    );
  });

  it('refuses an even window, and warns of one that does not fit', async () => {
    expect(checkMacro('hydropathy -window 8').faults[0].message).toMatch(/odd/);
    expect((await run('hydropathy', '>tiny\nMKV')).warnings.join()).toMatch(/fits in tiny/);
  });
});

describe('digest', () => {
  it('gives every stretch between sites that holds few enough of them', () => {
    fc.assert(
      fc.property(protein, fc.nat(3), (residues, most) => {
        const pieces = residues.split(/(?<=[KR])(?!P)/);
        const wanted = pieces.flatMap((_, i) =>
          pieces
            .slice(i, i + most + 1)
            .map((_, missed) => pieces.slice(i, i + missed + 1).join('')),
        );
        const found = [...digest(residues, ENZYMES.trypsin, 'usual', most)];
        expect(found.map(({ from, to }) => residues.slice(from, to))).toEqual(wanted);
      }),
    );
  });

  it.each([
    ['the standard Glu-fibrinopeptide B', 'digest', 'EGVNDNEEGFFSAR', 'digest.mh', 1570.6768],
    ['an alkylated peptide of albumin', 'digest -iaa', 'YICDNQDTISSK', 'digest.mh', 1443.642],
    ['homoserine lactone', 'digest -enzyme cnbr', 'MAAA', 'digest.monoisotopic', 101.0477],
  ])('gives the mass of %s', async (_, macro, residues, name, mass) => {
    const { value } = await run(macro, `>p\n${residues}`);
    expect(value.sequences[0].properties[name]).toBeCloseTo(mass, 3);
  });

  it('numbers the peptides of a segment as the whole protein does', async () => {
    const result = await run('digest -min 2', '>p/11-19\nMKRAARPWK');
    expect(ids(result)).toEqual(['p/11-12', 'p/14-19']);
    expect(result.notes.join()).toMatch(/Left out 1 peptide/);
  });
});

describe('filter', () => {
  const INPUT = '>a kinase\nMKKKW\n>b Kinase fragment\nMDD\n>c\nMXXDDW\n>d\nMKKKW\n>a\nMEEEEEEW\n';

  it.each([
    ['-min 5 -max 6', 'a c d'],
    ['-name "^[BC]"', 'b c'],
    ['-description kinase -exclude fragment', 'a'],
    ['-unknown 10', 'a b d a'],
    ['-unique sequence', 'a b c a'],
    ['-unique name', 'a b c d'],
    ['-min 5 -first 2', 'a c'],
    ['-min 5 -invert', 'b'],
    ['-where "pi < 7 and length >= 6"', 'c a'],
    ['-where "protparam.halflife_mammal = 30 H and negative != 0"', 'b c a'],
    ['-in I2', 'c d'],
  ])('%s keeps %s', async (options, wanted) => {
    const result = await run(`protparam | filter ${options}`, INPUT, { sources: { I2: '(c,d);' } });
    expect(ids(result).join(' ')).toBe(wanted);
  });

  it('lists what it removed and why', async () => {
    const { sides } = await run('filter -min 4 -unknown 0 -unique sequence', INPUT);
    expect(sides[0].value.rows).toEqual([
      ['b', 3, 'shorter than 4'],
      ['c', 6, '33.33% unknown letters'],
      ['d', 5, 'same residues as a'],
    ]);
  });

  it('takes the emptied columns out of an alignment', async () => {
    const { value } = await run('filter -max 3', '>a\nM-K-W\n>b\nMAKCW\n>c\nM--CW');
    expect(value.rows).toEqual(['MK-W', 'M-CW']);
  });

  it('says what is wrong', async () => {
    expect(checkMacro('filter -name "("').faults).toHaveLength(1);
    expect(checkMacro('filter -where "pi > high"').faults).toHaveLength(1);
    await expect(run('filter -where "pi > 7"', INPUT)).rejects.toThrow(
      /no sequence has metadata or a property/i,
    );
    await expect(run('filter -min 99', INPUT)).rejects.toThrow(/a: shorter than 99/);
  });
});
