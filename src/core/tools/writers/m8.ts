import { defineWriterTool } from './writer';

export const m8 = defineWriterTool({
  name: 'm8',
  summary: "Write hits as BLAST's table",
  description:
    "Writes one line per hit, with BLAST's 12 columns between tabs: query, subject, per cent identity, alignment length, mismatches, gap openings, query start and end, subject start and end, E-value and bit score.",
  takes: ['hits'],
  exampleInput: 'MYG_ESCGI\tMYG_HORSE\t90.196\t153\t15\t0\t1\t153\t1\t153\t2.05e-103\t283\n',
});
