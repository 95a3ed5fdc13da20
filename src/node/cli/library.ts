import type { Command } from 'commander';
import { lazyActions } from './flags';

/** Declares `patina library`. Its code is loaded only when it runs. */
export function addLibraryCommand(program: Command): void {
  const action = lazyActions(() => import('./libraryActions'));
  const library = program.command('library').description('list, import and remove libraries');
  library
    .command('list', { isDefault: true })
    .description('list the libraries, and the public ones that can be imported by name')
    .action(action('list'));
  library
    .command('import')
    .description('import FASTA, a table, UniProt text, HMMER3 profiles or prosite.dat')
    .argument('<source>', 'a file, - for standard input, or swissprot, pdb_seq, pfam or prosite')
    .option('--name <name>', 'the name to give to -d')
    .option('--release <text>', 'the release to cite in results')
    .option('--replace', 'replace a library of the same name')
    .action(action('add'));
  library
    .command('remove')
    .description('remove an imported library')
    .argument('<name>')
    .action(action('remove'));
  library
    .command('forget')
    .description('remove the stored copies of entries that were fetched by name')
    .action(action('forget'));
}
