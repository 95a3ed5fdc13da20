import 'fake-indexeddb/auto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/cli';
import { GLOBINS, SAMPLES } from '../../../test/run';
import { readInput } from '../../core/formats/read';
import { Cancelled, InputError } from '../../core/model/errors';
import { codesAt, decode } from '../../core/model/residues';
import { browserByteStore } from '../../browser/byteStore';
import { nodeHost, nodeResources } from '../../node/resources';
import { nodeByteStore } from '../../node/byteStore';
import { memoryByteStore, putJson } from '../byteStore';
import { listManifests, removeLibrary, sweep } from './catalog';
import { importLibrary } from './importer';
import { inflated } from '../inflate';
import { hashName } from './nameIndex';
import { StoredLibrary } from './stored';

async function* inPieces(content, size = 50_000) {
  const bytes = Buffer.from(content);
  for (let from = 0; from < bytes.length; from += size) yield bytes.subarray(from, from + size);
}

async function add(byteStore, content, options = {}, progress = () => {}) {
  const source = { origin: 'mine.fa.gz', stream: inPieces(content), size: content.length };
  const { manifest, warnings } = await importLibrary(byteStore, source, options, progress);
  return Object.assign(new StoredLibrary(byteStore, manifest), { warnings });
}

async function inflate(bytes, size) {
  const pieces = [];
  for await (const piece of inflated(inPieces(bytes, size))) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

const makeResidues = (i) => 'ACDEFGHIKLMNPQRSTVWY'.repeat(26).slice(i % 20, 480 + (i % 37));
const LARGE = Array.from(
  { length: 5000 },
  (_, i) => `>sp|Q${i}|N${i}_HUMAN Protéine ${i}\n${makeResidues(i)}\n`,
).join('');

let databases = 0;
describe.each([
  ['files', () => nodeByteStore(scratchFolder())],
  ['IndexedDB', () => browserByteStore(`test${databases++}`)],
])('a library in %s', (_, newStore) => {
  it('gives back every record, by chunk, by index and by name', async () => {
    const library = await add(newStore(), gzipSync(LARGE));
    expect(library.info).toMatchObject({ name: 'mine', sequences: 5000 });
    expect(library.chunkCount).toBe(3);
    const all = [];
    for (let i = 0; i < library.chunkCount; i++) {
      const chunk = await library.chunk(i);
      expect(chunk.first).toBe(all.length);
      for (let j = 1; j < chunk.offsets.length; j++) all.push(decode(codesAt(chunk, j - 1)));
    }
    expect(all).toEqual(Array.from({ length: 5000 }, (_, i) => makeResidues(i)));
    const read = readInput(LARGE).parts[0].sequences;
    expect(await library.sequences([4999, 0, 2500, 0])).toEqual(
      [4999, 0, 2500, 0].map((i) => read[i]),
    );
    const named = await library.sequencesNamed(['q17', 'N4000_human', 'sp|Q3|N3_HUMAN', 'Q9999']);
    expect(named).toEqual([read[3], read[17], read[4000]]);
  });

  it('is left as it was by a cancelled import, a cut file or a full disk', async () => {
    const byteStore = newStore();
    const old = await add(byteStore, GLOBINS);
    const cancel = (fraction) => {
      if (fraction > 0.9) throw new Cancelled();
    };
    let room = 3;
    const filling = {
      ...byteStore,
      put: (key, bytes) =>
        room-- ? byteStore.put(key, bytes) : Promise.reject(new InputError('Full.', '')),
    };
    await expect(add(byteStore, LARGE, { replace: true }, cancel)).rejects.toThrow('Cancelled');
    await expect(
      add(byteStore, gzipSync(LARGE).subarray(0, -300), { replace: true }),
    ).rejects.toThrow('cut short');
    await expect(add(filling, LARGE, { replace: true })).rejects.toThrow('Full');
    await expect(add(byteStore, LARGE)).rejects.toThrow('already a library called mine');
    expect(await listManifests(byteStore)).toEqual([old.manifest]);
    expect(await byteStore.list('parts')).toEqual([old.manifest.folder]);
    expect((await old.sequences([44]))[0].id).toBe('HBB2_TRICR');
  });

  it('frees its parts when it is replaced or removed, and those of a dead import', async () => {
    const byteStore = newStore();
    const old = await add(byteStore, GLOBINS);
    const fresh = await add(byteStore, '>a\nMKV\n', { replace: true });
    await byteStore.put('parts/1-1-gone/codes-0', new Uint8Array(8));
    await byteStore.claim(async (running) => {
      await byteStore.put(`parts/${running}/codes-0`, new Uint8Array(8));
      await sweep(byteStore);
      expect((await byteStore.list('parts')).sort()).toEqual(
        [fresh.manifest.folder, running].sort(),
      );
      await byteStore.remove(`parts/${running}`);
    });
    await expect(old.chunk(0)).rejects.toThrow('missing or damaged');
    expect(await removeLibrary(byteStore, 'MINE')).toBe(true);
    expect([await byteStore.list('parts'), await byteStore.list('catalog')]).toEqual([[], []]);
  });
});

describe('gzip', () => {
  it('inflates any members, however the stream is cut', async () => {
    const members = fc.array(fc.string({ maxLength: 300 }), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(
        members,
        fc.integer({ min: 1, max: 400 }),
        fc.nat(9),
        async (texts, size, level) => {
          const bytes = Buffer.concat(texts.map((text) => gzipSync(text, { level })));
          expect(await inflate(bytes, size)).toBe(texts.join(''));
        },
      ),
    );
  });

  it('notices a changed byte and a cut at any place', async () => {
    const first = gzipSync(GLOBINS.slice(0, 200), { level: 0 });
    const bytes = Buffer.concat([first, gzipSync(GLOBINS.slice(200, 400))]);
    for (let end = 2; end < bytes.length; end++) {
      if (end !== first.length)
        await expect(inflate(bytes.subarray(0, end), 64)).rejects.toThrow('cut short');
    }
    bytes[100] ^= 1;
    await expect(inflate(bytes, 64)).rejects.toThrow('damaged');
  });
});

describe('an import', () => {
  it('keeps the columns of a table as metadata, and gives the keys that reading it gives', async () => {
    const table = `${SAMPLES}${SAMPLES.split('\n')[1]}\n`;
    const library = await add(memoryByteStore(), table);
    const [{ sequences }] = await library.load(() => {});
    expect(sequences).toEqual(readInput(table).parts[0].sequences);
    expect(sequences[0].metadata).toEqual({ ph: '3.10', plate: '007' });
    expect(new Set(sequences.map(({ key }) => key)).size).toBe(4);
    expect(await library.sequencesNamed(['same'])).toEqual([0, 1, 3].map((i) => sequences[i]));
  });

  it('names PDB chains as Patina does, and says what it leaves out', async () => {
    const text =
      '>1rei_A mol:protein length:4  REI\r\nDIQM\r\n>1bna_A mol:na length:4  DNA\r\nCGCG\r\n';
    const library = await add(memoryByteStore(), text);
    expect(await library.sequencesNamed(['1REI'])).toMatchObject([
      { id: '1reiA', description: 'REI', accession: '1rei', database: 'pdb', residues: 'DIQM' },
    ]);
    expect(library.warnings).toEqual(['Left out 1 chain of DNA or RNA.']);
  });

  it.each([
    ['<!DOCTYPE html><p>Sign in', 'is a web page'],
    ['', 'it is empty'],
    ['hello', 'starts with “hello”'],
    ['HMMER3/f [3.3]\nNAME  x\n', 'is incomplete'],
  ])('refuses %j', (text, message) =>
    expect(add(memoryByteStore(), text)).rejects.toThrow(message),
  );

  it.each(['../up', 'O7', ''])('refuses the name %j', (name) =>
    expect(add(memoryByteStore(), GLOBINS, { name })).rejects.toThrow('cannot be called'),
  );
});

describe('the stored format', () => {
  it('opens a library as version 1 wrote it, and refuses a later one', async () => {
    const byteStore = memoryByteStore();
    const part = (hex) => new Uint8Array(Buffer.from(hex, 'hex'));
    await byteStore.put('parts/f/codes-0', part('0100000000000000030000000c0b13'));
    await byteStore.put(
      'parts/f/headers-0',
      part('010000000000000009000000' + Buffer.from('["a","b"]').toString('hex')),
    );
    const manifest = {
      version: 1,
      name: 'x',
      content: 'sequences',
      records: 1,
      folder: 'f',
      firsts: [0],
    };
    await putJson(byteStore, 'catalog/x', manifest);
    const [found] = await listManifests(byteStore);
    expect(await new StoredLibrary(byteStore, found).sequences([0])).toMatchObject([
      { id: 'a', description: 'b', residues: 'MKV' },
    ]);
    expect(hashName('egf_human')).toBe(-34752483);
    expect(() => new StoredLibrary(byteStore, { ...found, version: 2 })).toThrow('later release');
  });
});

describe('the starter libraries', () => {
  it.each([
    ['swissprot', ['HBB_HUMAN', 'CYC_PANTR']],
    ['pdb_seq', ['2hhbB', '1cihA']],
  ])('%s holds globins and cytochromes c, and says that it is a sample', async (name, names) => {
    const library = await nodeResources().library(name);
    expect(await library.sequencesNamed(names)).toHaveLength(2);
    expect(library.info.sampleNotice).toContain(`patina library import ${name}`);
  });

  it('give way to an import of the same name', async () => {
    const { byteStore } = nodeHost();
    await add(byteStore, GLOBINS, { name: 'SwissProt', release: '2026_04' });
    expect((await nodeResources().library('swissprot')).info).toEqual({
      name: 'swissprot',
      release: '2026_04',
      sequences: 45,
      residues: 6519,
    });
    await removeLibrary(byteStore, 'swissprot');
  });
});
