import type { Command } from 'commander';
import type { ImportOptions } from '../../data/libraries/importer';
import type * as Actions from './libraryActions';

/** Declares `patina library`. Its code is loaded only when it runs. */
export function addLibraryCommand(program: Command): void {
  const actions = (): Promise<typeof Actions> => import('./libraryActions');
  const library = program.command('library').description('list, import and remove libraries');
  library
    .command('list', { isDefault: true })
    .description('list the libraries, and the public ones that can be imported by name')
    .action(async () => (await actions()).list());
  library
    .command('import')
    .description('import FASTA, a table, UniProt text, HMMER3 profiles or prosite.dat')
    .argument('<source>', 'a file, - for standard input, or swissprot, pdb_seq, pfam or prosite')
    .option('--name <name>', 'the name to give to -d')
    .option('--release <text>', 'the release to cite in results')
    .option('--replace', 'replace a library of the same name')
    .action(async (source: string, flags: ImportOptions) => (await actions()).add(source, flags));
  library
    .command('remove')
    .description('remove an imported library')
    .argument('<name>')
    .action(async (name: string) => (await actions()).remove(name));
  library
    .command('forget')
    .description('remove the stored copies of entries that were fetched by name')
    .action(async () => (await actions()).forget());
}
