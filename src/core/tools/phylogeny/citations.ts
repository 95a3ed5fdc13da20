export const JOINING = {
  bionj:
    'Gascuel O (1997). BIONJ: an improved version of the NJ algorithm based on a simple model of sequence data. Mol Biol Evol 14:685–695.',
  nj: 'Saitou N, Nei M (1987). The neighbor-joining method: a new method for reconstructing phylogenetic trees. Mol Biol Evol 4:406–425.',
  upgma:
    'Sokal RR, Michener CD (1958). A statistical method for evaluating systematic relationships. Univ Kansas Sci Bull 38:1409–1438.',
};

export const BALANCED_EVOLUTION =
  'Desper R, Gascuel O (2002). Fast and accurate phylogeny reconstruction algorithms based on the minimum-evolution principle. J Comput Biol 9:687–705.';

export const BOOTSTRAP =
  'Felsenstein J (1985). Confidence limits on phylogenies: an approach using the bootstrap. Evolution 39:783–791.';
