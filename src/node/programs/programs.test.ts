import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../../../test/cli';
import { GLOBINS, run } from '../../../test/run';
import { isInstalled } from '../../../test/server';
import { readInput } from '../../core/formats/read';
import { sequencesData } from '../../core/model/data';
import { argumentFault, buildArguments } from './arguments';
import { readDescriptor } from './descriptor';
import { addPrograms, findPrograms } from './programs';
import { Placeholders } from './placeholders';

const MAFFT = parse(readFileSync('programs/mafft.yaml', 'utf8'));
const TEXT = { type: 'text', label: 'Text', help: 'Any.' };
const described = (changes) => readDescriptor(JSON.stringify({ ...MAFFT, ...changes }), 'x.yaml');

describe('a descriptor', () => {
  it.each([
    [{ version: 2 }, 'At version: This Patina reads version 1'],
    [{ comand: 'x' }, 'At comand'],
    [{ options: {}, arguments: ['$nothing'] }, '$nothing names no option'],
    [{ arguments: ['$strategy'] }, 'No argument uses $op'],
    [{ arguments: ['-x$strategy'] }, 'stands for whole arguments'],
    [{ options: { t: TEXT }, arguments: ['--$t'] }, 'could spell any flag'],
    [{ options: { remote: TEXT }, arguments: ['$remote'] }, 'cannot be called remote'],
    [{ input: { kind: 'tree', format: 'fasta' } }, 'The kind tree is written as'],
    [{ output: { kind: 'tree', format: 'nexus' } }, 'not as nexus'],
  ])('is refused with %j', (changes, reason) => {
    expect(() => described(changes)).toThrow(reason);
  });

  it('is read as docs/server.md shows it', () => {
    const [, yaml] = /```yaml\n([^`]*)```/.exec(readFileSync('docs/server.md', 'utf8'))!;
    const values = { input: 'in', output: 'out', threads: 1, full: true };
    expect(buildArguments(readDescriptor(yaml, 'docs'), values).join(' ')).toBe(
      '-i in -o out --outfmt=clu --threads=1 --full',
    );
  });

  it('leaves out a group whose option has no value', () => {
    expect(buildArguments(described({}), { strategy: 'linsi', ep: 0, input: 'in' }).join(' ')).toBe(
      '--localpair --maxiterate 1000 --ep 0 --anysymbol --inputorder in',
    );
  });

  it('passes any text as one argument that is no flag, or refuses it', () => {
    const descriptor = described({
      options: { a: TEXT, b: TEXT },
      arguments: ['$a', '--b=${b}$$'],
    });
    const text = fc.string({ minLength: 1, unit: fc.constantFrom(...'-@$&{}ab \n;\'"`|\\') });
    fc.assert(
      fc.property(text, text, (a, b) => {
        if (argumentFault(descriptor, { a, b })) expect(a.trim()).toMatch(/^[-@]/);
        else {
          expect(buildArguments(descriptor, { a, b })).toEqual([a, `--b=${b}$`]);
          expect(a).not.toMatch(/^[-@]/);
        }
      }),
    );
  });
});

describe('placeholder names', () => {
  const sequences = ['a(1)', 'b', 'b'].map((id, i) => ({
    id,
    key: `key${i}`,
    metadata: { plate: `00${i}` },
    description: `no. ${i}`,
    residues: 'MKV',
    tracks: { 'x.ss': 'HEC' },
  }));
  function restored(text, given = sequencesData(sequences)) {
    const warnings = [];
    const placeholders = new Placeholders('It', (message) => warnings.push(message));
    const hidden = placeholders.hide(given);
    expect(hidden.labels ?? hidden.sequences.map(({ id }) => id)).toEqual([
      'ptn_1',
      'ptn_2',
      'ptn_3',
    ]);
    return { ...placeholders.restore(readInput(text).parts[0], given), warnings };
  }

  it('are put back in a tree, with the sequences', () => {
    const tree = restored('(ptn_3:1,(ptn_1:1,ptn_2:1):1);');
    const leaves = tree.nodes.filter(({ name }) => name);
    expect(
      leaves.map(({ name, sequence }) => [name, tree.sequences[sequence].description]),
    ).toEqual([
      ['b', 'no. 2'],
      ['a(1)', 'no. 0'],
      ['b', 'no. 1'],
    ]);
  });

  it('are put back in a tree that was built from a matrix', () => {
    const matrix = { kind: 'matrix', labels: sequences.map(({ id }) => id), sequences };
    const tree = restored('(ptn_3:1,(ptn_1:1,ptn_2:1):1);', matrix);
    expect(tree.sequences).toEqual([sequences[2], sequences[0], sequences[1]]);
  });

  it('are put back in a segment', () => {
    expect(restored('>ptn_3/2-3\nKV\n').sequences).toMatchObject([
      { id: 'b/2-3', key: 'key2', metadata: { plate: '002' }, start: 2, tracks: { 'x.ss': 'EC' } },
    ]);
  });

  it('tell of what the program changed or left out', () => {
    expect(restored('>ptn_3\nMKV\n>ptn_1\nMXV\n')).toEqual({
      kind: 'sequences',
      sequences: [sequences[2], { ...sequences[0], tracks: undefined, residues: 'MXV' }],
      warnings: [expect.stringContaining('changed the residues of a(1)'), 'It left out b.'],
    });
  });
});

describe('the shipped descriptors', () => {
  const records = GLOBINS.split(/^(?=>)/m);
  const some = records.filter((_, i) => i % 9 === 0).join('');
  const folder = scratchFolder();
  function native(command, args, files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const env = { ...process.env, BLAST_USAGE_REPORT: 'false' };
    return execFileSync(command, args.split(' '), {
      cwd: folder,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    });
  }
  const wrap = (name) => addPrograms('lab', findPrograms([name]), { folder, threads: 1 });

  it.skipIf(!isInstalled('mafft'))(
    'give MAFFT’s alignment, with names and tracks intact',
    async () => {
      wrap('mafft');
      const odd = some.replace(/^>\S+/gm, '>same|name:(x),é').replace('VLS', 'ULO');
      const { value, steps, provenance } = await run('hydropathy | lab:mafft', odd);
      expect(value.sequences).toEqual(steps[0].value.sequences);
      expect(value.sequences[0].tracks).toBeDefined();
      const direct = native('mafft', '--auto --anysymbol in.fa', {
        'in.fa': some.replace('VLS', 'ULO'),
      });
      expect(value.rows).toEqual(readInput(direct).parts[0].rows);
      expect(provenance.method).toMatch(/^MAFFT 7\.\d+$/);
    },
  );

  it.skipIf(!isInstalled('blastp'))(
    'give the hits that BLAST finds in a formatted database',
    async () => {
      wrap('blastp');
      const queries = `>none\nPPPPPPPPPPPP\n${some}`;
      const { text, value } = await run('lab:blastp -d all -evalue 1e-5', queries, {
        sources: { all: GLOBINS },
      });
      native('makeblastdb', '-in all.fa -dbtype prot', { 'all.fa': GLOBINS, 'q.fa': queries });
      const direct = native('blastp', '-query q.fa -db all.fa -evalue 1e-5 -outfmt 6', {});
      const figures = (table) =>
        table
          .trim()
          .split('\n')
          .map((line) => line.split('\t'))
          .map((cells) => `${cells.slice(0, 10)} ${Number(cells[10]).toPrecision(3)}`)
          .sort();
      expect(figures(text)).toEqual(figures(direct));
      expect(value.queries).toEqual(readInput(queries).parts[0].sequences);
      expect(value.subjects.every(({ residues }) => residues.length > 100)).toBe(true);
    },
  );

  it.skipIf(!isInstalled('hmmsearch'))('give HMMER’s domains', async () => {
    wrap('hmmsearch');
    const hmm = (await run('hmmbuild', some)).text;
    const { value, warnings } = await run('lab:hmmsearch -d all', hmm, {
      sources: { all: GLOBINS },
    });
    native('hmmsearch', '--domtblout table p.hmm all.fa', { 'p.hmm': hmm, 'all.fa': GLOBINS });
    const [direct] = readInput(readFileSync(join(folder, 'table'), 'utf8')).parts;
    const figures = ({ hits, subjects }) =>
      hits
        .map((hit) => [subjects[hit.subject].id, hit.bits, hit.evalue, hit.subjectStart].join())
        .sort();
    expect(figures(value)).toEqual(figures(direct));
    expect(value.hits.length).toBeGreaterThan(40);
    expect(warnings).toEqual([]);
  });
});
