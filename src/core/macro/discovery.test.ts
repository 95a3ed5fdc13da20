import { describe, expect, it } from 'vitest';
import { KIND_NOUNS, type Kind } from '../model/data';
import { allTopics } from '../tools/registry';
import { checkMacro } from './check';
import { findPaths } from './findPaths';
import { findTools } from './findTools';

const KINDS = Object.keys(KIND_NOUNS) as Kind[];
const names = (query) => findTools(query).map(({ name }) => name);
const macros = (have, wanted) => findPaths(have, wanted).map(({ macro }) => macro);

describe('findTools', () => {
  it('puts tools that take a kind as it is before those that need a conversion', () => {
    const found = names({ takes: 'hits' });
    expect(found.indexOf('sim2ali')).toBeLessThan(found.indexOf('leaf'));
    expect(names({ takes: 'matrix', gives: 'tree' })).toEqual(['bionj', 'nj', 'upgma']);
  });

  it('knows what a flag makes a tool give', () => {
    expect(names({ gives: 'hits', topic: 'MOTIF' })).toEqual(['hmmsearch', 'hmmscan']);
  });

  it.each([
    ['psipred', 'ssnet'],
    ['neighbor joining', 'bionj'],
    ['redundant', 'leaf'],
    ['coiled coils', 'ncoils'],
    ['isoelectric', 'protparam'],
  ])('finds “%s” first in %s', (words, name) => {
    expect(names({ words })[0]).toBe(name);
  });

  it('wants every word', () => {
    expect(names({ words: 'tree isoelectric' })).toEqual([]);
  });
});

describe('findPaths', () => {
  it.each([
    ['sequences', 'tree', ['align | bionj', 'search | sim2ali | bionj', 'align | nj']],
    ['sequences', 'alignment', ['align', 'search | sim2ali']],
    ['names', 'hits', ['search', 'itersearch']],
    ['hits', 'profile', ['sim2ali | hmmbuild']],
    ['hits', 'table', ['m8']],
    ['profile', 'tree', ['hmmsearch | sim2ali | bionj']],
    ['tree', 'alignment', ['clustal']],
    ['sequences', 'structures', ['closest']],
    ['structures', 'tree', ['structalign | bionj']],
    ['structures', 'table', ['dssp | table']],
  ])('from %s to %s begins with the usual ways', (have, gives, first) => {
    expect(macros(have, { gives }).slice(0, first.length)).toEqual(first);
  });

  it('leads to a topic, or to words', () => {
    expect(macros('sequences', { topic: 'secondary' })[0]).toBe('ssnet');
    expect(macros('sequences', { topic: '3D' })[0]).toBe('closest | dssp');
    expect(macros('names', { topic: '3D' })[0]).toBe('dssp');
    expect(macros('hits', { words: 'logo' })[0]).toBe('sim2ali | logo');
  });

  it('finds nothing where there is no way', () => {
    expect(macros('table', { gives: 'tree' })).toEqual([]);
  });

  it('proposes only distinct macros that pass the check and give what was asked for', () => {
    const wishes = [
      ...KINDS.map((gives) => ({ gives })),
      ...allTopics().map(({ title }) => ({ gives: undefined, topic: title })),
    ];
    for (const input of KINDS) {
      for (const wanted of wishes) {
        const found = macros(input, wanted);
        expect(new Set(found).size).toBe(found.length);
        for (const macro of found) {
          const { faults, gives } = checkMacro(macro, { input });
          expect(faults, macro).toEqual([]);
          const printed = wanted.gives === 'table' || wanted.gives === 'names';
          if (wanted.gives && gives && !printed && !macro.endsWith('fasta')) {
            expect(gives, `${input}: ${macro}`).toBe(wanted.gives);
          }
        }
      }
    }
  });
});
