/** What the declarations of all predictors share. */
export const PREDICTOR = {
  divides: 'records',
  takes: ['sequences', 'alignment'],
  gives: 'same',
} as const;

export const single = {
  type: 'flag',
  label: 'Ignore homologues',
  help: 'Predicts each row of an alignment by itself. Use it when the rows may not share a fold.',
} as const;
