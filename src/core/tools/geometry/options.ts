export const model = {
  type: 'integer',
  label: 'Model',
  help: 'Which model of an NMR ensemble to use, counted from 1.',
  default: 1,
  min: 1,
  advanced: true,
} as const;
