import type { Warn } from '../model/context';
import { sequencesData, type Data, type Kind } from '../model/data';
import type { Written, Presentation } from '../model/output';
import { listProteins } from '../model/structure';
import type { Format } from './format';
import { FORMATS } from './registry';
import { fitsPdb } from './structures/pdbWrite';

/** The format in which each kind is printed when no writer is named. */
const NATURAL_FORMATS: Record<Exclude<Kind, 'text'>, string> = {
  sequences: 'fasta',
  alignment: 'fasta',
  hits: 'm8',
  graph: 'tsv',
  matrix: 'distances',
  tree: 'newick',
  profile: 'json',
  structures: 'pdb',
  table: 'tsv',
  names: 'names',
  files: 'tsv',
};

export function formatNamed(name: string): Format & { mediaType: string } {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (!format) throw new Error(`No format is called ${name}.`);
  return { mediaType: 'text/plain', ...format };
}

export function formatsFor(kind: Kind): Format[] {
  return FORMATS.filter(({ writer }) => writer?.kinds.includes(kind));
}

/** In a format without coordinates, structures are written as their proteins. */
export function writeAs(name: string, given: Data, warn: Warn): Written {
  const { writer, extension, mediaType } = formatNamed(name);
  const flat = given.kind === 'structures' && !writer?.kinds.includes(given.kind);
  const data = flat ? sequencesData(listProteins(given)) : given;
  if (!writer?.kinds.includes(data.kind)) throw new Error(`${name} cannot hold ${data.kind}.`);
  return { text: writer.write(data, warn), extension, mediaType };
}

/** Shows a tool's result as text in a format. */
export function presentAs(
  format: string,
  data: Data,
  warn: Warn,
): Extract<Presentation, { type: 'text' }> {
  return { type: 'text', format, text: writeAs(format, data, warn).text };
}

export function writeNatural(data: Data, warn: Warn): Written {
  if (data.kind === 'text') return { text: data.text, extension: 'txt', mediaType: data.mediaType };
  if (data.kind === 'structures' && !fitsPdb(data.structures)) return writeAs('cif', data, warn);
  const scores = data.kind === 'profile' && data.profiles.some(({ type }) => type === 'pssm');
  if (scores) return writeAs('pssm', data, warn);
  const isHmm = data.kind === 'profile' && data.profiles.every(({ type }) => type === 'hmm');
  return writeAs(isHmm ? 'hmm' : NATURAL_FORMATS[data.kind], data, warn);
}
