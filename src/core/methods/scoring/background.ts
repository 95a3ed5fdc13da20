/** Amino acid frequencies of Robinson and Robinson, PNAS 88:8880 (1991), by residue code. */
export const BACKGROUND: readonly number[] = [
  0.07805, 0.05129, 0.04487, 0.05364, 0.01925, 0.04264, 0.06295, 0.07377, 0.02199, 0.05142, 0.09019,
  0.05744, 0.02243, 0.03856, 0.05203, 0.0712, 0.05841, 0.0133, 0.03216, 0.06441,
];
