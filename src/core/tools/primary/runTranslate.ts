import { GENETIC_CODES } from '../../methods/translation/geneticCodes';
import {
  toBases,
  codonTable,
  holdsProteinLetters,
  reverseComplement,
  translateFrame,
} from '../../methods/translation/translate';
import type { RunContext } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { inheritIdentity } from '../../model/identity';
import type { ToolResult } from '../../model/output';
import { decode, encode } from '../../model/residues';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

interface Options {
  frame: string;
  transltable: string;
  orfs?: number;
}

const FRAMES: Record<string, number[]> = {
  forward: [1, 2, 3],
  reverse: [-1, -2, -3],
  all: [1, 2, 3, -1, -2, -3],
};

/** `part` ends the name of each of several proteins from one sequence. */
function toProtein(dna: Sequence, residues: string, frame: number, part?: string): Sequence {
  return {
    id: part ? `${dna.id}_${part}` : dna.id,
    description: dna.description,
    residues,
    properties: { 'translate.frame': frame },
    ...inheritIdentity(dna, part),
  };
}

/** Open reading frames, each named by its first and last base. */
function readingFrames(dna: Sequence, protein: string, frame: number, least: number): Sequence[] {
  const base = (offset: number): number =>
    frame > 0 ? frame + offset : dna.residues.length + 1 + frame - offset;
  return [...protein.matchAll(/M[^*]*/g)]
    .filter(([residues]) => residues.length >= least)
    .map(({ 0: residues, index }) => {
      const bases = `${base(3 * index)}..${base(3 * (index + residues.length) - 1)}`;
      return toProtein(dna, residues, frame, bases);
    });
}

export function runTranslate(input: Sequences, options: Options, context: RunContext): ToolResult {
  const proteins = input.sequences.filter(({ residues }) => holdsProteinLetters(residues));
  const nucleic = input.sequences.filter(({ residues }) => !holdsProteinLetters(residues));
  const refusal = `These sequences are not DNA or RNA, because they contain letters that are not bases: ${list(proteins.map(({ id }) => id))}.`;
  if (!nucleic.length) throw new InputError(refusal, 'Give nucleotide sequences.');
  if (proteins.length) context.warn(`${refusal} They are left out.`);

  const table = codonTable(options.transltable);
  const frames = FRAMES[options.frame] ?? [Number(options.frame)];
  const short: string[] = [];
  const sequences = nucleic.flatMap((dna, done) => {
    context.progress(done / nucleic.length);
    const forward = toBases(encode(dna.residues));
    return frames.flatMap((frame): Sequence[] => {
      const strand = frame > 0 ? forward : reverseComplement(forward);
      const residues = decode(translateFrame(strand, Math.abs(frame) - 1, table));
      if (options.orfs) return readingFrames(dna, residues, frame, options.orfs);
      const protein = toProtein(dna, residues, frame, frames.length > 1 ? `${frame}` : undefined);
      if (!residues) short.push(protein.id);
      return residues ? [protein] : [];
    });
  });
  if (!sequences.length) {
    throw options.orfs
      ? new InputError(
          `Found no open reading frame of ${count(options.orfs, 'residue')} or more.`,
          'Try -frame all, or a lower -orfs.',
        )
      : new InputError('No sequence holds a whole codon.', 'Give at least three bases.');
  }
  if (short.length)
    context.warn(
      `These translations were left out, because they have no whole codon: ${list(short)}.`,
    );
  return {
    value: sequencesData(sequences),
    method: `Translation with NCBI’s genetic code ${options.transltable} (${GENETIC_CODES[options.transltable][0]})`,
  };
}
