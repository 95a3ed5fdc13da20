/** The results of every job. Side results come on top, under the names that their tools give them. */
export const RESULTS = {
  out: 'The result, as patina run prints it',
  log: 'The method, findings and warnings of each step',
  provenance: 'The method, options, library, citations and version of each step',
  output: 'The result with its tracks and side results, as Patina reads it',
  error: 'Why the job did not finish',
};
