import { interproscan } from '../remote/counterparts';
import type { Topic } from '../tool';
import { hmmbuild, hmmscan, hmmsearch } from './hmms';
import { pattern, prosite } from './patterns';

export const motifs: Topic = {
  title: 'Motifs',
  tools: [prosite, pattern, hmmbuild, hmmsearch, hmmscan, interproscan],
  kernels: {
    hmmSearch: async () => (await import('../../methods/hmm/search')).hmmSearchKernel,
    prositeScan: async () => (await import('../../methods/motifs/scan')).prositeKernel,
  },
};
