import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { starterPath } from './structures';

/** A starter's PDB text, with each atom's line changed, or dropped where `edit` gives nothing. */
export function editAtoms(
  code: string,
  edit: (line: string, atom: { name: string; number: number }) => string | false,
): string {
  return gunzipSync(readFileSync(starterPath(code)))
    .toString()
    .replace(/^(ATOM|HETATM).*\n/gm, (line) => {
      return (
        edit(line, { name: line.slice(12, 16).trim(), number: Number(line.slice(22, 26)) }) || ''
      );
    });
}
