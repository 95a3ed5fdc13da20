import { heldFile, type Store } from '../core/model/files';
import { describeData } from '../core/model/words';
import { byteSize } from '../history/byteSize';
import type { Row } from '../history/records';
import { addOutput, readStepInput, type NamesFound } from '../history/values';
import { runStep, type StepReport, type WorkerPool } from '../runtime/step';
import { getMemoryFallback } from './memoryFallback';
import { browserResources } from './resources';
import { addServerOfTool } from './servers';
import { browserStore } from './stepStore';
import { isStopped, type StopToken } from './stopToken';

export interface BrowserStep {
  row: Row;
  threads: number;
  stopToken: StopToken;
}

/** Where storage is refused, a step still makes its files, but cannot resume. */
const UNKEPT: Store = {
  get: () => Promise.resolve(undefined),
  put: (key, bytes) => Promise.resolve(heldFile(key, bytes)),
  keepOnly: () => Promise.resolve(),
};

/**
 * Runs a row on this thread, and gives the function that stores its output. Values come from the
 * history and go into it, so none crosses the UI thread.
 */
export async function runBrowserStep(
  { row, stopToken }: BrowserStep,
  pool: WorkerPool,
  report: StepReport,
): Promise<() => Promise<void>> {
  const started = performance.now();
  // Where a browser or a host's policy forbids reading the token, the worker is only terminated.
  const isReadable = !isStopped(stopToken);
  await addServerOfTool(row.call.tool);
  const found: NamesFound = new Map();
  const output = await runStep(row.call, await readStepInput(row), {
    pool,
    report,
    isCancelled: () => isReadable && isStopped(stopToken),
    resources: browserResources(row.label, found),
    store: (await getMemoryFallback()).byteStore ? UNKEPT : browserStore,
  });
  const result = {
    kind: output.value.kind,
    summary: describeData(output.value),
    bytes: byteSize(output),
    seconds: (performance.now() - started) / 1000,
    warnings: output.warnings.length,
  };
  return () => addOutput(row.label, output, result, found);
}
