/** What the viewers compute off the UI thread. */

/** These are run again and again on one value, their first parameter, which the worker holds. */
const HELD_TASKS = {
  arrangeRows: async () => (await import('../../src/ui/viewers/table/arrange')).arrangeRows,
  findInRows: async () => (await import('../../src/ui/viewers/alignment/find')).findInRows,
  findSequences: async () => (await import('../../src/ui/viewers/alignment/find')).findSequences,
  findNodes: async () => (await import('../../src/ui/viewers/tree/navigate')).findNodes,
  placeTree: async () => (await import('../../src/figures/tree/figure')).placeTree,
  composeScene: async () => (await import('../../src/figures/structure/compose')).composeScene,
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
    (await import('../../src/figures/alignment/columns')).summariseColumns,
  makePicture: async () => (await import('../../src/ui/viewers/export/picture')).makePicture,
  treeOfRows: async () => (await import('./viewersRowTree')).treeOfRows,
  layOutGraph: async () => (await import('../../src/figures/graph/layout')).layOutGraph,
  keptByThreshold: async () => (await import('../../src/methods/cull/thresholds')).keptByThreshold,
  evidenceFor: async () => (await import('../../src/methods/cull/evidence')).evidenceFor,
  interpretText: async () => (await import('../../src/ui/viewers/text/interpret')).interpretText,
  parseJson: async () => (await import('../../src/ui/viewers/text/interpret')).parseJson,
  previewFile: async () => (await import('../../src/ui/viewers/files/preview')).previewFile,
  requestDocument: async () =>
    (await import('../../src/ui/viewers/served/request')).requestDocument,
};
