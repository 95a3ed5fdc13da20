/** Ways into a built Patina, old or new, that use only what it promises to its users. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';

export const FIXTURES = 'test/compatibility/fixtures/release-1';

export function readFixture(name: string) {
  const bytes = readFileSync(join(FIXTURES, name));
  return String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'patina-release-'));

type Environment = Record<string, string>;

/** `root` is a folder with `package.json`, in which `npm run build` has run. */
export function openRelease(root: string) {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const command = resolve(root, manifest.bin.patina);
  const home = scratchFolder();
  const environment = (env: Environment) => ({
    ...process.env,
    PATINA_OFFLINE: '1',
    PATINA_HOME: home,
    XDG_DATA_HOME: home,
    ...env,
  });
  const node = async (args: string[], env: Environment, cwd?: string) => {
    const options = { env: environment(env), cwd, maxBuffer: 1e8 };
    return (await promisify(execFile)(process.execPath, args, options)).stdout;
  };

  return {
    root: resolve(root),
    types: resolve(root, manifest.exports['.'].types),
    exportPaths: Object.keys(manifest.exports),
    api: () => import(pathToFileURL(resolve(root, manifest.exports['.'].default)).href),

    /** Gives standard output, and fails unless the exit status is 0. */
    patina: (args: string[], env: Environment = {}, cwd?: string) =>
      node([command, ...args], env, cwd),

    /** Starts `patina serve` or `patina open` on a free port of loopback. */
    async listen(args: string[], env: Environment = {}) {
      const child = spawn(process.execPath, [command, ...args, '--port', '0'], {
        env: environment(env),
        stdio: ['ignore', 'pipe', 'ignore'],
      });
      const ended = once(child, 'exit');
      const [printed] = await Promise.race([once(child.stdout, 'data'), ended.then(() => [])]);
      if (!printed) throw new Error(`patina ${args.join(' ')} did not start.`);
      const stop = async () => void (child.kill() && (await ended));
      return { address: String(printed).trim().replace(/\/$/, ''), stop };
    },

    /** Copies a program to a folder where `import … from 'patina'` finds this release. */
    install(program: string) {
      const folder = scratchFolder();
      mkdirSync(join(folder, 'node_modules'));
      symlinkSync(resolve(root), join(folder, 'node_modules/patina'));
      const path = join(folder, basename(program));
      copyFileSync(program, path);
      return { path, run: (...args: string[]) => node([path, ...args], {}) };
    },
  };
}

export type Release = ReturnType<typeof openRelease>;

/** A small, real value of each kind, computed by the release itself. */
export async function valueOfEachKind(release: Release) {
  const { read, run } = await release.api();
  const samples = `${FIXTURES}/samples.csv`;
  const macros = {
    sequences: 'seg, protparam',
    alignment: 'align',
    hits: `search -d ${samples}`,
    graph: 'edges -p 30',
    matrix: 'align | matrix',
    tree: 'align | bionj -bootstrap 10',
    profile: 'align | hmmbuild',
    structures: 'dssp',
    table: 'dotplot',
    files: 'dataset -not_filter_methods -min_length 10',
  };
  const values = {
    text: { kind: 'text', text: 'A note.\n', mediaType: 'text/plain' },
    names: read('1ubiA\nP69905/2-40\n').parts[0],
  };
  for (const [kind, macro] of Object.entries(macros)) {
    const file = ['structures', 'files'].includes(kind) ? `${FIXTURES}/peptide.pdb` : samples;
    const result = await run(macro, { file }, { threads: 1, out: scratchFolder() });
    const { value, sides } = result.steps.at(-1);
    values[kind] = [value, ...sides.map((side) => side.value)].find((one) => one.kind === kind);
    if (!values[kind]) throw new Error(`${macro} gave no ${kind}.`);
  }
  // The arrays lie on the disk, and JSON would hold only their paths.
  values.files.files = values.files.files.filter(({ content }) => ArrayBuffer.isView(content));
  return values;
}
