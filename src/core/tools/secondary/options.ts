export const single = {
  type: 'flag',
  label: 'Ignore homologues',
  help: 'Predicts each row of an alignment by itself. Use it when the rows may not share a fold.',
} as const;
