import { describe, expect, it } from 'vitest';
import { makeAlignment, record } from '../../../../test/figures';
import { selectColumns } from '../../methods/columns/select';
import { ALPHABET } from '../../model/residues';
import { LIGHT } from '../palette';
import { summariseColumns } from '../../methods/columns/summary';
import { alignmentDrawing } from './figure';
import { agreement } from '../../methods/columns/identity';
import { formatPercent } from './reference';
import { SCHEME_NAMES } from '../settings';
import { makeColouring, schemeSwatches } from './schemes';

const page = { scheme: 'clustal', width: 180 } as const;
const fromColumns = (...columns: string[]) =>
  [...columns[0]].map((_, row) => columns.map((column) => column[row]).join(''));

describe('columns', () => {
  it('have the conservation and consensus worked out by hand', () => {
    const { conservation, consensus } = summariseColumns(
      fromColumns('AAAA', 'AACC', 'ACDE', 'AA--', 'AAAC', '----'),
    );
    // Four rows reach 2 bits at most; 3:1 has 0.8113.
    [1, 0.5, 0, 0.5, 1 - 0.8113 / 2, 0].forEach((value, i) =>
      expect(conservation[i]).toBeCloseTo(value, 4),
    );
    expect(consensus).toBe('A..aa-');
  });

  it('are compared with the reference over its residues', () => {
    expect(agreement('AC-EFW', 'ACDQ-W')).toEqual({ coverage: 80, identity: 75 });
    expect(agreement('AXXW', 'AXCW')).toEqual({ coverage: 100, identity: 50 });
    expect(agreement('--AA', 'AA--').identity).toBeNaN();
    expect([100, 99.97, NaN].map(formatPercent)).toEqual(['100.0', '99.9', '–']);
  });
});

describe('colour schemes', () => {
  it('follow Clustal X: a residue is coloured where its column agrees, G and P always', () => {
    const summary = summariseColumns(fromColumns('LIVMK', 'LKDGP', 'KKRRE', 'CCCCC', 'CLLLL'));
    const colour = (letter, column) =>
      makeColouring('clustal', summary)(ALPHABET.indexOf(letter), column);
    const coloured = (letters, column) =>
      [...letters].filter((letter) => colour(letter, column)).join('');
    expect([coloured('LIVMK', 0), coloured('LKDGP', 1), coloured('KRE', 2)]).toEqual([
      'LIVM',
      'GP',
      'KRE',
    ]);
    expect(colour('C', 4)).toBe(colour('L', 4));
    expect(colour('C', 3)).not.toBe(colour('C', 4));
  });

  const linear = (hex) =>
    [1, 3, 5]
      .map((at) => parseInt(hex.slice(at, at + 2), 16) / 255)
      .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const luminance = (hex) => dot(linear(hex), [0.2126, 0.7152, 0.0722]);

  it.each(SCHEME_NAMES)('%s leaves letters the contrast that WCAG asks for', (scheme) => {
    const ratios = schemeSwatches(scheme, true).map(
      (swatch) => (luminance(swatch.colour(LIGHT)) + 0.05) / (luminance(LIGHT.ink) + 0.05),
    );
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(4.5);
  });

  // Machado, Oliveira and Fernandes, IEEE Trans Vis Comput Graph 15:1291 (2009), at full severity.
  const DEFICIENCIES = {
    protanopia: [
      [0.152, 1.053, -0.205],
      [0.115, 0.786, 0.099],
      [-0.004, -0.048, 1.052],
    ],
    deuteranopia: [
      [0.367, 0.861, -0.228],
      [0.28, 0.673, 0.047],
      [-0.012, 0.043, 0.969],
    ],
    tritanopia: [
      [1.256, -0.077, -0.179],
      [-0.078, 0.931, 0.148],
      [0.005, 0.691, 0.304],
    ],
  };
  const TO_XYZ = [
    [0.4339, 0.3762, 0.1899],
    [0.2126, 0.7152, 0.0722],
    [0.0178, 0.1095, 0.8728],
  ];

  function leastDifference(scheme, deficiency) {
    const labs = schemeSwatches(scheme, false).map((swatch) => {
      const seen = deficiency.map((row) => Math.max(0, dot(row, linear(swatch.colour(LIGHT)))));
      const [x, y, z] = TO_XYZ.map((row) => Math.cbrt(dot(row, seen)));
      return [116 * y, 500 * (x - y), 200 * (y - z)];
    });
    return Math.min(
      ...labs.flatMap((a, i) =>
        labs.slice(0, i).map((b) => Math.hypot(...a.map((v, k) => v - b[k]))),
      ),
    );
  }

  it.each(Object.entries(DEFICIENCIES))(
    'colorblind keeps its classes apart with %s',
    (_, deficiency) => {
      expect(leastDifference('colorblind', deficiency)).toBeGreaterThan(15);
    },
  );

  it('which the colours of Clustal X do not', () => {
    expect(leastDifference('clustal', DEFICIENCIES.deuteranopia)).toBeLessThan(15);
  });
});

describe('the wrapped alignment', () => {
  it('prints each row between its real residue numbers', () => {
    const alignment = makeAlignment('AC-DEF----GH', 'ACWDEFKLMNGH');
    alignment.sequences[0].start = 101;
    const lines = record(alignmentDrawing(alignment, { ...page, columns: 3 })).readLines('s1');
    expect(lines.map((line) => line.slice(1).join(''))).toEqual([
      '101AC-102',
      '103DEF105',
      '---',
      '106-GH107',
    ]);
  });

  it('keeps the real numbers of residues after inner columns are cut out', () => {
    const { alignment } = selectColumns(makeAlignment('ACDEFGH', 'ACDEFGH'), [1, 2, 5, 6]);
    const lines = record(alignmentDrawing(alignment, { ...page, columns: 3 })).readLines('s1');
    expect(lines.map((line) => line.slice(1).join(''))).toEqual(['2CDG6', '7H7']);
  });

  it.each([85, 180])('fits a page of %i mm and loses no residue', (width) => {
    const row = 'ACDEFGHIKLMNPQRSTVWY'.repeat(12);
    const drawing = alignmentDrawing(makeAlignment(row, row), { ...page, width, compare: true });
    expect(drawing.width).toBeLessThanOrEqual(width * 5);
    expect(drawing.width).toBeGreaterThan(width * 5 - 60);
    const lines = record(drawing).readLines('s2');
    expect(lines.map((line) => line.slice(4, -1).join('')).join('')).toBe(row);
  });

  it('lays tracks under their own residues, on one axis per track', () => {
    const alignment = makeAlignment('A--CD', 'AWWCD');
    alignment.sequences[0].tracks = { 'm.state': 'xyz', 'm.score': [2, NaN, -1] };
    alignment.sequences[1].tracks = { 'm.score': [4, 0, 0, 0, 0] };
    const { texts, rects } = record(alignmentDrawing(alignment, { ...page, scheme: 'none' }));
    const toX = (letter) => texts.find(({ text }) => text === letter).x;
    expect([...'xyz'].map(toX)).toEqual([...'ACD'].map(toX));
    const [two, minusOne, four] = rects;
    expect(
      [two.height / four.height, minusOne.height / four.height].map((r) => +r.toFixed(6)),
    ).toEqual([0.5, 0.25]);
    expect(minusOne.y).toBeCloseTo(two.y + two.height);
  });

  it('orders the rows by the tree beside them', () => {
    const nodes = [
      { parent: -1, name: '' },
      ...[2, 0, 1].map((sequence) => ({ parent: 0, name: '', sequence })),
    ];
    const { texts } = record(
      alignmentDrawing({ ...makeAlignment('AC', 'AD', 'AE'), kind: 'tree', nodes }, page),
    );
    expect(texts.map(({ text }) => text).filter((text) => /^s\d/.test(text))).toEqual([
      's3',
      's1',
      's2',
    ]);
  });
});
