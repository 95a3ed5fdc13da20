import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { allTools } from '../src/core/tools/registry';
import { scratchFolder } from './cli';
import { findCodeBlocks, PLUGIN } from './docs';
import { openWorkbench, output, SLOW } from './programs';
import { GLOBINS } from './run';

const NPM = ['npm', '--no-audit', '--no-fund', '--no-update-notifier'];
const root = scratchFolder();
afterAll(() => rmSync(root, { recursive: true }));

function folder(name: string) {
  mkdirSync(join(root, name));
  return join(root, name);
}

async function install(name: string, ...source: string[]) {
  const cwd = folder(name);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  await output([...NPM, 'install', ...source], { cwd });
  return cwd;
}

async function expectToRun(project: string) {
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
    'patina',
  ]);
  const [one, all] = [join(project, 'one.fa'), join(project, 'globins.fa')];
  writeFileSync(all, GLOBINS);
  writeFileSync(one, GLOBINS.split(/^(?=>)/m)[0]);
  const cwd = folder(`empty-${project.length}`);
  const run = (...words: string[]) =>
    output([join(project, 'node_modules/.bin/patina'), 'run', ...words], { cwd });
  expect((await run('leaf -p 70 | align | bionj | newick', all)).split(',')).toHaveLength(12);
  expect(await run('psipred | table', one)).toMatch(/^id\tposition\tresidue\tssnet\.ss\t.*\tH\t/s);
  expect(await run('search -d pdb_seq', one)).toMatch(/^\S+\t\d\w{4}\t/);
}

/** Sends a path and headers as they are, which `fetch` would tidy. */
function ask(address: string, path: string, headers = {}, body?: string) {
  const { port } = new URL(address);
  const options = { host: '127.0.0.1', port, path, headers, method: body ? 'POST' : 'GET' };
  return new Promise<{ status?: number; text: string }>((answer, fail) => {
    request(options, async (reply) => answer({ status: reply.statusCode, text: await text(reply) }))
      .on('error', fail)
      .end(body);
  });
}

// `npm run build` comes first.
describe('the package, installed from npm pack', () => {
  let cwd: string;
  let patina: string;

  beforeAll(async () => {
    const packed = await output([...NPM, 'pack', '--ignore-scripts', '--pack-destination', root]);
    cwd = await install('packed', '--offline', join(root, packed.trim()));
    patina = join(cwd, 'node_modules/.bin/patina');
    copyFileSync('public/examples/globins45.fa', join(cwd, 'globins.fa'));
    writeFileSync(join(cwd, 'plugin.mjs'), PLUGIN);
  });

  const examples = findCodeBlocks('js').filter((code) => code !== PLUGIN);
  const node = (code: string) =>
    output([process.execPath, '--input-type=module', '-e', code], { cwd });

  it('brings no other package, and runs macros from an empty folder', () => expectToRun(cwd));

  it.each(examples)('runs example %# of docs/api.md', async (code) => {
    const expected = code.match(/(?<=\/\/ → ).*/g)!;
    expect((await node(code)).trimEnd().split('\n')).toEqual(expected);
  });

  it('runs the commands of docs/api.md', async () => {
    const env = { ...process.env, PATH: `${join(patina, '..')}:${process.env.PATH}` };
    const printed = await output(['sh', '-ec', findCodeBlocks('sh').join('\n')], { cwd, env });
    expect(printed).toMatch(/^ncoils .*^align \| bionj +# .*^<svg .*^my_bars: Lengths/ms);
    expect(printed.match(/<rect /g)).toHaveLength(12);
  });

  it('exports just what docs/api.md lists', async () => {
    const names = await node(`console.log(Object.keys(await import('patina')).join(' '))`);
    const [table] = /^\| Export .*?\n\n/ms.exec(readFileSync('docs/api.md', 'utf8'))!;
    const listed = table.match(/^\|[^|]*/gm)!.flatMap((cell) => cell.match(/(?<=`)\w+/g) ?? []);
    expect(names.trim().split(' ')).toEqual(listed.sort());
  });

  it('has types under which the examples, and no misuse, pass a strict check', async () => {
    const misuse = `import { run } from 'patina';\n// @ts-expect-error\n(await run('', '')).values[0].rows;`;
    const files = [...examples, misuse].map((code, i) => {
      writeFileSync(join(cwd, `example${i}.ts`), code);
      return `example${i}.ts`;
    });
    const strict = '--strict --noEmit --module nodenext --lib es2022,dom --skipDefaultLibCheck';
    const tsc = [
      process.execPath,
      resolve('node_modules/typescript/bin/tsc'),
      ...strict.split(' '),
    ];
    expect(await output([...tsc, ...files], { cwd })).toBe('');
  });

  it('serves the workbench, to its own page only, and nothing beside it', async ({
    onTestFinished,
  }) => {
    const { address, stop } = await openWorkbench([patina, 'open', '--plugin', 'plugin.mjs'], cwd);
    onTestFinished(stop);
    expect((await ask(address, '/')).text).toContain('<title>Patina');
    expect((await ask(address, '/libraries/README.md')).status).toBe(200);
    expect(JSON.parse((await ask(address, '/settings.json')).text)).toEqual({
      offline: true,
      addresses: {},
      viewers: [{ name: 'my_bars', title: 'Lengths', kinds: ['sequences'] }],
    });
    for (const path of [
      '/../package.json',
      '/%2e%2e/package.json',
      '/..%2fpackage.json',
      '/..\\package.json',
    ]) {
      expect((await ask(address, path)).status, path).toBeOneOf([400, 404]);
    }
    for (const headers of [{ host: 'localhost.example' }, { origin: 'http://site.example' }]) {
      expect((await ask(address, '/', headers)).status).toBe(403);
    }
    expect((await ask(address, '/viewers/my_bars', {}, '{ "kind": "sequences"')).status).toBe(400);
    const again = output([patina, 'open', '--port', new URL(address).port]);
    await expect(again).rejects.toThrow(/is in use/);
  });

  it.runIf(SLOW)('runs the example of every tool', { timeout: 900_000 }, async () => {
    const some = GLOBINS.split(/^(?=>)/m)
      .filter((_, i) => i % 6 === 0)
      .join('');
    const runs = allTools()
      .filter(({ example }) => !example.includes('-remote'))
      .map(({ example, exampleInput = some }) => [example, exampleInput]);
    for (const [name, file] of [
      ['pfam', 'fn3.hmm.gz'],
      ['prosite', 'prosite.dat'],
    ]) {
      await output([
        patina,
        'library',
        'import',
        `src/core/tools/motifs/fixtures/${file}`,
        '--name',
        name,
      ]);
    }
    const printed = await node(`
      import { run } from 'patina';
      process.chdir('node_modules/patina');
      for (const [macro, input] of ${JSON.stringify(runs)}) {
        await run(macro, input, { threads: 1 }).catch((error) => console.log(macro, error.message));
      }`);
    expect(printed).toBe('');
  });
});

it.runIf(SLOW)('the package installs from a git URL', { timeout: 1_800_000 }, async () => {
  const commit = (await output(['git', 'rev-parse', 'HEAD'])).trim();
  await expectToRun(await install('from-git', `git+file://${resolve('.')}#${commit}`));
});
