import type { KernelHost } from '../../workers/kernelHost';
import { createPool } from '../../workers/pool';
import type { StepHost, StepReport } from '../runtime/step';
import { readDisk } from './files';
import { nodeResources } from './resources';
import { spawnNodeWorker } from './spawn';
import { nodeStore } from './stepStore';

export interface NodeStep extends Partial<Pick<StepHost, 'resources' | 'scatter' | 'signal'>> {
  threads: number;
  /** Where the step keeps the files that it makes, and finds them to resume. Without it, it makes none. */
  folder?: string;
}

export function nodeStepHost(
  { threads, folder, resources = nodeResources(), ...step }: NodeStep,
  report: StepReport,
): StepHost {
  const pool = createPool(threads, spawnNodeWorker<KernelHost>);
  const store = folder === undefined ? undefined : nodeStore(folder);
  return { ...step, pool, report, resources, readDisk, store };
}
