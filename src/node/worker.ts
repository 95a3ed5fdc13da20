import { parentPort, type MessagePort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createKernelHost, type KernelHost } from '../../workers/kernelHost';
import { attempt, type Outcome } from '../core/model/errors';
import type { Output } from '../core/model/output';
import type { StepTask } from '../runtime/run';
import type { StepReport } from '../runtime/step';
import type { NodeStep } from './step';

export interface NodeWorker extends KernelHost {
  runStep(task: StepTask, step: NodeStep, report: StepReport): Promise<Outcome<Output>>;
}

const api: NodeWorker = {
  ...createKernelHost(),
  // A worker of the pool never runs a step, and starts sooner without this code.
  runStep: ({ call, input }, step, report) =>
    attempt(async () => {
      const { runStep } = await import('../runtime/step');
      return runStep(call, input, (await import('./step')).nodeStepHost(step, report));
    }),
};

expose(api, nodeEndpoint(parentPort as MessagePort));
