/** The files of the Debian packages that the starter libraries are made of. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const PACKAGES = [
  'emboss-test',
  'mmseqs2-examples',
  'python-biopython-doc',
  'theseus-examples',
  'tm-align',
  'python3-prody-tests',
  'pymol-data',
  'r-cran-bio3d',
];

const root = mkdtempSync(join(tmpdir(), 'patina-starters-'));
process.on('exit', () => rmSync(root, { recursive: true }));
execFileSync('apt-get', ['download', ...PACKAGES], { cwd: root, stdio: 'inherit' });
for (const file of readdirSync(root)) execFileSync('dpkg', ['-x', file, '.'], { cwd: root });
const PATHS = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();

export function files(pattern: RegExp): { name: string; text: string }[] {
  const paths = PATHS.filter((path) => pattern.test(path));
  if (!paths.length) throw new Error(`No file matches ${pattern}.`);
  return paths.map((path) => {
    const bytes = readFileSync(join(root, path));
    return { name: basename(path), text: String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes) };
  });
}
