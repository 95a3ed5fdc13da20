/** NCBI's genetic codes (gc.prt 4.5), by their numbers. Light enough for a declaration to import. */

/** Amino acids of the codons TTT, TTC, TTA, TTG, TCT, and so on. */
export const STANDARD_CODE = 'FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG';

/** Each code's name, and the codons that it reads otherwise than the standard one. */
export const GENETIC_CODES: Record<string, readonly [name: string, changes: string]> = {
  1: ['Standard', ''],
  2: ['Vertebrate Mitochondrial', 'TGA=W ATA=M AGA=* AGG=*'],
  3: ['Yeast Mitochondrial', 'TGA=W CTT=T CTC=T CTA=T CTG=T ATA=M'],
  4: ['Mold Mitochondrial', 'TGA=W'],
  5: ['Invertebrate Mitochondrial', 'TGA=W ATA=M AGA=S AGG=S'],
  6: ['Ciliate Nuclear', 'TAA=Q TAG=Q'],
  9: ['Echinoderm Mitochondrial', 'TGA=W AAA=N AGA=S AGG=S'],
  10: ['Euplotid Nuclear', 'TGA=C'],
  11: ['Bacterial, Archaeal and Plant Plastid', ''],
  12: ['Alternative Yeast Nuclear', 'CTG=S'],
  13: ['Ascidian Mitochondrial', 'TGA=W ATA=M AGA=G AGG=G'],
  14: ['Alternative Flatworm Mitochondrial', 'TAA=Y TGA=W AAA=N AGA=S AGG=S'],
  15: ['Blepharisma Macronuclear', 'TAG=Q'],
  16: ['Chlorophycean Mitochondrial', 'TAG=L'],
  21: ['Trematode Mitochondrial', 'TGA=W ATA=M AAA=N AGA=S AGG=S'],
  22: ['Scenedesmus obliquus Mitochondrial', 'TCA=* TAG=L'],
  23: ['Thraustochytrium Mitochondrial', 'TTA=*'],
  24: ['Pterobranchia Mitochondrial', 'TGA=W AGA=S AGG=K'],
  25: ['Candidate Division SR1 and Gracilibacteria', 'TGA=G'],
  26: ['Pachysolen tannophilus Nuclear', 'CTG=A'],
  27: ['Karyorelict Nuclear', 'TAA=Q TAG=Q TGA=W'],
  28: ['Condylostoma Nuclear', 'TAA=Q TAG=Q TGA=W'],
  29: ['Mesodinium Nuclear', 'TAA=Y TAG=Y'],
  30: ['Peritrich Nuclear', 'TAA=E TAG=E'],
  31: ['Blastocrithidia Nuclear', 'TAA=E TAG=E TGA=W'],
  32: ['Balanophoraceae Plastid', 'TAG=W'],
  33: ['Cephalodiscidae Mitochondrial', 'TAA=Y TGA=W AGA=S AGG=K'],
};
