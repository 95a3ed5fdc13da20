/** What the viewers compute off the UI thread. */

/** These are run again and again on one value, their first parameter, which the worker holds. */
const HELD_TASKS = {
  arrangeRows: async () => (await import('../../core/figures/table')).arrangeRows,
  findInRows: async () => (await import('../../core/figures/alignment/find')).findInRows,
  findSequences: async () => (await import('../../core/figures/alignment/find')).findSequences,
  findNodes: async () => (await import('../views/navigateTree')).findNodes,
  placeOnScreen: async () => (await import('../../core/figures/tree/figure')).placeOnScreen,
  composeScene: async () => (await import('../../core/figures/structure/compose')).composeScene,
};

export type HeldTaskName = keyof typeof HELD_TASKS;
export type HeldTask<Name extends HeldTaskName> = Awaited<ReturnType<(typeof HELD_TASKS)[Name]>>;

const HELD_MS = 60_000;
const held = new Map<number, { value: unknown; timer: ReturnType<typeof setTimeout> }>();

/** Gives nothing if the worker does not hold the value of `key`, and it is not sent along. */
async function runOnHeld(
  name: HeldTaskName,
  key: number,
  rest: unknown[],
  value = held.get(key)?.value,
): Promise<{ result: unknown } | undefined> {
  if (value === undefined) return undefined;
  clearTimeout(held.get(key)?.timer);
  held.set(key, { value, timer: setTimeout(() => held.delete(key), HELD_MS) });
  const task = (await HELD_TASKS[name]()) as (...parameters: unknown[]) => unknown;
  return { result: task(value, ...rest) };
}

export const VIEWER_TASKS = {
  runOnHeld: () => Promise.resolve(runOnHeld),
  summariseColumns: async () =>
    (await import('../../core/methods/columns/summary')).summariseColumns,
  makePicture: async () => (await import('../views/picture')).makePicture,
  treeOfRows: async () => (await import('../views/rowTree')).treeOfRows,
  layOutGraph: async () => (await import('../../core/figures/graph/layout')).layOutGraph,
  keptByThreshold: async () => (await import('../../core/methods/cull/thresholds')).keptByThreshold,
  evidenceFor: async () => (await import('../../core/methods/cull/evidence')).evidenceFor,
  interpretText: async () => (await import('../views/interpretText')).interpretText,
  parseJson: async () => (await import('../views/interpretText')).parseJson,
  previewFile: async () => (await import('../views/previewFile')).previewFile,
  requestDocument: async () => (await import('../views/servedViewer')).requestDocument,
};
