/** What the viewers compute off the UI thread. */
export const VIEWER_TASKS = {
  summariseColumns: async () =>
    (await import('../../src/figures/alignment/columns')).summariseColumns,
  arrangeRows: async () => (await import('../../src/ui/viewers/table/arrange')).arrangeRows,
  makePicture: async () => (await import('../../src/ui/viewers/export/picture')).makePicture,
  treeOfRows: async () => (await import('./viewersRowTree')).treeOfRows,
  layOutGraph: async () => (await import('../../src/figures/graph/layout')).layOutGraph,
  keptByThreshold: async () => (await import('../../src/methods/cull/thresholds')).keptByThreshold,
  evidenceFor: async () => (await import('../../src/methods/cull/evidence')).evidenceFor,
  interpretText: async () => (await import('../../src/ui/viewers/text/interpret')).interpretText,
  parseJson: async () => (await import('../../src/ui/viewers/text/interpret')).parseJson,
};
export { treeOfRows } from './viewersRowTree';
