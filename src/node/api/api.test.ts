import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../../test/cli';
import { SAMPLES } from '../../../test/run';
import { read, registerTool, registerViewer, run, write } from '.';

const TWO = '>a\nMKTAYIAKQRQISFVKSHFSRQ\n>b\nMKTAYIAKQRBSFVKSHFSRQ\n';
const ONE_THREAD = { threads: 1 };
const tool = (name: string, rest = {}) =>
  registerTool({
    name,
    summary: 'A test',
    takes: ['sequences'],
    gives: 'same',
    run: (value) => ({ value, method: 'Nothing' }),
    ...rest,
  });

describe('run', () => {
  it('merges the last stage, keeps the warnings of reading, and writes a folder', async () => {
    const out = scratchFolder();
    onTestFinished(() => rmSync(out, { recursive: true }));
    const { values, warnings } = await run('seg, xnu', Buffer.from(TWO), { threads: 1, out });
    expect(values.map(({ sequences }) => Object.keys(sequences[0].tracks))).toEqual([
      ['seg.mask', 'xnu.mask'],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^input: .*B in b/)]);
    expect(readdirSync(out)).toEqual(['1-seg', '2-xnu', 'methods.txt']);
  });

  it.each([
    ['seg', [], /no input/],
    ['seg', undefined, /needs a kind/],
    ['seg', { kind: 'sequences', sequences: [{ id: 'a' }] }, /value\.sequences\.0/],
    ['seg', { file: 'absent.fa' }, /no such file/],
    ['filter -min 99 | seg', TWO, /No sequence/],
  ])('refuses %s on %j', async (macro, input, message) => {
    await expect(run(macro, input, ONE_THREAD)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

describe('a program written before there were keys and metadata', () => {
  it('finds a table’s columns among the properties, wherever it gets a value', async () => {
    const seen = [];
    tool('my_spy', {
      run(value) {
        seen.push(value);
        return { value, method: '', sides: [{ name: 'Side.fa', value }] };
      },
    });
    registerViewer({
      name: 'my_eye',
      title: '',
      kinds: ['sequences'],
      render: (value) => `${seen.push(value)}`,
    });
    const { values, steps } = await run('my_spy', SAMPLES, ONE_THREAD);
    await run('my_eye', SAMPLES, ONE_THREAD);
    const [first] = read(SAMPLES).parts;
    expect(first.sequences[1]).toMatchObject({
      metadata: { ph: '7', plate: '1e5' },
      properties: { ph: 7, plate: '1e5' },
    });
    expect([...seen, ...values, steps[0].value, steps[0].sides[0].value]).toEqual(
      Array(5).fill(first),
    );
    expect(write(first, 'summary').text.split('\n')[0]).toBe('id\tlength\tph\tplate');
  });

  it('has its own properties kept as metadata, which survives a change of the residues', async () => {
    const sequences = [
      { id: 'a', description: '', residues: 'MKTAYIAKQR', properties: { year: 2020 } },
    ];
    const { text } = await run(
      'align | trim | summary',
      { kind: 'sequences', sequences: [...sequences, ...sequences] },
      ONE_THREAD,
    );
    expect(text).toBe('id\tlength\tyear\na\t10\t2020\na\t10\t2020\n');
  });

  it('may make several records by copying one', async () => {
    tool('my_copies', {
      run: ({ kind, sequences: [first] }) => ({
        value: { kind, sequences: ['x', 'y'].map((id) => ({ ...first, id })) },
        method: '',
      }),
    });
    const [{ sequences }] = (await run('my_copies | seg, xnu', TWO, ONE_THREAD)).values;
    expect(sequences.map(({ id }) => id)).toEqual(['x', 'y']);
    expect(sequences[0].key).not.toBe(sequences[1].key);
  });
});

it('write names the formats that would do', () => {
  const [value] = read(TWO).parts;
  expect(() => write(value, 'newick')).toThrow(
    expect.objectContaining({ hint: expect.stringContaining('fasta') }),
  );
});

describe('a tool of one’s own', () => {
  it.each([
    ['leaf', {}, /name of a tool/],
    ['phylogeny', {}, /standard macro/],
    ['lab:tool', {}, /start with a letter/],
    ['My_tool', {}, /lower case/],
    ['my_kind', { takes: ['proteins'] }, /takes\.0/],
    ['my_option', { options: { n: { type: 'integer' } } }, /options\.n\.label/],
  ])('is refused as %s', (name, rest, message) => {
    expect(() => tool(name, rest)).toThrow(message);
  });

  it.each([
    ['my_throw', () => JSON.parse('{'), /SyntaxError/],
    ['my_bare', (value) => value, /method/],
    ['my_text', () => ({ value: { kind: 'names', names: [] }, method: '' }), /declared to give/],
    ['my_side', (value) => ({ value, method: '', sides: [{ name: '../x', value }] }), /sides/],
  ])('%s fails its step, and is named for it', async (name, faulty, message) => {
    tool(name, { run: faulty });
    await expect(run(name, TWO, ONE_THREAD)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      place: { source: name },
    });
  });

  it('stays on this thread under a signal, and stops where it reports progress', async () => {
    const stop = new AbortController();
    tool('my_long', {
      run(_input, _options, { progress }) {
        stop.abort();
        for (;;) progress(0);
      },
    });
    await expect(run('my_long', TWO, { signal: stop.signal })).rejects.toThrow(/aborted/);
  });
});

it('a viewer gets its kind by conversion, and prints its document', async () => {
  registerViewer({
    name: 'my_rows',
    title: 'Rows',
    kinds: ['alignment'],
    render: ({ rows }) => `<p>${rows.length}`,
  });
  const { values } = await run('my_rows', TWO, ONE_THREAD);
  expect(values).toEqual([{ kind: 'text', text: '<p>2', mediaType: 'text/html' }]);
});
