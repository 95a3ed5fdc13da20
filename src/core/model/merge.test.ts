import { describe, expect, it } from 'vitest';
import { sequencesData } from './data';
import { fromJson, toJson } from './json';
import { concatenate, mergeOutputs } from './merge';
import { sliceSequence } from './sequence';

const record = (id: string, residues: string, tracks?) => ({
  id,
  description: '',
  residues,
  ...(tracks && { tracks }),
});
const silent = () => expect.unreachable('No warning was expected.');

describe('merging', () => {
  it('keeps records of the same name apart', () => {
    const twins = (name: string) =>
      sequencesData([record('x', 'AC', { [name]: 'HH' }), record('x', 'AC', { [name]: 'EE' })]);
    expect(mergeOutputs([twins('a.ss'), twins('b.ss')], silent)).toEqual(
      sequencesData([
        record('x', 'AC', { 'a.ss': 'HH', 'b.ss': 'HH' }),
        record('x', 'AC', { 'a.ss': 'EE', 'b.ss': 'EE' }),
      ]),
    );
  });

  it('gives an alignment the tracks of its sequences', () => {
    const alignment = { kind: 'alignment' as const, sequences: [record('x', 'AC')], rows: ['A-C'] };
    const merged = mergeOutputs(
      [sequencesData([record('x', 'AC', { 'a.ss': 'HE' })]), alignment],
      silent,
    );
    expect(merged).toMatchObject({ rows: ['A-C'], sequences: [{ tracks: { 'a.ss': 'HE' } }] });
  });

  it('says so when columns are lost, and refuses what cannot be joined', () => {
    const warnings: string[] = [];
    const alignment = (row: string) => ({
      kind: 'alignment' as const,
      sequences: [record('x', 'AC')],
      rows: [row],
    });
    expect(mergeOutputs([alignment('A-C'), alignment('-AC')], (w) => warnings.push(w))).toEqual(
      sequencesData([record('x', 'AC')]),
    );
    expect(warnings).toHaveLength(1);
    expect(() =>
      concatenate([alignment('AC'), { kind: 'table', columns: [], rows: [] }], silent),
    ).toThrow('an alignment and a table');
  });
});

it('a segment of a segment keeps its place and its tracks', () => {
  const inner = sliceSequence(
    sliceSequence(record('p', 'ACDEFGH', { 'a.n': [1, 2, 3, 4, 5, 6, 7] }), 2, 6),
    1,
    3,
  );
  expect(inner).toEqual({ ...record('p/4-5', 'EF', { 'a.n': [4, 5] }), start: 4, wholeLength: 7 });
});

it('JSON carries typed arrays and numbers that are not finite', () => {
  const value = { a: Float64Array.of(1, NaN), b: [Infinity, -Infinity], c: Uint32Array.of(7) };
  expect(fromJson(toJson(value))).toEqual(value);
});
