/** The samples that come with Patina, each under the name of the full library that replaces it. */
export const STARTERS: Record<string, string> = {
  swissprot: 'UniProtKB',
  pdb_seq: 'the PDB',
};

/** What `tfastx` and `tfasty` can be tried on. The path is from the starter libraries. */
export const SAMPLE_DNA = { name: 'sample:dna', file: '../examples/globin-gene.fa' };

export const SAMPLE_RELEASE = 'starter sample 1';

export const starterFile = (name: string): string => `${name}.fasta.gz`;

/** The paths of the sample's structures, one on each line. */
export const STRUCTURE_INDEX = 'structures/index.txt';
