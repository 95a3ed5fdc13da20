import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Case {
  name: string;
  /** The reference and, where the input is more than its sequences, the input. */
  files: string[];
  /** Upper case marks the core columns. */
  reference: string[];
  residues: number;
}

/** The larger BAliBASE cases are not in the benchmark. */
export const MOST_BALIBASE_RESIDUES = 8000;

export function readRows(path: string): string[] {
  return readFileSync(path, 'utf8')
    .split(/^>.*\n/m)
    .slice(1)
    .map((record) => record.replace(/\s/g, ''));
}

/** In sorted order. */
export function readCases(folder: string): Case[] {
  const references = readdirSync(folder).filter((file) => file.endsWith('.ref.fa'));
  return references.sort().map((file) => {
    const files = [file, file.replace('.ref.', '.in.')]
      .map((name) => join(folder, name))
      .filter(existsSync);
    const residues = readRows(files[files.length - 1])
      .join('')
      .replaceAll('-', '').length;
    return { name: file.replace('.ref.fa', ''), files, reference: readRows(files[0]), residues };
  });
}

/** Every other case may be trained and tuned on; the rest are held out. */
export function halves(cases: readonly Case[]): { tuning: Case[]; heldOut: Case[] } {
  const isTuning = (index: number): boolean => index % 2 === 0 && index + 1 < cases.length;
  return {
    tuning: cases.filter((_, index) => isTuning(index)),
    heldOut: cases.filter((_, index) => !isTuning(index)),
  };
}
